package dev.tyto.schemas.feed;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.tyto.schemas.CpiReport;
import dev.tyto.schemas.codec.BadRecordException;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ObservationTest {
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final String AIRCRAFT =
      """
      {"now": 1000.5, "aircraft": [
        {"hex": "4CA1B2", "flight": "EIN12   ", "lat": 51, "lon": -1, "seen_pos": 1.5, "alt_geom": 10000,
         "gs": 100, "track": 90, "baro_rate": -600, "mlat": [], "tisb": ["squawk"]},
        {"hex": "400001", "lat": 52, "lon": 0, "seen_pos": 0, "alt_baro": 3000},
        {"hex": "400002", "lat": 52, "lon": 0, "seen_pos": 0, "mlat": ["lat", "lon"]},
        {"hex": "400003", "lat": 52, "lon": 0, "seen_pos": 0, "type": "tisb_icao"},
        {"hex": "400004", "lat": 52, "lon": 0, "seen_pos": 0, "alt_baro": "ground"},
        {"hex": "~00005", "lat": 52, "lon": 0, "seen_pos": 0},
        {"hex": "400006", "lat": "52", "lon": 0, "seen_pos": 0},
        {"hex": "400007"}, 7]}""";

  @Test
  void onlyAdsbsOwnFixesAreTruthAndAMissingHeightIsNotZero() throws IOException {
    List<AdsbSnapshot.Row> rows = Observation.of(AIRCRAFT.getBytes(UTF_8)).adsb().rows();

    assertThat(rows).extracting(AdsbSnapshot.Row::icao).containsExactly("4ca1b2", "400001");
    assertThat(rows.get(0).callsign()).isEqualTo("EIN12");
    assertThat(rows.get(0).micros()).isEqualTo(999_000_000);
    assertThat(rows.get(0).altitudeM()).isCloseTo(3048, within(1e-6));
    assertThat(rows.get(0).eastMps()).isCloseTo(51.444, within(1e-3));
    assertThat(rows.get(0).upMps()).isCloseTo(-3.048, within(1e-6));
    assertThat(rows.get(1).altitudeM()).isNaN();
    assertThat(AdsbSnapshot.of(JSON.readTree(AdsbSnapshot.trimmed(JSON.readTree(AIRCRAFT)))).rows())
        .isEqualTo(rows);
  }

  @Test
  void aFrameOfBlah2sBecomesAReportAtItsCentreAndTravelsUnchanged() throws IOException {
    SiteReport sent = new SiteReport(blah2(), Map.of("rx-latitude", "51.5"));

    assertThat(sent.report().getTime()).isEqualTo(Instant.parse("2026-01-01T00:00:00.750Z"));
    assertThat(sent.report().getDetections().get(0).getRangeM()).isEqualTo(12_500);
    assertThat(sent.report().getDetections().get(0).getRangeRateMps())
        .isCloseTo(-149.896, within(1e-3));
    assertThat(sent.report().getDetections().get(0).getSnrDb()).isEqualTo(18);
    assertThat(Observation.of(sent.toJson().getBytes(UTF_8)).report()).isEqualTo(sent);
  }

  @ParameterizedTest
  @CsvSource({
    "'\"stream\":', '\"steam\":', stream is missing",
    "'\"rangeM\":12500.0', '\"rangeM\":\"far\"', rangeM has a value of the wrong kind",
    "2026-01-01T, +99999-01-01T, time must be before",
    "2026-01-01T, yesterday, time has a value",
    "'\"receiver\":\"node\"', '\"receiver\":\"\"', receiver and stream need",
    "'{\"receiver\"', '<html>', not JSON"
  })
  void aDamagedReportIsRefusedWithItsField(String good, String bad, String said)
      throws IOException {
    byte[] damaged = new SiteReport(blah2(), Map.of()).toJson().replace(good, bad).getBytes(UTF_8);

    assertThatThrownBy(() -> Observation.of(damaged))
        .isInstanceOf(BadRecordException.class)
        .hasMessageContaining(said);
  }

  private static CpiReport blah2() throws IOException {
    return new Blah2Frames("node", 200e6, 0.5)
        .report(
            JSON.readTree(
                "{\"timestamp\":1767225601000,\"delay\":[12.5],\"doppler\":[100],\"snr\":[9]}"));
  }
}
