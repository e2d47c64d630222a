package dev.tyto.io.zmq;

import dev.tyto.io.gnuradio.Pmt;
import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One message of a sink. With Pass Tags, a header and the stream's tags come before the items.
 *
 * @param offset how many items the sink sent before these, or null without the header
 * @param stamp its last rx_time tag, which a USRP's source sets at its start and after an overflow
 */
record SinkMessage(@Nullable Long offset, @Nullable Stamp stamp, ByteBuffer items) {
  private static final int HEADER_BYTES = 19;

  /** The time of the item at this offset. */
  record Stamp(long offset, long seconds, double fraction) {
    /** How many items are lost between an earlier stamp and this one. */
    double lostSince(Stamp earlier, double rateHz) {
      return ((double) (seconds - earlier.seconds) + fraction - earlier.fraction) * rateHz
          - (double) (offset - earlier.offset);
    }
  }

  static SinkMessage plain(byte[] bytes) {
    return new SinkMessage(null, null, ByteBuffer.wrap(bytes));
  }

  /**
   * Samples can begin with the magic number too, but hardly with a small count of tags after it.
   */
  static boolean hasHeader(byte[] bytes) {
    ByteBuffer in = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    return bytes.length >= HEADER_BYTES
        && in.getShort(0) == 0x5ff0
        && in.get(2) == 1
        && in.getLong(3) >>> 56 == 0
        && Long.compareUnsigned(in.getLong(11), bytes.length) < 0;
  }

  static SinkMessage tagged(byte[] bytes) throws IOException {
    if (!hasHeader(bytes)) {
      throw damaged();
    }
    ByteBuffer in = ByteBuffer.wrap(bytes).position(3);
    try {
      // The header is in the sender's byte order, and the values in the network's.
      long offset = Long.reverseBytes(in.getLong());
      Stamp stamp = null;
      for (long tags = Long.reverseBytes(in.getLong()); tags > 0; tags--) {
        long at = Long.reverseBytes(in.getLong());
        Object key = Pmt.value(in);
        Object value = Pmt.value(in);
        var unusedSource = Pmt.value(in);
        if (key.equals("rx_time")
            && value instanceof List<?> time
            && time.size() == 2
            && time.get(0) instanceof Long seconds
            && time.get(1) instanceof Double fraction) {
          stamp = new Stamp(at, seconds, fraction);
        }
      }
      return new SinkMessage(offset, stamp, in.slice());
    } catch (BufferUnderflowException | IllegalArgumentException e) {
      throw damaged();
    }
  }

  private static IOException damaged() {
    return new IOException("a message's tags are damaged");
  }
}
