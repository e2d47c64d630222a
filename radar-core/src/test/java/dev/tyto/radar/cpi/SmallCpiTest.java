package dev.tyto.radar.cpi;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tyto.radar.domain.Detection;
import dev.tyto.radar.settings.Waveform;
import dev.tyto.radar.simulate.Preset;
import dev.tyto.radar.simulate.scene.Scene;
import dev.tyto.radar.simulate.scene.Scene.Aircraft;
import dev.tyto.radar.simulate.scene.Scene.Antenna;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** On the paper's 16 blocks of 50 carriers, every echo lies in the others' sidelobes. */
class SmallCpiTest {
  private static final int CPIS = 60;
  private static final double CELL_M = 1200;
  private static final double CELL_MPS = 31.2;
  private static final Antenna BARE = new Antenna(25, 0, 15e3);
  private static final Antenna CLUTTERED = new Antenna(25, 22, 29e3);

  @ParameterizedTest
  @ValueSource(doubles = {1.5, 2.3, 2.6, 3.4})
  void aStrongEchoNearZeroRangeIsNotTakenForAPairAsTheCpisAddUp(double cells) {
    double rangeM = CELL_M * cells;

    List<Detection> found = detections(1, BARE, List.of(new Aircraft(rangeM, 120, 0, 57)));

    assertThat(found)
        .filteredOn(echo -> Math.abs(echo.rangeM() - rangeM) < 1000)
        .hasSizeBetween(60, 62);
  }

  @Test
  void aNearEchoThatTheClutterResemblesIsSeldomTakenForAPair() {
    int extra = 0;
    for (int seed = 1; seed <= 12; seed++) {
      extra += extraDetections(seed, CLUTTERED, List.of(at(3.4 + seed % 3, 3.2, 29)));
    }
    assertThat(extra).isBetween(0, 15);
  }

  @ParameterizedTest
  @ValueSource(doubles = {3.4, 4, 4.4})
  void anEchoIsNotWidenedByANeighbourAtItsDoppler(double cells) {
    List<Aircraft> aircraft = List.of(at(15.3, 3, 33), at(15.3 + cells, 3.15, 30));
    assertThat(extraDetections(1, BARE, aircraft)).isBetween(0, 3);
  }

  @Test
  void aSlowEchoInRaisedNoiseLeavesNothingABlockRateAway() {
    List<Aircraft> aircraft =
        List.of(
            at(8.6, 2.1, 34),
            at(12.7, 3.5, 34),
            at(5.1, -3.3, 29),
            at(19.4, 2.7, 29),
            at(23.8, 3.8, 25));
    assertThat(extraDetections(1, BARE, aircraft)).isBetween(0, 3);
  }

  /** In cells, with its SNR in one CPI. */
  private static Aircraft at(double range, double rate, double snrDb) {
    return new Aircraft(range * CELL_M, rate * CELL_MPS, 0, snrDb + 23.2);
  }

  private static int extraDetections(int seed, Antenna surveillance, List<Aircraft> aircraft) {
    return detections(seed, surveillance, aircraft).size() - CPIS * aircraft.size();
  }

  private static List<Detection> detections(
      int seed, Antenna surveillance, List<Aircraft> aircraft) {
    Scene scene =
        Preset.OFDM.scene(seed).with(new Antenna(30, -20, 2e3), surveillance).with(aircraft);
    List<Outcome> cpis = Watch.of(scene, Waveform.OFDM, 0.0048, CPIS).cpis();
    return cpis.stream().flatMap(cpi -> cpi.detections().stream()).toList();
  }
}
