package dev.tyto.io.file;

import static java.util.Objects.requireNonNull;

import dev.tyto.io.bytes.Bytes;
import dev.tyto.io.source.Encoding;
import dev.tyto.io.source.InputRequest.Channels;
import dev.tyto.io.source.ReadContext;
import dev.tyto.io.source.Runs;
import dev.tyto.io.source.Runs.Run;
import dev.tyto.io.source.Splitter;
import java.nio.ByteBuffer;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads channels out of one file or several, in pieces that stay in the processor's cache. */
public final class FileRuns implements Runs {
  private static final int PIECE_BYTES = 256 << 10;

  /** One channel of the file that has this place in the list of files. */
  record Lane(int file, int channel) {}

  /** A run, and the byte at which it starts in each file. */
  record Overlap(Run run, List<Long> offsets) {}

  private final List<Cursor> cursors;
  private final Channels channels;
  private final List<Lane> lanes;
  private final Iterator<Overlap> overlaps;
  private final ReadContext context;
  private final Encoding wire;

  /** Whether the lanes are the two channels of one file, which can be split in one pass. */
  private final boolean plainPair;

  FileRuns(
      List<SampleFile> files,
      Channels channels,
      List<Lane> lanes,
      List<Overlap> overlaps,
      ReadContext context) {
    this.channels = channels;
    this.lanes = lanes;
    this.overlaps = overlaps.iterator();
    this.context = context;
    cursors = files.stream().map(Cursor::new).toList();
    SampleFile first = files.get(0);
    Encoding narrowest = first.encoding().onWire();
    wire =
        files.stream().allMatch(file -> file.encoding().onWire().equals(narrowest))
            ? narrowest
            : Encoding.CF32;
    plainPair =
        files.size() == 1
            && first.channels() == 2
            && first.blockSamples() == 1
            && first.encoding().equals(wire)
            && !lanes.get(0).equals(lanes.get(1));
  }

  @Override
  public Encoding wire() {
    return wire;
  }

  @Override
  public Channels channels() {
    return channels;
  }

  @Override
  public @Nullable Run next() {
    if (!overlaps.hasNext()) {
      return null;
    }
    Overlap overlap = overlaps.next();
    for (int i = 0; i < cursors.size(); i++) {
      cursors.get(i).start(overlap.offsets().get(i));
    }
    return overlap.run();
  }

  @Override
  public int read(List<byte[]> out, int count) {
    int done = 0;
    while (done < count) {
      int step = count - done;
      for (Cursor cursor : cursors) {
        step = Math.min(step, cursor.ready());
      }
      int at = done * wire.sampleBytes();
      if (step == 0) {
        break;
      } else if (plainPair) {
        int even = lanes.get(0).channel();
        Splitter.splitTwo(cursors.get(0).rest(), wire, step, out.get(even), out.get(1 - even), at);
      } else {
        for (int i = 0; i < lanes.size(); i++) {
          cursors.get(lanes.get(i).file()).pick(lanes.get(i).channel(), step, out.get(i), at);
        }
      }
      for (Cursor cursor : cursors) {
        cursor.used += step;
      }
      done += step;
    }
    return done;
  }

  @Override
  public void close() {
    cursors.forEach(cursor -> cursor.data.close());
  }

  /** A piece of one file: whole frames, or one block of every channel. */
  private final class Cursor {
    private final SampleFile file;
    private final Bytes data;
    private final int block;
    private final ByteBuffer piece;
    private long position;
    private int held;
    private int used;

    Cursor(SampleFile file) {
      this.file = file;
      data = requireNonNull(file.data());
      block = file.blockSamples();
      int frameBytes = file.frameBytes();
      // A pipe is read in small pieces, since each is waited for in full.
      int pieceBytes = data.size() == Bytes.UNKNOWN ? PIECE_BYTES / 16 : PIECE_BYTES;
      int frames = block > 1 ? block : Math.max(1, pieceBytes / frameBytes);
      piece = ByteBuffer.allocateDirect(frames * frameBytes);
    }

    void start(long byteOffset) {
      position = byteOffset;
      held = 0;
      used = 0;
    }

    /** How many samples are at hand, after reading more if need be; 0 at the end. */
    int ready() {
      if (used == held) {
        int frameBytes = file.frameBytes();
        data.read(position, piece.clear());
        int got = piece.position();
        int rest = got % (frameBytes * block);
        if (rest != 0 && data.size() == Bytes.UNKNOWN) {
          context.warn(SampleFile.cutOff(data, rest, block));
        }
        position += got;
        held = (got - rest) / frameBytes;
        used = 0;
        piece.clear();
      }
      return held - used;
    }

    ByteBuffer rest() {
      int from = used * file.frameBytes();
      return piece.slice(from, piece.capacity() - from);
    }

    void pick(int channel, int count, byte[] out, int at) {
      Encoding stored = file.encoding();
      int stride = block > 1 ? stored.sampleBytes() : file.frameBytes();
      int from = channel * block * stored.sampleBytes() + used * stride;
      Splitter.pick(piece, from, stride, stored, count, wire, out, at);
    }
  }
}
