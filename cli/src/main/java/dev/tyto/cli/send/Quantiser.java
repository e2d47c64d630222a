package dev.tyto.cli.send;

import static dev.tyto.radar.kernel.Kernels.ROWS;

import dev.tyto.radar.kernel.Row;
import dev.tyto.radar.kernel.samples.SampleFormat;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Rounds one channel to whole numbers, at a gain that follows its level only in large steps. */
final class Quantiser {
  /** The gain holds while the level stays between these shares of its aim. */
  private static final double LOWEST = 0.5;

  private static final double HIGHEST = 1.3;

  /** Fewer samples do not show a level to a tenth. */
  private static final int MIN_SAMPLES = 512;

  private static final VarHandle SHORTS =
      MethodHandles.byteArrayViewVarHandle(short[].class, ByteOrder.LITTLE_ENDIAN);

  private final SampleFormat format;

  /**
   * The RMS of I, and of Q. Eight bits lose least at a quarter of full scale, where clipping and
   * rounding together are 40 dB down. Sixteen can afford room for bursts, and are 77 dB down.
   */
  private final double aim;

  private float gain;
  private byte[] bytes = new byte[0];

  Quantiser(SampleFormat format) {
    this.format = format;
    aim = format.fullScale() / (format == SampleFormat.CI8 ? 4.0 : 16.0);
  }

  /** The row's first samples, in a buffer that serves the next call too. */
  ByteBuffer round(Row row, int count) {
    double level = Math.sqrt(ROWS.dot(row, row, 0, count).re() / (2 * count)) / aim;
    boolean off = count >= MIN_SAMPLES && (gain * level < LOWEST || gain * level > HIGHEST);
    if (level > 0 && Double.isFinite(level) && (gain == 0 || off)) {
      gain = (float) (1 / level);
    }
    int size = count * format.bytesPerSample();
    bytes = bytes.length < size ? new byte[size] : bytes;
    if (format == SampleFormat.CI8) {
      for (int n = 0; n < count; n++) {
        bytes[2 * n] = (byte) whole(row.re(n), Byte.MAX_VALUE);
        bytes[2 * n + 1] = (byte) whole(row.im(n), Byte.MAX_VALUE);
      }
    } else {
      for (int n = 0; n < count; n++) {
        SHORTS.set(bytes, 4 * n, (short) whole(row.re(n), Short.MAX_VALUE));
        SHORTS.set(bytes, 4 * n + 2, (short) whole(row.im(n), Short.MAX_VALUE));
      }
    }
    return ByteBuffer.wrap(bytes, 0, size);
  }

  private int whole(float value, int most) {
    return Math.max(-most, Math.min(most, (int) Math.rint(value * gain)));
  }
}
