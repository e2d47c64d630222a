package dev.tyto.benchmarks.service;

import dev.tyto.radar.simulate.Preset;
import dev.tyto.schemas.view.Status;
import java.time.Duration;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.atomic.DoubleAdder;

/** What a live DAB receiver costs the service alone, and as one of ten. */
public final class Crowd {
  private static final int MANY = 10;
  private static final double WARM_UP_SECONDS = 60;

  private Crowd() {}

  /** Takes the seconds to measure each load for. */
  public static void main(String[] arguments) throws Exception {
    double seconds = arguments.length > 0 ? Double.parseDouble(arguments[0]) : 30;
    try (Rig rig =
        new Rig(new Loop(Preset.DAB.scene(1), Map.of("waveform", "dab")), "--retention=256MB")) {
      rig.addReceiver();
      rig.watch(WARM_UP_SECONDS, report -> {});
      double alone = cost(rig, 1, seconds);
      for (int i = 1; i < MANY; i++) {
        rig.addReceiver();
      }
      rig.watch(WARM_UP_SECONDS / 3, report -> {});
      double crowded = cost(rig, MANY, seconds);
      System.out.printf(
          Locale.ROOT,
          "One of ten costs %.2f times as much as one alone; each further one, %.3f CPU s per s.%n",
          crowded / alone,
          (MANY * crowded - alone) / (MANY - 1));
    }
  }

  /** The service's CPU seconds for each second of signal that it reported on. */
  private static double cost(Rig rig, int receivers, double seconds) {
    Duration before = rig.process().info().totalCpuDuration().orElseThrow();
    DoubleAdder signal = new DoubleAdder();
    Map<String, Long> counts = new HashMap<>();
    rig.watch(
        seconds,
        report -> {
          if (report.getStatus().equals(Status.OK)) {
            signal.add(report.getSampleCount() / report.getSampleRateHz());
            counts.merge(report.getReceiver(), 1L, Long::sum);
          }
        });
    double cpu =
        rig.process().info().totalCpuDuration().orElseThrow().minus(before).toMillis() / 1e3;
    System.out.printf(
        Locale.ROOT,
        "%2d of %2d receivers reported on %.1f s of signal in %.0f s, at %.3f CPU s per s%n",
        counts.size(),
        receivers,
        signal.sum(),
        seconds,
        cpu / signal.sum());
    return cpu / signal.sum();
  }
}
