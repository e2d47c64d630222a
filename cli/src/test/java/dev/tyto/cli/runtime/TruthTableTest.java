package dev.tyto.cli.runtime;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tyto.radar.simulate.Preset;
import dev.tyto.radar.simulate.scene.Scene;
import dev.tyto.schemas.CpiReport;
import dev.tyto.schemas.Detection;
import dev.tyto.schemas.SignalQuality;
import dev.tyto.schemas.view.Status;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import org.junit.jupiter.api.Test;

class TruthTableTest {
  @Test
  void onlyAnEchoThatNothingInTheSceneGivesIsAFalseAlarm() {
    Scene scene = Preset.SKY.scene(1);
    double propellerM = scene.aircraft().get(1).rangeM();
    SignalQuality cells = new SignalQuality();
    cells.setRangeCellM(195);
    cells.setRateCellMps(5);
    CpiReport report = new CpiReport();
    report.setStatus(Status.OK);
    report.setSampleRateHz(2e6);
    report.setQuality(cells);
    report.setDetections(
        List.of(
            echo(48e3, -450),
            echo(48.05e3, -449),
            echo(propellerM, 400),
            echo(6.5e3, 80),
            echo(1.2e3, 31),
            echo(48e3, 100)));
    StringWriter out = new StringWriter();
    TruthTable table = new TruthTable(scene, new PrintWriter(out));

    table.add(report);

    assertThat(out.toString())
        .containsSubsequence(
            "-450.00\n", "an airframe", "a propeller", "a wind turbine", "a car", "a false alarm");
    assertThat(table.summary()).contains("Found 1 of 4", "1 false alarms", "4 more");
  }

  private static Detection echo(double rangeM, double rateMps) {
    Detection echo = new Detection();
    echo.setRangeM(rangeM);
    echo.setRangeRateMps(rateMps);
    return echo;
  }
}
