package dev.tyto.benchmarks.service;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tyto.radar.simulate.Preset;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.FutureTask;

/**
 * Live on DVB-T, from a CPI's last sample to a consumer that holds its report, and to the display.
 */
public final class Latency {
  private static final double WARM_UP_SECONDS = 40;
  private static final double CPI_SECONDS = 0.25;

  /** The display is asked this often, which adds to its figures. */
  private static final double ASK_SECONDS = 0.02;

  private Latency() {}

  /** Takes the seconds to measure each delivery for. */
  public static void main(String[] arguments) throws Exception {
    double seconds = arguments.length > 0 ? Double.parseDouble(arguments[0]) : 100;
    Loop loop =
        new Loop(Preset.DVB_T.scene(1), Map.of("waveform", "dvb-t", "cpi", "" + CPI_SECONDS));
    System.out.println("delivery       reader    reports  not ok  median s  99% s  most s");
    for (String delivery : List.of("exactly-once", "at-least-once")) {
      try (Rig rig = new Rig(loop, "--delivery=" + delivery)) {
        rig.addReceiver();
        FutureTask<Ages> shown = new FutureTask<>(() -> watchDisplay(rig, seconds));
        new Thread(shown, "display").start();
        rig.watch(WARM_UP_SECONDS, report -> {});
        Ages consumed = new Ages();
        rig.watch(seconds, report -> consumed.add(Rig.ageSeconds(report), report.getStatus()));
        print(delivery, "consumer", consumed);
        print(delivery, "display", shown.get());
      }
    }
  }

  /** A CPI that the display skips is as late as the next that it shows. */
  private static Ages watchDisplay(Rig rig, double seconds) throws Exception {
    Ages ages = new Ages();
    long start = System.nanoTime();
    long latest = -1;
    String query = "";
    for (double at = 0; at < WARM_UP_SECONDS + seconds; at = (System.nanoTime() - start) / 1e9) {
      JsonNode view = rig.news(query).path("view");
      JsonNode report = view.path("report");
      for (long cpi = report.path("cpi").asLong(-1); latest < cpi; latest++) {
        double end =
            (report.get("firstSample").asDouble() + report.get("sampleCount").asDouble())
                / report.get("sampleRateHz").asDouble();
        if (at > WARM_UP_SECONDS) {
          ages.add(
              Rig.ageSeconds(report.get("stream").asText(), end - (cpi - latest - 1) * CPI_SECONDS),
              report.get("status").asText());
        }
      }
      query =
          "epoch=%s&frames=%s&moments=%s"
              .formatted(
                  view.path("epoch").asText(),
                  view.path("frames").asText(),
                  view.path("moments").asText());
      Thread.sleep(Math.round(ASK_SECONDS * 1e3));
    }
    return ages;
  }

  private static void print(String delivery, String reader, Ages ages) {
    System.out.printf(
        Locale.ROOT,
        "%-14s %-9s %7d %7d %9.3f %6.3f %7.3f%n",
        delivery,
        reader,
        ages.count(),
        ages.notOk(),
        ages.rank(0.5),
        ages.rank(0.99),
        ages.rank(1));
  }
}
