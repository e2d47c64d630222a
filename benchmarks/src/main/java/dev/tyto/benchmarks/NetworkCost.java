package dev.tyto.benchmarks;

import dev.tyto.cli.simulate.SimulatedNetwork;
import dev.tyto.job.locate.Dwells;
import dev.tyto.job.locate.LocateStage;
import dev.tyto.job.report.TrackStage;
import dev.tyto.radar.locate.Dwell;
import dev.tyto.radar.locate.Networks;
import dev.tyto.radar.settings.ReceiverSettings;
import dev.tyto.radar.track.Tracker;
import dev.tyto.schemas.feed.SiteReport;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The locating stage's CPU time, at ten times the aircraft and at ten times the receivers. */
public final class NetworkCost {
  private static final int SECONDS = 120;
  private static final int RUNS = 5;
  private static final ThreadMXBean THREAD = ManagementFactory.getThreadMXBean();

  private NetworkCost() {}

  public static void main(String[] arguments) {
    int[][] sizes = {{4, 12}, {4, 120}, {40, 12}};
    List<List<Dwell>> inputs = Arrays.stream(sizes).map(size -> dwells(size[0], size[1])).toList();
    inputs.forEach(NetworkCost::run);
    Table table =
        new Table(
            "receivers",
            "aircraft",
            "located at the end",
            "detections a second",
            "CPU ms a second",
            "µs a detection");
    for (int i = 0; i < sizes.length; i++) {
      List<Dwell> dwells = inputs.get(i);
      double best = Double.MAX_VALUE;
      int located = 0;
      for (int run = 0; run < RUNS; run++) {
        long start = THREAD.getCurrentThreadCpuTime();
        located = run(dwells);
        best = Math.min(best, (THREAD.getCurrentThreadCpuTime() - start) / 1e6 / SECONDS);
      }
      double detections =
          dwells.stream().mapToInt(each -> each.echoes().size()).sum() / (double) SECONDS;
      table.row(
          "%d|%d|%d|%.0f|%.2f|%.1f",
          sizes[i][0], sizes[i][1], located, detections, best, 1e3 * best / detections);
    }
  }

  /** From a cold start. Returns how many positions the last second has. */
  private static int run(List<Dwell> dwells) {
    LocateStage stage = new LocateStage(Networks.DEFAULT);
    int[] located = new int[1];
    for (Dwell dwell : dwells) {
      stage.take(dwell, dwell.micros(), Set.of(), second -> located[0] = second.positions().size());
    }
    return located[0];
  }

  private static List<Dwell> dwells(int receivers, int aircraft) {
    SimulatedNetwork network =
        new SimulatedNetwork(
            SimulatedNetwork.ring(receivers, 1),
            SimulatedNetwork.traffic(aircraft, 1),
            Instant.EPOCH,
            1);
    Networks networks = new Networks(ReceiverSettings.DEFAULTS);
    Map<String, Tracker> trackers = new HashMap<>();
    List<Dwell> dwells = new ArrayList<>();
    while (network.seconds() < SECONDS) {
      for (SiteReport sent : network.next()) {
        String name = sent.report().getReceiver();
        TrackStage.Tracked tracked =
            TrackStage.track(sent.report(), trackers.getOrDefault(name, Tracker.EMPTY));
        trackers.put(name, tracked.tracker());
        dwells.add(Dwells.of(sent.report(), tracked.tracks(), networks.sites(name, sent.site())));
      }
    }
    return dwells;
  }
}
