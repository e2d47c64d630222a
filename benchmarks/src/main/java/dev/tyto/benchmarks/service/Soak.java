package dev.tyto.benchmarks.service;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tyto.cli.simulate.SceneOptions;
import dev.tyto.radar.kernel.samples.SampleFormat;
import dev.tyto.radar.simulate.Preset;
import dev.tyto.radar.simulate.scene.Scene;
import dev.tyto.schemas.CpiReport;
import dev.tyto.schemas.view.Status;
import java.io.File;
import java.io.IOException;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Eight light, live receivers, and what the service holds, minute by minute. */
public final class Soak {
  private static final int RECEIVERS = 8;
  private static final double STAGGER_SECONDS = 5;
  private static final int SLOWDOWN = 4;
  private static final double MIB = 1 << 20;

  private Soak() {}

  /** Takes the minutes to run for. Exits with 1 if a CPI was lost, repeated or not ok. */
  public static void main(String[] arguments) throws Exception {
    int minutes = arguments.length > 0 ? Integer.parseInt(arguments[0]) : 20;
    Scene scene = lightScene();
    Map<String, String> radar = new HashMap<>(SceneOptions.of(scene));
    radar.put("blocks", "128");
    Map<String, Long> counts = new HashMap<>();
    LongAdder faults = new LongAdder();
    Consumer<CpiReport> check =
        report -> {
          long expected = counts.merge(report.getReceiver(), 1L, Long::sum) - 1;
          faults.add(report.getCpi() == expected && report.getStatus().equals(Status.OK) ? 0 : 1);
        };
    // A short retention, so that even the topics of reports reach it within the run.
    try (Rig rig = new Rig(new Loop(scene, radar), "--retention=8MB", "--partitions=8")) {
      for (int i = 0; i < RECEIVERS; i++) {
        rig.addReceiver();
        rig.watch(STAGGER_SECONDS, check);
      }
      System.out.println("minute  reports  faults  restarts  live heap MiB  state MiB  disk MiB");
      for (int minute = 1; minute <= minutes; minute++) {
        rig.watch(60, check);
        JsonNode checkpoints = rig.checkpoints();
        System.out.printf(
            Locale.ROOT,
            "%6d %8d %7d %9d %14.1f %10.2f %9.0f%n",
            minute,
            counts.values().stream().mapToLong(count -> count).sum(),
            faults.sum(),
            checkpoints.at("/counts/restored").asInt(),
            liveHeapBytes(rig.process()) / MIB,
            checkpoints.at("/latest/completed/state_size").asLong() / MIB,
            diskBytes(rig.data().toFile()) / MIB);
      }
    }
    System.exit(faults.sum() == 0 && counts.size() == RECEIVERS ? 0 : 1);
  }

  /** The paper's signal, slowed down four times, with its Doppler shifts scaled to match. */
  private static Scene lightScene() {
    Scene paper = Preset.OFDM.scene(1);
    double rateHz = paper.receiver().sampleRateHz() / SLOWDOWN;
    return new Scene(
        new Scene.Ofdm(((Scene.Ofdm) paper.broadcast()).layout(), rateHz),
        paper.frequencyHz() / SLOWDOWN,
        Scene.Receiver.ideal(rateHz, SampleFormat.CI8),
        paper.reference(),
        paper.surveillance(),
        paper.aircraft(),
        paper.seed());
  }

  /** After a full collection, which the histogram forces. Its last word is the total. */
  private static long liveHeapBytes(ProcessHandle process) throws IOException {
    Process jcmd =
        new ProcessBuilder(
                System.getProperty("java.home") + "/bin/jcmd",
                "" + process.pid(),
                "GC.class_histogram")
            .start();
    String histogram = new String(jcmd.getInputStream().readAllBytes(), UTF_8).strip();
    return Long.parseLong(histogram.substring(histogram.lastIndexOf(' ') + 1));
  }

  /** With File, since segments vanish while they are counted. */
  private static long diskBytes(File file) {
    File[] children = file.listFiles();
    return children == null ? file.length() : Stream.of(children).mapToLong(Soak::diskBytes).sum();
  }
}
