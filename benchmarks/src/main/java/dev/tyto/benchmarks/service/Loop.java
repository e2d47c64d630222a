package dev.tyto.benchmarks.service;

import dev.tyto.cli.simulate.SceneOptions;
import dev.tyto.io.ChunkSet;
import dev.tyto.io.ChunkSource;
import dev.tyto.radar.cpi.WindowPlan;
import dev.tyto.radar.kernel.samples.SampleFormat;
import dev.tyto.radar.settings.ReceiverSettings;
import dev.tyto.radar.simulate.Preset;
import dev.tyto.radar.simulate.Simulator;
import dev.tyto.radar.simulate.scene.Scene;
import dev.tyto.schemas.IqChunk;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** A few CPIs of a scene, simulated once and sent for ever, so that the load costs little. */
final class Loop {
  private static final double SECONDS = 1;

  private final Scene scene;
  private final double slowdown;
  private final List<String> options = new ArrayList<>();
  private final int sampleBytes;
  private final int cpi;
  private final int samples;
  private final List<byte[]> channels;

  /** Takes the radar options for the scene, by their names. */
  Loop(Scene scene, Map<String, String> radar) {
    this(scene, radar, 1);
  }

  private Loop(Scene scene, Map<String, String> radar, double slowdown) {
    this.scene = scene;
    this.slowdown = slowdown;
    radar.forEach((name, value) -> options.add("--" + name + "=" + value));
    cpi = WindowPlan.of(ReceiverSettings.of(radar).forReceiver(""), rateHz()).cpiSamples();
    samples = cpi * (int) Math.max(1, Math.round(SECONDS * slowdown * rateHz() / cpi));
    sampleBytes = scene.receiver().format().bytesPerSample();
    Simulator simulator = new Simulator(scene);
    channels = simulator.buffers(samples);
    simulator.read(channels, samples);
  }

  /** The paper's signal, played slowly at a lower frequency, which keeps its range rates. */
  static Loop slow(double slowdown, int blocks) {
    Scene paper = Preset.OFDM.scene(1);
    Map<String, String> radar = new HashMap<>(SceneOptions.of(paper));
    radar.put("blocks", Integer.toString(blocks));
    Scene.Receiver bytes = Scene.Receiver.ideal(paper.receiver().sampleRateHz(), SampleFormat.CI8);
    return new Loop(paper.with(bytes), radar, slowdown);
  }

  List<String> options() {
    return options;
  }

  int cpiSamples() {
    return cpi;
  }

  /** Each channel's samples. */
  List<byte[]> channels() {
    return channels;
  }

  double rateHz() {
    return scene.receiver().sampleRateHz() / slowdown;
  }

  /** The first two channels' chunks from this sample on, of a stream that began at this time. */
  ChunkSet at(String receiver, long startMicros, long first) {
    return at(receiver, startMicros, first, ChunkSource.usualSamples(rateHz(), sampleBytes));
  }

  /** The same, of at most so many samples. */
  ChunkSet at(String receiver, long startMicros, long first, int most) {
    int offset = (int) (first % samples);
    int count = Math.min(samples - offset, most);
    Function<byte[], IqChunk> chunk =
        bytes ->
            new IqChunk(
                receiver,
                Long.toString(startMicros),
                first,
                startMicros + Math.round(first * 1e6 / rateHz()),
                rateHz(),
                scene.frequencyHz() / slowdown,
                scene.receiver().format().label(),
                false,
                ByteBuffer.wrap(bytes, offset * sampleBytes, count * sampleBytes),
                null);
    return new ChunkSet(chunk.apply(channels.get(0)), List.of(chunk.apply(channels.get(1))), count);
  }
}
