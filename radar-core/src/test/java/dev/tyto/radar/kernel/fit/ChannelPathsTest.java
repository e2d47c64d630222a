package dev.tyto.radar.kernel.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.tyto.radar.domain.Complex;
import dev.tyto.radar.domain.ComplexVector;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ChannelPathsTest {

  /** Each of these neighbours pulls the plain peak by 0.02 to 0.06 cells. */
  @ParameterizedTest
  @CsvSource({"0.4, 0", "0.7, 0.5", "1.1, 0", "1.7, 0.45"})
  void aNeighbourDoesNotPullTheDirectPath(double cells, double phase) {
    ComplexVector response = new ComplexVector(40);
    for (int i = 0; i < response.length(); i++) {
      double place = (i - 19.5) / 40;
      Complex value =
          Complex.turn(0.03 * place)
              .plus(Complex.turn(phase - cells * place).times(0.15))
              .plus(Complex.turn(-7.3 * place).times(0.05));
      response.re()[i] = 80 * value.re();
      response.im()[i] = 80 * value.im();
    }
    assertThat(ChannelPaths.strongestDelay(response)).isCloseTo(-0.03, within(0.008));
  }
}
