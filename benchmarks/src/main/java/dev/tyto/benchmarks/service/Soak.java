package dev.tyto.benchmarks.service;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tyto.cli.embedded.DataFolder;
import dev.tyto.schemas.CpiReport;
import dev.tyto.schemas.view.Status;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/** Eight light, live receivers that come and go, and what the service holds, minute by minute. */
public final class Soak {
  private static final int RECEIVERS = 8;
  private static final int NEW_EACH_MINUTE = 5;
  private static final int SLOWDOWN = 32;
  private static final double MIB = 1 << 20;

  /** With sites, the locating stage holds state too. */
  private static final String SITES =
      "rx-latitude = 51.5\nrx-longitude = -1\ntx-latitude = 51.6\ntx-longitude = -1.2\n";

  private final Map<String, CpiReport> latest = new HashMap<>();
  private long reports;
  private long faults;

  private Soak() {}

  /** Takes the minutes to run for. Exits with 1 if a CPI was lost, repeated or not ok. */
  public static void main(String[] arguments) throws Exception {
    Soak soak = new Soak();
    soak.run(arguments.length > 0 ? Integer.parseInt(arguments[0]) : 60);
    System.exit(soak.faults == 0 && soak.latest.size() > RECEIVERS ? 0 : 1);
  }

  private void run(int minutes) throws Exception {
    // A short retention and memory, so that both are reached within the run.
    try (DataFolder scratch = DataFolder.temporary();
        Rig rig =
            new Rig(
                Loop.slow(SLOWDOWN, 128),
                "--retention=8MB",
                "--partitions=1",
                "--forget-after=60s",
                "--config=" + Files.writeString(scratch.root().resolve("sites.conf"), SITES))) {
      for (int i = 0; i < RECEIVERS; i++) {
        rig.addReceiver();
      }
      System.out.println(
          "minute  receivers  reports  faults  restarts  threads  live heap MiB  state MiB  topics MiB  other files MiB");
      for (int minute = 1; minute <= minutes; minute++) {
        for (int i = 0; i < NEW_EACH_MINUTE; i++) {
          rig.watch(60.0 / NEW_EACH_MINUTE, this::check);
          rig.dropReceiver();
          rig.addReceiver();
        }
        print(minute, rig);
      }
    }
  }

  /** Only the CPI in which a receiver stopped may be other than ok. */
  private void check(CpiReport report) {
    CpiReport before = latest.put(report.getReceiver(), report);
    boolean inOrder = report.getCpi() == (before == null ? 0 : before.getCpi() + 1);
    boolean sound =
        report.getStatus().equals(Status.OK) || report.getStatus().equals(Status.INCOMPLETE);
    reports++;
    faults += inOrder && sound && (before == null || before.getStatus().equals(Status.OK)) ? 0 : 1;
  }

  private void print(int minute, Rig rig) throws IOException {
    JsonNode checkpoints = rig.checkpoints();
    File data = rig.data().toFile();
    System.out.printf(
        Locale.ROOT,
        "%6d %10d %8d %7d %9d %8d %14.1f %10.2f %11.0f %16.1f%n",
        minute,
        latest.size(),
        reports,
        faults,
        checkpoints.at("/counts/restored").asInt(),
        jcmd(rig, "Thread.print").lines().filter(line -> line.startsWith("\"")).count(),
        liveHeapBytes(rig) / MIB,
        checkpoints.at("/latest/completed/state_size").asLong() / MIB,
        diskBytes(data, true) / MIB,
        diskBytes(data, false) / MIB);
  }

  /** After a full collection, which the histogram forces. Its last word is the total. */
  private static long liveHeapBytes(Rig rig) throws IOException {
    String histogram = jcmd(rig, "GC.class_histogram").strip();
    return Long.parseLong(histogram.substring(histogram.lastIndexOf(' ') + 1));
  }

  private static String jcmd(Rig rig, String command) throws IOException {
    Process jcmd =
        new ProcessBuilder(
                System.getProperty("java.home") + "/bin/jcmd", "" + rig.process().pid(), command)
            .start();
    return new String(jcmd.getInputStream().readAllBytes(), UTF_8);
  }

  /**
   * Of the radar's topics, or of all else. With File, since segments vanish while they are counted.
   */
  private static long diskBytes(File file, boolean topics) {
    File[] children = file.listFiles();
    if (children == null) {
      return file.getParentFile().getName().startsWith("tyto.") == topics ? file.length() : 0;
    }
    return Stream.of(children).mapToLong(child -> diskBytes(child, topics)).sum();
  }
}
