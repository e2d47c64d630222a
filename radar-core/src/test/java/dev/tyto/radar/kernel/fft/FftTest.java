package dev.tyto.radar.kernel.fft;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tyto.radar.domain.Complex;
import dev.tyto.radar.kernel.Kernels;
import dev.tyto.radar.kernel.Row;
import dev.tyto.radar.kernel.Rows;
import java.util.List;
import java.util.Random;
import org.jtransforms.fft.DoubleFFT_1D;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FftTest {

  @ParameterizedTest
  @CsvSource({
    "4,1", "8,1", "4,64", "16,1", "32,1", "128,1", "256,1", "512,1", "4096,1", "8192,1", "8,48",
    "16,16", "64,2112", "512,16", "768,1", "1536,1", "3072,1", "384,1", "6,128", "48,16"
  })
  void bothPlansAgreeWithATransformInDoubles(int size, int columns) {
    for (Fft.Plan fft :
        List.<Fft.Plan>of(new Fft(size, columns)::forward, new LibraryFft(size, columns))) {
      Row data = Rows.noise(size * columns, new Random(size));
      int column = columns - 1;
      double[] expected = new double[2 * size];
      for (int t = 0; t < size; t++) {
        expected[2 * t] = data.re(t * columns + column);
        expected[2 * t + 1] = data.im(t * columns + column);
      }
      new DoubleFFT_1D(size).complexForward(expected);
      fft.forward(data);
      for (int k = 0; k < size; k++) {
        Complex error =
            data.get(k * columns + column).minus(new Complex(expected[2 * k], expected[2 * k + 1]));
        assertThat(error.abs()).isLessThan(3e-6 * Math.sqrt(size));
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"32,1,16", "256,1,256", "1536,1,1000", "8192,1,6817", "4096,1,700", "64,16,512"})
  void aProductIsTransformedAsIfItWereMadeFirst(int size, int columns, int count) {
    Row a = Rows.noise(count + 2 * Row.STEP, new Random(1));
    Row b = Rows.noise(count, new Random(2));
    Row expected = new Row(size * columns);
    Kernels.ROWS.multiplyConj(a, 15, b, expected.head(count));
    new LibraryFft(size, columns).forward(expected);
    Row out = Rows.noise(size * columns, new Random(3));

    new Fft(size, columns).forward(a, 15, b, out);

    assertThat(Rows.distance(out, expected)).isLessThan(2e-5 * Math.sqrt(size));
  }

  @ParameterizedTest
  @CsvSource({"8,560", "512,32", "768,1", "1536,1", "8192,1"})
  void theShapesOfAScanStayOnTheVectorPath(int size, int columns) {
    assertThat(StockhamFft.covers(size, columns)).isEqualTo(Kernels.VECTOR);
  }

  @Test
  void inverseUndoesForwardUpToTheSize() {
    Row data = Rows.noise(1024, new Random(1));
    Fft fft = new Fft(1024);
    fft.forward(data);
    fft.inverse(data);
    Kernels.ROWS.scale(data, Complex.real(1.0 / 1024), data);
    assertThat(Rows.distance(data, Rows.noise(1024, new Random(1)))).isLessThan(1e-5);
  }

  @Test
  void turnIsTheComplexExponential() {
    for (double cycles = -3; cycles < 3; cycles += 0.00137) {
      Complex exact = new Complex(Math.cos(2 * Math.PI * cycles), Math.sin(2 * Math.PI * cycles));
      assertThat(Complex.turn(cycles).minus(exact).abs()).isLessThan(1e-14);
    }
  }
}
