package dev.tyto.io.heimdall;

import dev.tyto.io.bytes.Bytes;
import dev.tyto.io.source.ReadContext;
import dev.tyto.io.source.Source;
import java.nio.ByteBuffer;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Frames saved one to a file, or one after another in a file or a pipe. */
public final class HeimdallFiles implements Frames {
  private final List<Bytes> files;
  private final ReadContext context;
  private int file;
  private long payload;
  private long next;

  private HeimdallFiles(List<Bytes> files, ReadContext context) {
    this.files = files;
    this.context = context;
  }

  public static Source source(List<Bytes> files, ReadContext context) {
    Bytes first = files.get(0);
    return new HeimdallSource(
        () -> new HeimdallFiles(files, context),
        first.name(),
        first.size() == Bytes.UNKNOWN,
        context);
  }

  @Override
  public @Nullable HeimdallHeader next() {
    while (file < files.size()) {
      Bytes data = files.get(file);
      ByteBuffer bytes = data.at(next, HeimdallHeader.BYTES);
      int zeros = 0;
      while (zeros < bytes.limit() && bytes.get(zeros) == 0) {
        zeros++;
      }
      if (zeros > 0) {
        next += zeros; // some recorders pad a frame
      } else if (bytes.limit() == HeimdallHeader.BYTES) {
        HeimdallHeader header = HeimdallHeader.parse(bytes, "Byte " + next + " of " + data.name());
        payload = next + HeimdallHeader.BYTES;
        next = payload + (long) header.channels() * header.channelBytes();
        // A damaged header must not get the memory for samples that the file does not hold.
        if (data.size() == Bytes.UNKNOWN || payload + header.channelBytes() <= data.size()) {
          return header;
        }
        warnCutOff();
      } else {
        if (bytes.hasRemaining()) {
          warnCutOff();
        }
        data.close();
        file++;
        next = 0;
      }
    }
    return null;
  }

  @Override
  public boolean read(long offset, ByteBuffer into) {
    files.get(file).read(payload + offset, into);
    if (into.hasRemaining()) {
      warnCutOff();
    }
    return !into.hasRemaining();
  }

  @Override
  public void close() {
    if (file < files.size()) {
      files.get(file).close();
    }
  }

  private void warnCutOff() {
    context.warn(files.get(file).name() + " is cut off in mid-frame, so that frame is left out.");
  }
}
