package dev.tyto.benchmarks.cluster;

import dev.tyto.cli.simulate.SceneFiles;
import dev.tyto.cli.simulate.SceneOptions;
import dev.tyto.cli.simulate.SimulatedNetwork;
import dev.tyto.radar.kernel.samples.SampleFormat;
import dev.tyto.radar.simulate.Preset;
import dev.tyto.radar.simulate.scene.ElementArray;
import dev.tyto.radar.simulate.scene.Scene;
import dev.tyto.schemas.feed.SiteReport;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Writes what the senders play: a light array's recording, three sites' reports, and ADS-B. */
public final class Inputs {
  private static final Instant START = Instant.parse("2026-03-01T12:00:00Z");

  /** The paper's signal and carrier are slowed alike, which keeps its Doppler cells. */
  private static final int SLOWDOWN = 4;

  private static final int RECORDING_SECONDS = 4;

  private Inputs() {}

  /** Takes the folder, the seconds of the network, and the seed. */
  public static void main(String[] arguments) throws IOException {
    Path folder = Path.of(arguments[0]);
    writeArray(folder);
    writeNetwork(folder, Integer.parseInt(arguments[1]), Long.parseLong(arguments[2]));
  }

  private static void writeArray(Path folder) throws IOException {
    Scene paper = Preset.OFDM.scene(1, 1);
    double rateHz = paper.receiver().sampleRateHz() / SLOWDOWN;
    Scene scene =
        new Scene(
                new Scene.Ofdm(((Scene.Ofdm) paper.broadcast()).layout(), rateHz),
                paper.frequencyHz() / SLOWDOWN,
                Scene.Receiver.ideal(rateHz, SampleFormat.CI8),
                paper.reference(),
                paper.surveillance(),
                paper.aircraft(),
                paper.seed())
            .withArray(ElementArray.line(3, 0.07 * SLOWDOWN, 20, 80));
    SceneFiles.named(folder.resolve("array"))
        .write(scene, Math.round(RECORDING_SECONDS * rateHz), share -> {});
    Map<String, String> options = new TreeMap<>(SceneOptions.of(scene));
    options.putAll(Map.of("blocks", "32", "max-range", "40km", "max-rate", "250"));
    List<String> lines = new ArrayList<>(List.of("[array]"));
    options.forEach((key, value) -> lines.add(key + " = " + value));
    Files.write(folder.resolve("radar.conf"), lines);
  }

  /** Each file has a line for each CPI. */
  private static void writeNetwork(Path folder, int seconds, long seed) throws IOException {
    SimulatedNetwork network =
        new SimulatedNetwork(
            SimulatedNetwork.ring(3, seed), SimulatedNetwork.traffic(4, seed), START, seed);
    Map<String, List<String>> feeds = new TreeMap<>();
    while (network.seconds() < seconds) {
      feeds.computeIfAbsent("adsb", name -> new ArrayList<>()).add(network.adsb(network.seconds()));
      for (SiteReport sent : network.next()) {
        feeds
            .computeIfAbsent(sent.report().getReceiver(), name -> new ArrayList<>())
            .add(sent.toJson());
      }
    }
    for (var feed : feeds.entrySet()) {
      Files.write(folder.resolve(feed.getKey() + ".jsonl"), feed.getValue());
    }
  }
}
