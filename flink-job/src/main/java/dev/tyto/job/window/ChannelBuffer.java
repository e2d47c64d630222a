package dev.tyto.job.window;

import dev.tyto.radar.domain.Claimed;
import dev.tyto.radar.kernel.samples.SampleFormat;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** One channel's waiting samples, as pieces that do not overlap. The first to arrive wins. */
final class ChannelBuffer {
  private static final long OPEN = Long.MAX_VALUE;

  /** What a piece costs beside its samples, so that tiny chunks cannot dodge the byte limit. */
  private static final int PIECE_BYTES = 160;

  /** Samples {@code start} to {@code end}, from a chunk whose sample {@code timed} has a time. */
  record Piece(long start, long end, long timed, long micros, ByteBuffer bytes) {}

  private final TreeMap<Long, Piece> pieces = new TreeMap<>();
  private SampleFormat format = SampleFormat.CU8;
  private boolean heard;

  /** Samples before this index have been let go. */
  private long keptFrom;

  /** Nothing that may yet come is missing from {@code keptFrom} to here. */
  private long wholeTo;

  private long frontier;
  private long frontierMicros;
  private long end = OPEN;
  private long bytes;
  private int silentTicks;

  SampleFormat format() {
    return format;
  }

  boolean heard() {
    return heard;
  }

  long keptFrom() {
    return keptFrom;
  }

  /** One past the highest index seen. */
  long frontier() {
    return frontier;
  }

  /** The time of the chunk that set the frontier. */
  long frontierMicros() {
    return frontierMicros;
  }

  boolean ended() {
    return end != OPEN;
  }

  long end() {
    return end;
  }

  long bytes() {
    return bytes;
  }

  int silentTicks() {
    return silentTicks;
  }

  void tick() {
    silentTicks = Math.min(silentTicks, Integer.MAX_VALUE - 1) + 1;
  }

  /** Whether all up to this index has arrived, or all that ever will. */
  boolean isWholeTo(long index) {
    return wholeTo >= Math.min(index, end);
  }

  /** Stops waiting for what is missing before this index, and takes none of it any more. */
  void giveUpBefore(long index) {
    wholeTo = runEnd(Math.max(wholeTo, index), OPEN);
  }

  /** Keeps what is new in a chunk, and returns whether anything was. */
  boolean add(SampleFormat format, long first, long micros, ByteBuffer samples, boolean last) {
    this.format = format;
    long stop = first + samples.remaining() / format.bytesPerSample();
    boolean news = last && !ended();
    long at = Math.max(first, wholeTo);
    while (at < stop) {
      Piece held = holding(at);
      if (held != null) {
        at = held.end();
        continue;
      }
      long to = Math.min(stop, nextHeld(at));
      ByteBuffer part =
          samples.slice(samples.position() + byteCount(at - first), byteCount(to - at));
      // A sliver would keep its whole chunk alive, unseen by the byte limit.
      boolean copy = !part.hasArray() || part.remaining() < samples.remaining() / 2;
      put(new Piece(at, to, first, micros, copy ? copyOf(part) : part));
      news = true;
      at = to;
    }
    if (news) {
      heard = true;
      silentTicks = 0;
      end = last ? stop : end;
      if (stop >= frontier) {
        frontier = stop;
        frontierMicros = micros;
      }
      wholeTo = runEnd(wholeTo, OPEN);
    }
    return news;
  }

  /** The first index from this one on that is held, or Long.MAX_VALUE. */
  long nextHeld(long index) {
    if (holding(index) != null) {
      return index;
    }
    Long next = pieces.ceilingKey(index);
    return next == null ? OPEN : next;
  }

  @Nullable Piece holding(long index) {
    Map.Entry<Long, Piece> floor = pieces.floorEntry(index);
    return floor != null && floor.getValue().end() > index ? floor.getValue() : null;
  }

  /** How far the samples run unbroken up from this index, to {@code limit} at most. */
  long runEnd(long index, long limit) {
    long at = index;
    for (Piece piece = holding(at); piece != null && at < limit; piece = holding(at)) {
      at = piece.end();
    }
    return Math.min(at, limit);
  }

