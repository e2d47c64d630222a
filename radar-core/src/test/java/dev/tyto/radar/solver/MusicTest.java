package dev.tyto.radar.solver;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tyto.radar.domain.ComplexVector;
import dev.tyto.radar.domain.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

class MusicTest {
  @Test
  void findsCleanTonesAndNoneBelowTheFloor() {
    List<Path> tones = List.of(Path.steady(1.1, -2.3, 1, 0), Path.steady(1.8, -1.7, 0, 2));
    ComplexVector z =
        Path.sum(List.of(tones.get(0), tones.get(1), Path.steady(-2, 2, 0.01, 0)), 8, 10, 1);

    List<Path> found = new Music(8, 10).locate(z, 0.1);

    assertThat(found).hasSize(2);
    for (Path tone : tones) {
      assertThat(found)
          .anyMatch(
              atom ->
                  Math.hypot(atom.doppler() - tone.doppler(), atom.delay() - tone.delay()) < 0.1);
    }
  }
}
