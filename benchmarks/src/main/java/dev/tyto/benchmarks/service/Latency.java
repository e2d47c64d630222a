package dev.tyto.benchmarks.service;

import dev.tyto.radar.simulate.Preset;
import dev.tyto.schemas.view.Status;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Live on DVB-T, from a CPI's last sample to a consumer that holds its report. */
public final class Latency {
  private static final double WARM_UP_SECONDS = 40;
  private static final double CPI_SECONDS = 0.25;

  private Latency() {}

  /** Takes the seconds to measure each delivery for. */
  public static void main(String[] arguments) throws Exception {
    double seconds = arguments.length > 0 ? Double.parseDouble(arguments[0]) : 100;
    Loop loop =
        new Loop(Preset.DVB_T.scene(1), Map.of("waveform", "dvb-t", "cpi", "" + CPI_SECONDS));
    System.out.println("delivery       reports  not ok  median s  99% s  most s");
    for (String delivery : List.of("exactly-once", "at-least-once")) {
      try (Rig rig = new Rig(loop, "--delivery=" + delivery)) {
        rig.addReceiver();
        rig.watch(WARM_UP_SECONDS, report -> {});
        List<Double> ages = new ArrayList<>();
        List<String> statuses = new ArrayList<>();
        rig.watch(
            seconds,
            report -> {
              ages.add(Rig.ageSeconds(report));
              statuses.add(report.getStatus());
            });
        Collections.sort(ages);
        System.out.printf(
            Locale.ROOT,
            "%-14s %7d %7d %9.3f %6.3f %7.3f%n",
            delivery,
            ages.size(),
            ages.size() - Collections.frequency(statuses, Status.OK),
            rank(ages, 0.5),
            rank(ages, 0.99),
            rank(ages, 1));
      }
    }
  }

  private static double rank(List<Double> sorted, double share) {
    return sorted.isEmpty() ? Double.NaN : sorted.get((int) Math.ceil(share * sorted.size()) - 1);
  }
}
