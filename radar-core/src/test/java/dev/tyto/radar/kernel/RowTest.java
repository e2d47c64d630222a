package dev.tyto.radar.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.tyto.radar.domain.Complex;
import dev.tyto.radar.kernel.jvm.CacheLine;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RowTest {
  @ParameterizedTest
  @ValueSource(ints = {0, 1, 1000, 1024, 1025, 2048, 5000})
  void aRowLiesWithinItsFloatsWithItsPartsApart(int count) {
    int floats = Row.floats(count);
    float[] room = Row.room(2 * floats);

    Row row = new Row(room, floats, count);

    assertThat(row.re).isEqualTo(floats);
    assertThat(row.im - row.re).isGreaterThanOrEqualTo(row.length());
    assertThat((row.im - row.re) % CacheLine.FLOATS).isZero();
    assertThat(row.im + row.length() - row.re).isLessThanOrEqualTo(floats);
    assertThat(floats % (2 * CacheLine.FLOATS)).isEqualTo(CacheLine.FLOATS);
    assertThatIllegalArgumentException().isThrownBy(() -> new Row(room, floats, count + 200));
  }

  /**
   * Each lies 16 bytes further into its cache line than the last, unless the collector steps in.
   */
  @Test
  void theFirstCacheLineFollowsAnArraysPlace() {
    float[][] arrays = new float[1000][CacheLine.FLOATS];

    long following =
        IntStream.range(1, arrays.length)
            .map(i -> CacheLine.first(arrays[i - 1]) - CacheLine.first(arrays[i]))
            .filter(apart -> Math.floorMod(apart, CacheLine.FLOATS) == 16 / Float.BYTES)
            .count();

    assertThat(following).isGreaterThan(arrays.length / 2);
  }

  @Test
  void aSliceSharesItsPartAndNoOther() {
    Row row = Rows.noise(64, new Random(1));
    Complex before = row.get(20);
    Complex after = row.get(37);
    Row slice = row.slice(21, 16);

    slice.swapped().fill(0, 16, new Complex(1, 2));

    assertThat(IntStream.range(21, 37).mapToObj(row::get)).containsOnly(new Complex(2, 1));
    assertThat(row.get(20)).isEqualTo(before);
    assertThat(row.get(37)).isEqualTo(after);
    assertThatIllegalArgumentException().isThrownBy(() -> slice.clear(0, 17));
    assertThatIllegalArgumentException().isThrownBy(() -> row.copyTo(0, slice, 1, 16));
    assertThatIllegalArgumentException().isThrownBy(() -> row.slice(49, 16));
  }
}
