package dev.tyto.radar.domain;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

class LevelsTest {

  @Test
  void theMedianIsTheMiddleOfTheSortedValuesEvenWithTies() {
    Random random = new Random(1);
    for (int count = 1; count < 300; count++) {
      float[] values = new float[count];
      for (int i = 0; i < count; i++) {
        values[i] = random.nextInt(count % 3 == 0 ? 3 : 1000);
      }
      float median = Levels.median(values, count);
      Arrays.sort(values);
      assertThat(median).isEqualTo(values[count / 2]);
    }
  }

  @Test
  void valuesThatAreNoNumbersDoNotDerailTheMedian() {
    float[] values = {3, Float.NaN, 1, Float.NaN, 2, 5, Float.NaN, 4};
    assertThat(Levels.median(values, values.length)).isIn(Float.NaN, 1f, 2f, 3f, 4f, 5f);
  }
}
