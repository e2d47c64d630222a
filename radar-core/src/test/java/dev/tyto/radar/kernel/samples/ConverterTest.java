package dev.tyto.radar.kernel.samples;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tyto.radar.domain.Complex;
import dev.tyto.radar.kernel.Row;
import dev.tyto.radar.kernel.Rows;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ConverterTest {
  private static final int COUNT = 901;

  @ParameterizedTest
  @EnumSource(SampleFormat.class)
  void conversionMatchesItsTwin(SampleFormat format) {
    ByteBuffer bytes = ByteBuffer.allocate(8 * (COUNT + 1)).order(ByteOrder.LITTLE_ENDIAN);
    bytes.asFloatBuffer().put(Rows.noise(COUNT, new Random(1)).reals(), 0, COUNT);
    Converter.Scaling scaling =
        new Samples(format, List.of()).scaling(2, new Complex(0.6, -1.1), true);
    Row fast = new Row(2 * COUNT);
    Row slow = new Row(2 * COUNT);

    new VectorConverter().convert(format, bytes.array(), 8, COUNT, scaling, fast, 3);
    new PlainConverter().convert(format, bytes.array(), 8, COUNT, scaling, slow, 3);

    assertThat(Rows.distance(slow, new Row(2 * COUNT))).isGreaterThan(0.1);
    assertThat(Rows.distance(fast, slow)).isLessThan(1e-4);
  }
}
