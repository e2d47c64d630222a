package dev.tyto.display.web;

import dev.tyto.display.page.Json;
import dev.tyto.radar.domain.MapPicture;
import dev.tyto.radar.settings.Site;
import dev.tyto.schemas.CpiReport;
import dev.tyto.schemas.Detection;
import dev.tyto.schemas.MapImage;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The answers that blah2's clients expect: time in ms, bistatic range in km, Doppler positive when
 * closing, and levels as 10·log₁₀ of a magnitude, which is half the usual dB.
 */
final class Blah2Api {
  private static final double BLAH2_LEVEL_PER_DB = 0.5;

  private Blah2Api() {}

  static String timestamp(CpiReport report) {
    return Long.toString(report.getTime().toEpochMilli());
  }

  static String detection(CpiReport report) {
    return new Json()
        .with("timestamp", report.getTime().toEpochMilli())
        .with("delay", each(report, echo -> echo.getRangeM() / 1e3))
        .with("doppler", each(report, Detection::getDopplerHz))
        .with("snr", each(report, echo -> echo.getSnrDb() * BLAH2_LEVEL_PER_DB))
        .text();
  }

  static String map(MapImage map) {
    ByteBuffer levels = map.getLevels().duplicate();
    List<double[]> rows = new ArrayList<>();
    double peak = 0;
    for (int i = 0; i < map.getDopplerBins(); i++) {
      double[] row = new double[map.getRangeBins()];
      for (int j = 0; j < row.length; j++) {
        row[j] = Byte.toUnsignedInt(levels.get()) * MapPicture.STEP_DB * BLAH2_LEVEL_PER_DB;
      }
      peak = Math.max(peak, Arrays.stream(row).max().orElse(0));
      rows.add(row);
    }
    return new Json()
        .with("timestamp", map.getTime().toEpochMilli())
        .with("nRows", map.getDopplerBins())
        .with("nCols", map.getRangeBins())
        .with("noisePower", 0.0) // The levels are already relative to the noise.
        .with("maxPower", peak)
        .with(
            "delay",
            axis(map.getFirstRangeM() / 1e3, map.getRangeStepM() / 1e3, map.getRangeBins()))
        .with("doppler", axis(map.getFirstDopplerHz(), map.getDopplerStepHz(), rows.size()))
        .with("data", rows)
        .text();
  }

  /** A site that was not given is left out: a made-up one would locate targets wrongly. */
  static String config(CpiReport report, Site site) {
    Json location = new Json();
    if (site.receiver() != null) {
      location.with("rx", position(site.receiver(), "Receiver"));
    }
    if (site.transmitter() != null) {
      location.with("tx", position(site.transmitter(), "Mast"));
    }
    Json capture =
        new Json()
            .with("fc", Math.round(report.getFrequencyHz()))
            .with("fs", Math.round(report.getSampleRateHz()));
    Json adsb =
        new Json()
            .with("enabled", site.tar1090() != null)
            .with("tar1090", site.tar1090() == null ? "" : bareAddress(site.tar1090()));
    return new Json()
        .with("capture", capture)
        .with("location", location)
        .with("truth", new Json().with("adsb", adsb))
        .text();
  }

  /** The clients put their own scheme in front, and a path behind. */
  private static String bareAddress(String address) {
    return address.replaceFirst("(?i)^https?://", "").replaceFirst("/+$", "");
  }

  /** 3lips draws one marker for each name, so a site without one is called after its place. */
  private static Json position(Site.Position position, String kind) {
    String name =
        position.name().isEmpty()
            ? String.format(
                Locale.ROOT,
                "%s at %.5f, %.5f",
                kind,
                position.latitudeDeg(),
                position.longitudeDeg())
            : position.name();
    return new Json()
        .with("latitude", position.latitudeDeg())
        .with("longitude", position.longitudeDeg())
        .with("altitude", position.altitudeM())
        .with("name", name);
  }

  private static double[] each(CpiReport report, ToDoubleFunction<Detection> figure) {
    return report.getDetections().stream().mapToDouble(figure).toArray();
  }

  private static double[] axis(double first, double step, int bins) {
    return IntStream.range(0, bins).mapToDouble(i -> first + i * step).toArray();
  }
}
