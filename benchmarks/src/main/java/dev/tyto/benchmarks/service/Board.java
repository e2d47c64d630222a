package dev.tyto.benchmarks.service;

import dev.tyto.radar.simulate.Preset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * A live DAB receiver on what a small board offers: one core, 128-bit vectors and 512 MiB of heap.
 */
public final class Board {
  private static final double WARM_UP_SECONDS = 40;

  /** The heap that the launcher picks on a machine of 1 GiB. */
  private static final String JAVA = "-XX:MaxVectorSize=16 -Xmx512m -Xms256m -Xmn102m";

  private Board() {}

  /** Takes the seconds to measure for. Needs Linux. */
  public static void main(String[] arguments) throws Exception {
    double seconds = arguments.length > 0 ? Double.parseDouble(arguments[0]) : 60;
    Loop loop = new Loop(Preset.DAB.scene(1), Map.of("waveform", "dab"));
    try (Rig rig = new Rig(List.of("taskset", "-c", "0", "env", "TYTO_JAVA_OPTS=" + JAVA), loop)) {
      rig.addReceiver();
      rig.watch(WARM_UP_SECONDS, report -> {});
      Duration before = rig.process().info().totalCpuDuration().orElseThrow();
      Ages ages = new Ages();
      rig.watch(seconds, report -> ages.add(Rig.ageSeconds(report), report.getStatus()));
      Duration spent = rig.process().info().totalCpuDuration().orElseThrow().minus(before);
      String status = Files.readString(Path.of("/proc/" + rig.process().pid() + "/status"));
      System.out.printf(
          Locale.ROOT,
          "%d reports in %.0f s, %d not ok, at most %.2f s old; %.2f CPU s per s; at most %d MiB of memory%n",
          ages.count(),
          seconds,
          ages.notOk(),
          ages.rank(1),
          spent.toMillis() / 1e3 / seconds,
          Long.parseLong(status.replaceFirst("(?s).*VmHWM:\\s*(\\d+).*", "$1")) >> 10);
    }
  }
}
