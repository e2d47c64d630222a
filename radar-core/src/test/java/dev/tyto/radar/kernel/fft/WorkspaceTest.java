package dev.tyto.radar.kernel.fft;

import static dev.tyto.radar.kernel.Kernels.ROWS;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tyto.radar.kernel.Row;
import java.util.Arrays;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WorkspaceTest {
  private final Workspace space = new Workspace();

  @ParameterizedTest
  @CsvSource({"1376,1377", "1377,1376", "6817,6900", "16,16"})
  void aRowServesTheNextCpiThoughItsLengthWavers(int first, int second) {
    Row before = space.row(first);
    Arrays.fill(before.values, 1);
    space.nextCpi();

    Row after = space.row(second);

    assertThat(after.values).isSameAs(before.values);
    assertThat(after.length()).isEqualTo(Row.padded(second));
    assertThat(ROWS.energy(after)).isZero();
  }

  @Test
  void rowsLieSideBySideThoughTheCollectorMovesThem() {
    Random random = new Random(1);
    IdentityHashMap<float[], Integer> ends = new IdentityHashMap<>();
    for (int i = 0; i < 400; i++) {
      int count = 1 + random.nextInt(1 << random.nextInt(14));
      Row row = i % 3 == 0 ? space.fetchedRow(count) : space.unclearedRow(count);

      assertThat(row.re).isEqualTo(ends.getOrDefault(row.values, row.re));
      ends.put(row.values, row.re + Row.floats(count));
      if (i % 40 == 0) {
        System.gc();
      }
    }
    assertThat(ends).hasSizeBetween(2, 20);
  }

  @Test
  void receiversThatTakeTurnsShareTheMemory() {
    Random random = new Random(2);
    Set<float[]> arrays = Collections.newSetFromMap(new IdentityHashMap<>());
    for (int cpi = 0; cpi < 100; cpi++) {
      int carriers = (cpi % 2 == 0 ? 1376 : 6817) + random.nextInt(16);
      arrays.add(space.unclearedRow(cpi % 2 == 0 ? 1_000_000 : 100).values);
      for (int cells = 0; cells < 3_000_000; cells += carriers) {
        arrays.add(space.unclearedRow(carriers).values);
      }
      space.nextCpi();
    }

    assertThat(arrays.stream().mapToLong(array -> array.length).sum())
        .isBetween(8_000_000L, 10_000_000L);
  }

  @Test
  void memoryThatNoCpiAsksForIsLetGo() {
    float[] large = space.row(100_000).values;
    for (int cpi = 0; cpi <= Workspace.KEPT_CPIS + 1; cpi++) {
      space.nextCpi();
    }

    assertThat(space.row(16).values).isNotSameAs(large).hasSizeLessThan(100);
  }
}