  /** How far the samples run unbroken down from this index, to {@code limit} at least. */
  long runStart(long index, long limit) {
    long at = index;
    for (Piece piece = holding(at - 1); piece != null && at > limit; piece = holding(at - 1)) {
      at = piece.start();
    }
    return Math.max(at, limit);
  }

  long missing(long from, long to) {
    long missing = to - from;
    for (Piece piece : overlapping(from, to)) {
      missing -= Math.min(to, piece.end()) - Math.max(from, piece.start());
    }
    return missing;
  }

  List<ByteBuffer> slices(long from, long to) {
    List<ByteBuffer> slices = new ArrayList<>();
    for (Piece piece : overlapping(from, to)) {
      long start = Math.max(from, piece.start());
      long count = Math.min(to, piece.end()) - start;
      slices.add(piece.bytes().slice(byteCount(start - piece.start()), byteCount(count)));
    }
    return slices;
  }

  void dropBefore(long index) {
    keptFrom = Math.max(keptFrom, index);
    while (!pieces.isEmpty() && pieces.firstEntry().getValue().end() <= keptFrom) {
      bytes -= pieces.pollFirstEntry().getValue().bytes().remaining() + PIECE_BYTES;
    }
    giveUpBefore(keptFrom);
  }

  /** Shares the samples, which never change. */
  void copyFrom(ChannelBuffer other) {
    pieces.putAll(other.pieces);
    format = other.format;
    heard = other.heard;
    keptFrom = other.keptFrom;
    wholeTo = other.wholeTo;
    frontier = other.frontier;
    frontierMicros = other.frontierMicros;
    end = other.end;
    bytes = other.bytes;
    silentTicks = other.silentTicks;
  }

  /** Writes only the samples that a window still needs. */
  void write(DataOutput out) throws IOException {
    out.writeUTF(format.label());
    out.writeBoolean(heard);
    out.writeLong(keptFrom);
    out.writeLong(frontier);
    out.writeLong(frontierMicros);
    out.writeLong(end);
    out.writeLong(wholeTo);
    out.writeInt(pieces.size());
    for (Piece piece : pieces.values()) {
      long start = Math.max(piece.start(), keptFrom);
      out.writeLong(start);
      out.writeLong(piece.end());
      out.writeLong(piece.timed());
      out.writeLong(piece.micros());
      int offset = piece.bytes().arrayOffset() + byteCount(start - piece.start());
      out.write(piece.bytes().array(), offset, byteCount(piece.end() - start));
    }
  }

  /** The silence is not stored: after a restart, a sender has the whole time-out to come back. */
  void read(DataInput in, int version) throws IOException {
    format = SampleFormat.labelled(in.readUTF()).orElseThrow();
    heard = in.readBoolean();
    keptFrom = in.readLong();
    frontier = in.readLong();
    frontierMicros = in.readLong();
    end = in.readLong();
    long givenUpTo = version > 1 ? in.readLong() : keptFrom;
    for (int left = in.readInt(); left > 0; left--) {
      long start = in.readLong();
      long stop = in.readLong();
      long timed = in.readLong();
      long micros = in.readLong();
      byte[] samples = Claimed.bytes(in, stop - start, format.bytesPerSample());
      put(new Piece(start, stop, timed, micros, ByteBuffer.wrap(samples)));
    }
    giveUpBefore(givenUpTo);
  }

  private void put(Piece piece) {
    pieces.put(piece.start(), piece);
    bytes += piece.bytes().remaining() + PIECE_BYTES;
  }

  private Collection<Piece> overlapping(long from, long to) {
    Piece first = holding(from);
    return pieces.subMap(first == null ? from : first.start(), to).values();
  }

  private int byteCount(long samples) {
    return Math.toIntExact(samples * format.bytesPerSample());
  }

  private static ByteBuffer copyOf(ByteBuffer bytes) {
    return ByteBuffer.allocate(bytes.remaining()).put(bytes).flip();
  }
}
