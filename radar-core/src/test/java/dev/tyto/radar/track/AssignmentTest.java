package dev.tyto.radar.track;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

class AssignmentTest {
  @Test
  void gainsAsMuchAsAnExhaustiveSearch() {
    Random random = new Random(1);
    for (int trial = 0; trial < 500; trial++) {
      int columns = random.nextInt(6);
      double[][] gains = new double[random.nextInt(6)][];
      Arrays.setAll(gains, row -> random.ints(columns, -4, 9).asDoubleStream().toArray());

      int[] chosen = Assignment.best(gains, columns);

      double total = 0;
      for (int row = 0; row < chosen.length; row++) {
        if (chosen[row] != Assignment.NONE) {
          assertThat(gains[row][chosen[row]]).isPositive();
          total += gains[row][chosen[row]];
        }
      }
      assertThat(Arrays.stream(chosen).filter(c -> c >= 0).boxed()).doesNotHaveDuplicates();
      assertThat(total).isCloseTo(exhaustive(gains, 0, 0), within(1e-9));
    }
  }

  private static double exhaustive(double[][] gains, int row, int used) {
    if (row == gains.length) {
      return 0;
    }
    double best = exhaustive(gains, row + 1, used);
    for (int column = 0; column < gains[row].length; column++) {
      if ((used & (1 << column)) == 0) {
        best =
            Math.max(best, gains[row][column] + exhaustive(gains, row + 1, used | (1 << column)));
      }
    }
    return best;
  }
}
