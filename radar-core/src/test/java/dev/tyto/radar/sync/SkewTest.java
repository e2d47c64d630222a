package dev.tyto.radar.sync;

import static dev.tyto.radar.kernel.Kernels.ROWS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.tyto.radar.domain.Complex;
import dev.tyto.radar.kernel.Row;
import dev.tyto.radar.kernel.Rows;
import dev.tyto.radar.kernel.fft.Fft;
import dev.tyto.radar.kernel.fft.Workspace;
import dev.tyto.radar.kernel.samples.Channel;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SkewTest {
  private static final int SIZE = 1 << 16;
  private final Workspace space = new Workspace();

  @ParameterizedTest
  @CsvSource({
    // the direct path's delay and size; a scatterer's; the answer
    "     0, 1,    0.8, 0.25,      0",
    "  -777, 1,   -770,  0.3,   -777",
    "  9000, 1,   9040,  0.3,   9000",
    "  2.45, 1,     40,  0.1,   2.45",
    "     0, 0.3,   55,    1,      0",
    "     5, 0,      0,    0,      0"
  })
  void findsTheDirectPathAndNotTheClutter(
      double direct, double size, double scatterer, double scatterSize, double expected) {
    Row noise = Rows.noise(SIZE, new Random(2));
    Row surveillance = through(direct, size);
    ROWS.addScaled(through(scatterer, scatterSize), Complex.ONE, surveillance);
    ROWS.addScaled(noise, Complex.real(10), surveillance);
    assertThat(
            Skew.find(channel(through(0, 1)), channel(surveillance), 0, SIZE, 10_000, 300, space))
        .isCloseTo(expected, within(0.02));
  }

  private static Row through(double delay, double size) {
    Row row = Rows.noise(SIZE, new Random(1));
    for (int k = -SIZE / 2; k < SIZE / 2; k++) {
      double gain = Math.abs(k) < 0.42 * SIZE ? size : 0;
      row.set(
          k & (SIZE - 1),
          row.get(k & (SIZE - 1)).times(Complex.turn(-delay * k / SIZE)).times(gain));
    }
    new Fft(SIZE).inverse(row);
    return row;
  }

  private Channel channel(Row row) {
    return Channel.measure(Rows.samples(row), 0, SIZE, space);
  }
}
