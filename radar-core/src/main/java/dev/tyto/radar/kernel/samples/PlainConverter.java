package dev.tyto.radar.kernel.samples;

import dev.tyto.radar.kernel.Row;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** The plain twin of {@link VectorConverter}. */
final class PlainConverter implements Converter {

  @Override
  public void convert(
      SampleFormat format, byte[] bytes, int from, int count, Scaling scaling, Row out, int at) {
    ByteBuffer buffer = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    int part = format.bytesPerSample() / 2;
    for (int i = 0; i < count; i++) {
      int position = from + 2 * part * i;
      out.set(
          at + i,
          raw(format, buffer, position) * scaling.gainRe() + scaling.offsetRe(),
          raw(format, buffer, position + part) * scaling.gainIm() + scaling.offsetIm());
    }
  }

  private static float raw(SampleFormat format, ByteBuffer buffer, int position) {
    return switch (format) {
      case CF32 -> buffer.getFloat(position);
      case CI16 -> buffer.getShort(position);
      case CI8 -> buffer.get(position);
      case CU8 -> buffer.get(position) & 0xff;
    };
  }
}
