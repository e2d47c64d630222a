package dev.tyto.radar.kernel.fft;

import static dev.tyto.radar.kernel.Kernels.ROWS;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tyto.radar.kernel.Row;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WorkspaceTest {
  @ParameterizedTest
  @CsvSource({"1376,1377", "1377,1376", "6817,6900", "16,16"})
  void aRowServesTheNextCpiThoughItsLengthWavers(int first, int second) {
    Workspace space = new Workspace();
    Row before = space.row(first);
    Arrays.fill(before.values, 1);
    space.nextCpi();

    Row after = space.row(second);

    assertThat(after.values).isSameAs(before.values);
    assertThat(after.length()).isEqualTo(Row.padded(second));
    assertThat(ROWS.energy(after)).isZero();
    assertThat(space.row(first).values).isNotSameAs(after.values);
  }

  @Test
  void aShortRowDoesNotTakeALongOne() {
    Workspace space = new Workspace();
    space.row(8192);
    space.nextCpi();

    assertThat(space.row(4096).values.length).isLessThan(2 * 4500);
  }
}
