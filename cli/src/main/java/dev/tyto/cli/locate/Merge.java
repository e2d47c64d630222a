package dev.tyto.cli.locate;

import dev.tyto.job.locate.Dwells;
import dev.tyto.job.locate.LocalNetworks;
import dev.tyto.job.locate.LocateStage;
import dev.tyto.job.report.TrackStage;
import dev.tyto.radar.locate.Networks;
import dev.tyto.radar.settings.ReceiverSettings;
import dev.tyto.radar.track.Tracker;
import dev.tyto.schemas.CpiReport;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Reads several files side by side, and takes their reports through the job's stages in time order.
 */
final class Merge implements AutoCloseable {
  private final List<SavedReports> files = new ArrayList<>();
  private final PriorityQueue<SavedReports> heads =
      new PriorityQueue<>(
          Comparator.comparing((SavedReports file) -> file.head().report().getTime())
              .thenComparing(file -> file.head().report().getReceiver()));
  private final Map<String, Tracker> trackers = new HashMap<>();
  private final Map<String, Instant> latest = new HashMap<>();
  private final ReceiverSettings settings;
  private final Networks networks;
  private final Consumer<String> warnings;
  private @Nullable SavedAdsb adsb;

  Merge(ReceiverSettings settings, Consumer<String> warnings) {
    this.settings = settings;
    this.warnings = warnings;
    networks = new Networks(settings);
  }

  /** Opens a file, and refuses it at once if its first receiver has no sites. */
  void addReports(Path path) {
    SavedReports file = new SavedReports(path, settings, warnings);
    files.add(file);
    if (file.advance()) {
      networks.sites(file.head().report().getReceiver(), file.head().site());
      heads.add(file);
    } else {
      warnings.accept(path + " holds no reports.");
    }
  }

  void addAdsb(Path path) {
    adsb = new SavedAdsb(path, warnings);
  }

  void run(Consumer<LocateStage.Located> out) {
    LocalNetworks stages = new LocalNetworks(networks, List.of(), out);
    while (!heads.isEmpty()) {
      SavedReports file = heads.remove();
      CpiReport report = file.head().report();
      if (adsb != null) {
        adsb.until(Dwells.micros(report.getTime()), stages::take);
      }
      // Files that overlap hold some reports twice.
      if (!report.getTime().equals(latest.put(report.getReceiver(), report.getTime()))) {
        TrackStage.Tracked tracked =
            TrackStage.track(report, trackers.getOrDefault(report.getReceiver(), Tracker.EMPTY));
        trackers.put(report.getReceiver(), tracked.tracker());
        stages.take(report, tracked.tracks(), file.head().site());
      }
      if (file.advance()) {
        heads.add(file);
      }
    }
    stages.finish();
  }

  @Override
  public void close() throws IOException {
    for (SavedReports file : files) {
      file.close();
    }
    if (adsb != null) {
      adsb.close();
    }
  }
}
