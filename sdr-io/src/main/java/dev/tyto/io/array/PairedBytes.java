package dev.tyto.io.array;

import dev.tyto.io.bytes.Bytes;
import dev.tyto.io.source.Encoding;
import dev.tyto.io.source.InputException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** One channel's I and Q, wherever they lie, as the bytes of a file of complex samples. */
public final class PairedBytes implements Bytes {
  private static final int PIECE_BYTES = 256 << 10;

  private final Numbers i;
  private final Numbers q;
  private final double scale;
  private final Bytes ofI;
  private final Bytes ofQ;

  /** Whether each Q lies between its I and the next, so that one read serves for both. */
  private final boolean together;

  /** Whether the numbers are passed on as they are stored, and not as floats. */
  private final boolean copied;

  private final long count;

  /**
   * As many as the bytes hold, up to this count. Floats that are made here are multiplied by the
   * scale.
   */
  public PairedBytes(Numbers i, Numbers q, long count, double scale) {
    this.i = i;
    this.q = q;
    this.scale = scale;
    long apart = q.offset() - i.offset();
    together = i.source().equals(q.source()) && apart > 0 && apart < i.stride();
    ofI = i.source().get();
    ofQ = together ? ofI : q.source().get();
    Encoding type = i.type();
    boolean adjacent = together && apart == type.sampleBytes() && i.stride() == 2 * apart;
    copied = type.equals(q.type()) && (type.bits() <= 16 || (type.kind() == 'f' && adjacent));
    this.count = Math.min(count, Math.min(i.within(ofI.size()), q.within(ofQ.size())));
  }

  public Encoding encoding() {
    return copied
        ? new Encoding(true, i.type().kind(), i.type().bits(), i.type().bigEndian())
        : Encoding.CF32;
  }

  public long count() {
    return count;
  }

  @Override
  public String name() {
    return ofI.name();
  }

  @Override
  public long size() {
    return count * encoding().sampleBytes();
  }

  /** Of whole samples. */
  @Override
  public void read(long position, ByteBuffer into) {
    int size = encoding().sampleBytes();
    long first = position / size;
    long end = Math.min(count, first + into.remaining() / size);
    long most = Math.max(1, PIECE_BYTES / Math.max(i.stride(), q.stride()));
    for (; first < end; first += most) {
      put(first, (int) Math.min(most, end - first), into);
    }
  }

  private void put(long first, int samples, ByteBuffer into) {
    int apart = together ? (int) (q.offset() - i.offset()) : 0;
    ByteBuffer is =
        load(
            ofI,
            i,
            first,
            samples,
            together ? apart + q.type().sampleBytes() : i.type().sampleBytes());
    ByteBuffer qs = together ? is : load(ofQ, q, first, samples, q.type().sampleBytes());
    if (copied && together && i.stride() == encoding().sampleBytes()) {
      into.put(is);
      return;
    }
    into.order(ByteOrder.LITTLE_ENDIAN);
    for (int n = 0; n < samples; n++) {
      put(i, is, n * (int) i.stride(), into);
      put(q, qs, n * (int) q.stride() + apart, into);
    }
  }

  private void put(Numbers numbers, ByteBuffer from, int at, ByteBuffer into) {
    if (!copied) {
      into.putFloat((float) (scale * numbers.value(from, at)));
    } else if (numbers.type().bits() == 8) {
      into.put(from.get(at));
    } else {
      into.putShort(from.getShort(at));
    }
  }

  private static ByteBuffer load(
      Bytes data, Numbers numbers, long first, int samples, int lastBytes) {
    int wanted = (int) ((samples - 1) * numbers.stride()) + lastBytes;
    ByteBuffer bytes = data.at(numbers.offset() + first * numbers.stride(), wanted);
    if (bytes.limit() < wanted) {
      throw InputException.damaged(data.name(), "it ends in the middle of an array");
    }
    return bytes;
  }

  @Override
  public void close() {
    ofI.close();
    ofQ.close();
  }
}
