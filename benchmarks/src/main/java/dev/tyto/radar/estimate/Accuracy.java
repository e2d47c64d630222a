package dev.tyto.radar.estimate;

import static java.util.Objects.requireNonNull;

import dev.tyto.benchmarks.Table;
import dev.tyto.radar.cpi.CpiWindow;
import dev.tyto.radar.cpi.Scan;
import dev.tyto.radar.cpi.Scanner;
import dev.tyto.radar.cpi.Windows;
import dev.tyto.radar.domain.Quality;
import dev.tyto.radar.map.MapRate;
import dev.tyto.radar.settings.RadarSettings;
import dev.tyto.radar.settings.Waveform;
import dev.tyto.radar.simulate.Preset;
import dev.tyto.radar.simulate.scene.Scene;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.NullMarked;

/** The simulator's scenes, from samples to detections, against their truth. */
@NullMarked
public final class Accuracy {
  private static final int CPIS = 8;
  private static final int SEEDS = 3;
  private static final int AIRCRAFT = 8;
  private static final double CPI_SECONDS = 0.25;

  private Accuracy() {}

  public static void main(String[] arguments) {
    Table table =
        new Table(
            "scene",
            "cell",
            "found",
            "error over the bound",
            "other detections a CPI",
            "bearing's error");
    for (Preset preset :
        List.of(
            Preset.DVB_T,
            Preset.DAB,
            Preset.SLICE,
            Preset.NOISE,
            Preset.GAIN_STEPS,
            Preset.NETWORK,
            Preset.ARRAY,
            Preset.SKY)) {
      Findings findings = new Findings();
      String cell = "";
      for (int seed = 1; seed <= SEEDS; seed++) {
        Quality quality = score(preset.scene(seed, AIRCRAFT), findings);
        cell =
            String.format(
                Locale.ROOT, "%.0f m, %.1f m/s", quality.rangeCellM(), quality.rateCellMps());
      }
      table.row(
          "`%s`|%s|%s|%s", preset.label(), cell, findings.summary("|"), findings.bearingError());
    }
  }

  /** Returns the last CPI's quality. */
  private static Quality score(Scene scene, Findings findings) {
    RadarSettings settings = Windows.settings(scene, Waveform.AUTO, CPI_SECONDS);
    Scanner scanner = new Scanner(MapRate.NONE);
    EchoEstimator estimator = new EchoEstimator();
    WarmStart last = WarmStart.COLD;
    Quality quality = null;
    for (CpiWindow window : Windows.first(scene, settings, CPIS)) {
      Scan scan = scanner.scan(window, settings);
      var estimate =
          estimator.estimate(
              scan.regions(), scan.manifold(), scan.frequencyHz(), scan.centreSeconds(), last);
      last = estimate.next();
      quality = requireNonNull(scan.quality(), scan.noLockReason());
      findings.add(
          estimate.detections(),
          scene.truthAt(scan.centreSeconds()),
          quality.rangeCellM(),
          quality.rateCellMps(),
          scan.sampleCount() / scan.sampleRateHz(),
          1);
    }
    return requireNonNull(quality);
  }
}
