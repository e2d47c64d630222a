package dev.tyto.cli.runtime;

import dev.tyto.radar.simulate.scene.Clutter;
import dev.tyto.radar.simulate.scene.Scene;
import dev.tyto.radar.simulate.scene.Scene.Aircraft;
import dev.tyto.schemas.CpiReport;
import dev.tyto.schemas.Detection;
import dev.tyto.schemas.SignalQuality;
import dev.tyto.schemas.view.Status;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** Prints a simulated receiver's detections beside its aircraft, and keeps the score. */
final class TruthTable {
  /** Every CPI is scored, but a reader can follow only about one a second. */
  private static final double PRINT_SECONDS = 1;

  private static final String HEADING =
      "  time s   range m  rate m/s  SNR dB | true range  true rate";

  private final Scene scene;
  private final PrintWriter out;
  private double seconds;
  private double nextPrintSeconds;
  private long cpis;
  private long echoes;
  private long found;
  private long others;
  private long spurious;
  private double squaredErrorM2;

  TruthTable(Scene scene, PrintWriter out) {
    this.scene = scene;
    this.out = out;
    out.println(HEADING);
  }

  /** How much signal has been reported on. */
  double seconds() {
    return seconds;
  }

  /** Flushes, and says whether anyone still reads the output. */
  boolean isRead() {
    return !out.checkError() && !System.out.checkError();
  }

  void add(CpiReport report) {
    double centreSeconds =
        (report.getFirstSample() + report.getSampleCount() / 2.0) / report.getSampleRateHz();
    seconds = (report.getFirstSample() + report.getSampleCount()) / report.getSampleRateHz();
    cpis++;
    List<Aircraft> unseen = new ArrayList<>(scene.truthAt(centreSeconds));
    echoes += unseen.size();
    List<String> rows = new ArrayList<>();
    for (Detection echo : report.getDetections()) {
      Aircraft match =
          unseen.stream().filter(one -> isNear(one, echo, report)).findFirst().orElse(null);
      String row =
          text("%9.1f %9.2f %7.1f | ", echo.getRangeM(), echo.getRangeRateMps(), echo.getSnrDb());
      if (match == null) {
        Optional<String> source = otherSource(echo, report, centreSeconds);
        others += source.isPresent() ? 1 : 0;
        spurious += source.isPresent() ? 0 : 1;
        rows.add(row + source.orElse("a false alarm"));
      } else {
        unseen.remove(match);
        found++;
        squaredErrorM2 += Math.pow(echo.getRangeM() - match.rangeM(), 2);
        rows.add(row + truth(match));
      }
    }
    unseen.forEach(missed -> rows.add(text("%27s | ", "missed") + truth(missed)));
    if (!report.getStatus().equals(Status.OK)) {
      rows.add(report.getStatus() + ": " + report.getReason());
    }
    if (centreSeconds >= nextPrintSeconds) {
      nextPrintSeconds = Math.floor(centreSeconds) + PRINT_SECONDS;
      rows.forEach(row -> out.println(text("%8.2f ", centreSeconds) + row));
      out.println();
    }
  }

  String summary() {
    return text(
            "Found %d of %d echoes in %d CPIs, with %d false alarms and a range error of %.1f m RMS.",
            found, echoes, cpis, spurious, Math.sqrt(squaredErrorM2 / Math.max(1, found)))
        + (others == 0
            ? ""
            : text(" %d more came from airframes, propellers, turbines or cars.", others));
  }

  /** What in the scene gives this echo, if it is not an aircraft's first. */
  private Optional<String> otherSource(Detection echo, CpiReport report, double atSeconds) {
    double cellM = report.getQuality().getRangeCellM();
    for (Aircraft aircraft : scene.truthAt(atSeconds)) {
      if (aircraft.airframe().scatterers() > 1 && isNear(aircraft, echo, report)) {
        return Optional.of("another part of an airframe");
      }
      if (aircraft.airframe().propeller() != null
          && Math.abs(aircraft.rangeM() - echo.getRangeM()) <= cellM) {
        return Optional.of("a propeller");
      }
    }
    for (Clutter clutter : scene.clutter()) {
      if (clutter instanceof Clutter.Turbine turbine
          && Math.abs(turbine.rangeM() - echo.getRangeM()) <= cellM) {
        return Optional.of("a wind turbine");
      }
      if (clutter instanceof Clutter.Car car && isNear(car.motion().at(atSeconds), echo, report)) {
        return Optional.of("a car");
      }
    }
    return Optional.empty();
  }

  private static boolean isNear(Aircraft aircraft, Detection echo, CpiReport report) {
    SignalQuality cells = report.getQuality();
    return Math.abs(aircraft.rangeM() - echo.getRangeM()) <= cells.getRangeCellM()
        && Math.abs(aircraft.rangeRateMps() - echo.getRangeRateMps()) <= cells.getRateCellMps();
  }

  private static String truth(Aircraft aircraft) {
    return text("%10.1f %10.2f", aircraft.rangeM(), aircraft.rangeRateMps());
  }

  @SuppressWarnings("AnnotateFormatMethod") // The annotation is not a dependency.
  private static String text(String format, Object... values) {
    return String.format(Locale.ROOT, format, values);
  }
}
