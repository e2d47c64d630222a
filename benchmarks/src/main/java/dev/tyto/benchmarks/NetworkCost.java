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
import java.util.function.Consumer;
import java.util.stream.Stream;

/** The locating stage's CPU time, at ten times the aircraft and at ten times the receivers. */
public final class NetworkCost {
  private static final int SECONDS = 160;

  /** Long enough to find the fullest sky, as the table shows. */
  private static final int COLD_SECONDS = 40;

  private static final int RUNS = 3;
  private static final ThreadMXBean THREAD = ManagementFactory.getThreadMXBean();

  /** CPU time for each detection, and how many positions there are after the cold start. */
  private record Cost(double coldMicros, double steadyMicros, int located) {}

  private NetworkCost() {}

  public static void main(String[] arguments) {
    int[][] sizes = {{4, 12}, {4, 120}, {40, 12}};
    List<List<Dwell>> inputs = Arrays.stream(sizes).map(size -> dwells(size[0], size[1])).toList();
    inputs.forEach(NetworkCost::run);
    Table table =
        new Table(
            "receivers",
            "aircraft",
            "located after 40 s",
            "detections a second",
            "µs a detection, first 40 s",
            "µs a detection after that");
    for (int i = 0; i < sizes.length; i++) {
      List<Dwell> dwells = inputs.get(i);
      List<Cost> costs = Stream.generate(() -> run(dwells)).limit(RUNS).toList();
      table.row(
          "%d|%d|%d|%.0f|%.1f|%.1f",
          sizes[i][0],
          sizes[i][1],
          costs.get(0).located,
          detections(dwells) / SECONDS,
          costs.stream().mapToDouble(Cost::coldMicros).min().orElseThrow(),
          costs.stream().mapToDouble(Cost::steadyMicros).min().orElseThrow());
    }
  }

  /** The cold start, in which every aircraft has to be found at once, is timed apart. */
  private static Cost run(List<Dwell> dwells) {
    LocateStage stage = new LocateStage(Networks.DEFAULT);
    int[] located = new int[1];
    Consumer<LocateStage.Located> out = second -> located[0] = second.positions().size();
    int cold = dwells.size() * COLD_SECONDS / SECONDS;
    double coldMicros = time(stage, dwells.subList(0, cold), out);
    int found = located[0];
    return new Cost(coldMicros, time(stage, dwells.subList(cold, dwells.size()), out), found);
  }

  private static double time(
      LocateStage stage, List<Dwell> dwells, Consumer<LocateStage.Located> out) {
    long start = THREAD.getCurrentThreadCpuTime();
    dwells.forEach(dwell -> stage.take(dwell, dwell.micros(), Set.of(), out));
    return (THREAD.getCurrentThreadCpuTime() - start) / 1e3 / detections(dwells);
  }

  private static double detections(List<Dwell> dwells) {
    return dwells.stream().mapToInt(each -> each.echoes().size()).sum();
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
