package dev.tyto.benchmarks.service;

import dev.tyto.io.ChunkSet;
import dev.tyto.io.ChunkSource;
import dev.tyto.radar.cpi.WindowPlan;
import dev.tyto.radar.settings.ReceiverSettings;
import dev.tyto.radar.simulate.Simulator;
import dev.tyto.radar.simulate.scene.Scene;
import dev.tyto.schemas.IqChunk;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** A few CPIs of a scene, simulated once and sent for ever, so that the load costs little. */
final class Loop {
  private static final double SECONDS = 1;

  private final Scene scene;
  private final List<String> options = new ArrayList<>();
  private final int sampleBytes;
  private final int samples;
  private final List<byte[]> channels;

  /** Takes the radar options for the scene, by their names. */
  Loop(Scene scene, Map<String, String> radar) {
    this.scene = scene;
    radar.forEach((name, value) -> options.add("--" + name + "=" + value));
    int cpi = WindowPlan.of(ReceiverSettings.of(radar).forReceiver(""), rateHz()).cpiSamples();
    samples = cpi * (int) Math.max(1, Math.round(SECONDS * rateHz() / cpi));
    sampleBytes = scene.receiver().format().bytesPerSample();
    Simulator simulator = new Simulator(scene);
    channels = simulator.buffers(samples);
    simulator.read(channels, samples);
  }

  List<String> options() {
    return options;
  }

  /** Each channel's samples. */
  List<byte[]> channels() {
    return channels;
  }

  double rateHz() {
    return scene.receiver().sampleRateHz();
  }

  /** The first two channels' chunks from this sample on, of a stream that began at this time. */
  ChunkSet at(String receiver, long startMicros, long first) {
    int offset = (int) (first % samples);
    int count = Math.min(samples - offset, ChunkSource.usualSamples(rateHz(), sampleBytes));
    Function<byte[], IqChunk> chunk =
        bytes ->
            new IqChunk(
                receiver,
                Long.toString(startMicros),
                first,
                startMicros + Math.round(first * 1e6 / rateHz()),
                rateHz(),
                scene.frequencyHz(),
                scene.receiver().format().label(),
                false,
                ByteBuffer.wrap(bytes, offset * sampleBytes, count * sampleBytes),
                null);
    return new ChunkSet(chunk.apply(channels.get(0)), List.of(chunk.apply(channels.get(1))), count);
  }
}
