package dev.tyto.schemas.view;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tyto.schemas.CpiReport;
import dev.tyto.schemas.Detection;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class DetectionRowsTest {
  @Test
  void eachDetectionIsOneFlatObjectWithItsCpisTime() {
    assertThat(DetectionRows.json(report("roof")))
        .hasSize(2)
        .first()
        .isEqualTo(
            "{\"receiver\":\"roof\",\"stream\":\"s\",\"cpi\":7,"
                + "\"time\":\"2026-01-02T03:04:05.000000Z\",\"rangeM\":18250.5,"
                + "\"rangeRateMps\":-92.0,\"dopplerHz\":184.5,\"snrDb\":21.0,\"rangeStdM\":3.0,"
                + "\"rangeRateStdMps\":1.0E-4,\"correlation\":0.0,"
                + "\"accelerationMps2\":null,\"bladeRateHz\":null,"
                + "\"bearingDeg\":null,\"bearingStdDeg\":null,\"elevationDeg\":null,\"elevationStdDeg\":null}");
  }

  @Test
  void csvHasPlainNumbersAndLeavesAnUnknownOneEmpty() {
    assertThat(DetectionRows.csvHeader())
        .isEqualTo(
            "receiver,stream,cpi,time,rangeM,rangeRateMps,dopplerHz,snrDb,rangeStdM,"
                + "rangeRateStdMps,correlation,accelerationMps2,bladeRateHz,bearingDeg,bearingStdDeg,elevationDeg,elevationStdDeg");
    assertThat(DetectionRows.csv(report("roof")))
        .containsExactly(
            "roof,s,7,2026-01-02T03:04:05.000000Z,18250.5,-92.0,184.5,21.0,3.0,0.00010,0.0,,,,,,",
            "roof,s,7,2026-01-02T03:04:05.000000Z,1.0,2.0,3.0,4.0,,6.0,0.5,1.5,80.0,213.5,0.7,24.0,3.0");
  }

  @Test
  void aNameIsNeverAFormulaAndNeverBreaksItsCell() {
    Map.of(
            "=1+1", "'=1+1",
            "+roof", "'+roof",
            "-roof", "'-roof",
            " @roof", "' @roof",
            "\troof", "\"'\troof\"",
            "a;=1+1", "\"a;'=1+1\"",
            "a,\"b\"\nc", "\"a,\"\"b\"\"\nc\"",
            "tejado-ñ", "tejado-ñ")
        .forEach(
            (name, cell) ->
                assertThat(DetectionRows.csv(report(name)).get(0)).startsWith(cell + ",s,7,"));
  }

  private static CpiReport report(String receiver) {
    CpiReport report = new CpiReport();
    report.setReceiver(receiver);
    report.setStream("s");
    report.setCpi(7);
    report.setTime(Instant.parse("2026-01-02T03:04:05Z"));
    report.setDetections(
        List.of(
            new Detection(
                18250.5, -92.0, 184.5, 21.0, 3.0, 1e-4, 0.0, null, null, null, null, null, null),
            new Detection(
                1.0, 2.0, 3.0, 4.0, Double.NaN, 6.0, 0.5, 1.5, 80.0, 213.5, 0.7, 24.0, 3.0)));
    return report;
  }
}
