package dev.tyto.io.file;

import static java.util.Objects.requireNonNull;

import dev.tyto.io.bytes.Bytes;
import dev.tyto.io.source.Encoding;
import dev.tyto.io.source.ReadContext;
import dev.tyto.io.source.Runs;
import dev.tyto.io.source.Runs.Run;
import dev.tyto.io.source.Splitter;
import java.nio.ByteBuffer;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads two channels out of one file or two, in pieces that stay in the processor's cache. */
public final class FileRuns implements Runs {
  private static final int PIECE_BYTES = 256 << 10;

  /** One channel of a file. */
  record Lane(SampleFile file, int channel) {
    @SuppressWarnings("ReferenceEquality")
    boolean sharesFileWith(Lane other) {
      return file == other.file;
    }
  }

  /** A run, and the byte at which it starts in each channel's file. */
  record Overlap(Run run, long referenceOffset, long surveillanceOffset) {}

  private final Cursor reference;
  private final Cursor surveillance;
  private final Iterator<Overlap> overlaps;
  private final ReadContext context;
  private final Encoding wire;

  FileRuns(Lane reference, Lane surveillance, List<Overlap> overlaps, ReadContext context) {
    this.reference = new Cursor(reference);
    this.surveillance = new Cursor(surveillance);
    this.overlaps = overlaps.iterator();
    this.context = context;
    Encoding first = reference.file().encoding().onWire();
    wire = first.equals(surveillance.file().encoding().onWire()) ? first : Encoding.CF32;
  }

  @Override
  public Encoding wire() {
    return wire;
  }

  @Override
  public @Nullable Run next() {
    if (!overlaps.hasNext()) {
      return null;
    }
    Overlap overlap = overlaps.next();
    reference.start(overlap.referenceOffset());
    surveillance.start(overlap.surveillanceOffset());
    return overlap.run();
  }

  @Override
  public int read(byte[] referenceOut, byte[] surveillanceOut, int count) {
    SampleFile file = reference.lane.file();
    boolean shared = reference.lane.sharesFileWith(surveillance.lane);
    Cursor second = shared ? reference : surveillance;
    int first = reference.lane.channel();
    boolean plainPair =
        shared
            && file.channels() == 2
            && file.blockSamples() == 1
            && file.encoding().equals(wire)
            && first != surveillance.lane.channel();
    int done = 0;
    while (done < count) {
      int step = Math.min(count - done, Math.min(reference.ready(), second.ready()));
      int at = done * wire.sampleBytes();
      if (step == 0) {
        break;
      } else if (plainPair) {
        byte[] even = first == 0 ? referenceOut : surveillanceOut;
        byte[] odd = first == 0 ? surveillanceOut : referenceOut;
        Splitter.splitTwo(reference.rest(), wire, step, even, odd, at);
      } else {
        reference.pick(first, step, referenceOut, at);
        second.pick(surveillance.lane.channel(), step, surveillanceOut, at);
      }
      reference.used += step;
      surveillance.used += shared ? 0 : step;
      done += step;
    }
    return done;
  }

  @Override
  public void close() {
    reference.data.close();
    surveillance.data.close();
  }

  /** A piece of one file: whole frames, or one block of every channel. */
  private final class Cursor {
    private final Lane lane;
    private final Bytes data;
    private final int block;
    private final ByteBuffer piece;
    private long position;
    private int held;
    private int used;

    Cursor(Lane lane) {
      this.lane = lane;
      data = requireNonNull(lane.file().data());
      block = lane.file().blockSamples();
      int frameBytes = lane.file().frameBytes();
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
        int frameBytes = lane.file().frameBytes();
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
      int from = used * lane.file().frameBytes();
      return piece.slice(from, piece.capacity() - from);
    }

    void pick(int channel, int count, byte[] out, int at) {
      Encoding stored = lane.file().encoding();
      int stride = block > 1 ? stored.sampleBytes() : lane.file().frameBytes();
      int from = channel * block * stored.sampleBytes() + used * stride;
      Splitter.pick(piece, from, stride, stored, count, wire, out, at);
    }
  }
}
