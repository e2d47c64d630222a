package dev.tyto.radar.kernel.fft;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tyto.radar.domain.Complex;
import dev.tyto.radar.kernel.Row;
import dev.tyto.radar.kernel.Rows;
import java.util.Random;
import org.jtransforms.fft.DoubleFFT_1D;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PrunedFftTest {
  private static final int FROM = 15;

  /** At each width of vector, these end in passes of radix 3, 4, 6 and 8, or in the library. */
  @ParameterizedTest
  @ValueSource(ints = {64, 256, 512, 768, 1024, 1536, 2048, 3072, 8192})
  void anyRunOfBinsAgreesWithATransformInDoubles(int size) {
    Random random = new Random(size);
    int steps = size / Row.STEP;
    Row a = Rows.noise(size + Row.STEP, random);
    Row b = Rows.noise(size / 2, random);
    double[] all = inverseOfProduct(a, b, size);
    for (int trial = 0; trial < 24; trial++) {
      int firstBin = Row.STEP * random.nextInt(-steps, steps);
      int bins = Row.STEP * (1 + random.nextInt(trial % 3 == 0 ? 2 * steps : steps / 4));
      Complex gain = trial % 2 == 0 ? Complex.ONE : Complex.turn(random.nextDouble()).times(2);
      Row factors = Rows.noise(bins, random);
      Row out = Rows.noise(bins, random);

      new PrunedFft(size, firstBin, factors, new Workspace()).inverse(a, FROM, b, gain, out);

      Row expected = new Row(bins);
      for (int i = 0; i < bins; i++) {
        int k = Math.floorMod(firstBin + i, size);
        expected.set(i, new Complex(all[2 * k], all[2 * k + 1]).times(gain).times(factors.get(i)));
      }
      assertThat(Rows.distance(out, expected))
          .as("%d bins from %d", bins, firstBin)
          .isLessThan(2e-5 * Math.sqrt(size));
    }
  }

  private static double[] inverseOfProduct(Row a, Row b, int size) {
    double[] values = new double[2 * size];
    for (int t = 0; t < b.length(); t++) {
      Complex product = a.get(FROM + t).times(b.get(t).conj());
      values[2 * t] = product.re();
      values[2 * t + 1] = product.im();
    }
    new DoubleFFT_1D(size).complexInverse(values, false);
    return values;
  }
}
