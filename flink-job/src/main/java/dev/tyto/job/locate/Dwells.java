package dev.tyto.job.locate;

import dev.tyto.radar.domain.Elevation;
import dev.tyto.radar.locate.Dwell;
import dev.tyto.radar.locate.Micros;
import dev.tyto.radar.locate.adsb.AdsbFix;
import dev.tyto.radar.locate.filter.Measurement;
import dev.tyto.radar.locate.geometry.Place;
import dev.tyto.radar.locate.geometry.Sites;
import dev.tyto.schemas.CpiReport;
import dev.tyto.schemas.Detection;
import dev.tyto.schemas.DirectPath;
import dev.tyto.schemas.SignalQuality;
import dev.tyto.schemas.Track;
import dev.tyto.schemas.TrackReport;
import dev.tyto.schemas.feed.AdsbSnapshot;
import dev.tyto.schemas.view.Status;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The records that come in, as the locator takes them. */
public final class Dwells {
  /** No broadcast lights an aircraft that is farther away, or faster. */
  private static final double MAX_RANGE_M = 2e6;

  private static final double MAX_RATE_MPS = 2e4;

  private Dwells() {}

  /** A report, with the tracks after it. */
  public static Dwell of(CpiReport report, TrackReport tracks, Sites sites) {
    List<Detection> detections = report.getDetections();
    long[] trackOf = new long[detections.size()];
    List<Measurement> echoes = new ArrayList<>();
    for (Track track : tracks.getTracks()) {
      Integer index = track.getDetection();
      if (index != null && index < trackOf.length) {
        trackOf[index] = track.getId();
      } else if (track.getCoastSeconds() == 0) {
        echoes.add(faint(track));
      }
    }
    for (int i = 0; i < trackOf.length; i++) {
      echoes.add(echo(detections.get(i), trackOf[i]));
    }
    echoes.removeIf(
        echo ->
            !echo.isUsable()
                || Math.abs(echo.rangeM()) > MAX_RANGE_M
                || Math.abs(echo.rateMps()) > MAX_RATE_MPS);
    SignalQuality quality = report.getQuality();
    double cpiSeconds = report.getSampleCount() / report.getSampleRateHz();
    return new Dwell(
        report.getReceiver(),
        sites,
        micros(report.getTime()),
        cpiSeconds,
        report.getStatus().equals(Status.OK) && cpiSeconds > 0,
        quality == null || !(quality.getMaxRangeM() <= MAX_RANGE_M) ? 0 : quality.getMaxRangeM(),
        quality == null
            ? List.of()
            : quality.getDirectPaths().stream()
                .sorted(Comparator.comparingDouble(DirectPath::getReferenceDb).reversed())
                .map(DirectPath::getRangeM)
                .toList(),
        echoes);
  }

  public static List<AdsbFix> of(AdsbSnapshot snapshot) {
    return snapshot.rows().stream()
        .map(
            row ->
                new AdsbFix(
                    row.icao(),
                    row.callsign(),
                    row.micros(),
                    new Place(row.latitudeDeg(), row.longitudeDeg(), row.altitudeM()),
                    row.eastMps(),
                    row.northMps(),
                    row.upMps()))
        .toList();
  }

  public static long micros(Instant time) {
    return time.getEpochSecond() * Micros.SECOND + time.getNano() / 1000;
  }

  private static Measurement echo(Detection detection, long track) {
    return new Measurement(
        detection.getRangeM(),
        detection.getRangeRateMps(),
        orNaN(detection.getBearingDeg()),
        detection.getRangeStdM(),
        detection.getRangeRateStdMps(),
        orNaN(detection.getBearingStdDeg()),
        elevation(detection),
        track);
  }

  private static @Nullable Elevation elevation(Detection detection) {
    Elevation elevation =
        Elevation.ofDegrees(
            orNaN(detection.getElevationDeg()), orNaN(detection.getElevationStdDeg()));
    return elevation.cosineStd() > 0 ? elevation : null;
  }

  private static double orNaN(@Nullable Double value) {
    return value == null ? Double.NaN : value;
  }

  /** A track that lives on a peak under the detection threshold stands in for that peak. */
  private static Measurement faint(Track track) {
    return new Measurement(
        track.getRangeM(),
        track.getRangeRateMps(),
        Double.NaN,
        track.getRangeStdM(),
        track.getRangeRateStdMps(),
        Double.NaN,
        null,
        track.getId());
  }
}
