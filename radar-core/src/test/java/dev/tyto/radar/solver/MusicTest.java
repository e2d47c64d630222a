package dev.tyto.radar.solver;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class MusicTest {
  @Test
  void findsCleanTonesAndNoneBelowTheFloor() {
    List<Atom> tones = List.of(new Atom(1.1, -2.3, 1, 0), new Atom(1.8, -1.7, 0, 2));
    ComplexVector z =
        Atom.sum(List.of(tones.get(0), tones.get(1), new Atom(-2, 2, 0.01, 0)), 8, 10);

    List<Atom> found = new Music(8, 10).locate(z, 0.1);

    assertThat(found).hasSize(2);
    for (Atom tone : tones) {
      assertThat(found)
          .anyMatch(atom -> Math.hypot(atom.x() - tone.x(), atom.y() - tone.y()) < 0.1);
    }
  }
}
