package dev.tyto.cli.simulate;

import dev.tyto.io.ChunkSet;
import dev.tyto.io.ChunkSource;
import dev.tyto.io.source.InputRequest.Channels;
import dev.tyto.radar.simulate.Simulator;
import dev.tyto.radar.simulate.scene.ElementArray;
import dev.tyto.radar.simulate.scene.Scene;
import dev.tyto.schemas.IqChunk;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;

/** A scene as an endless stream of chunks. */
public final class SimulatedReceiver {
  private final Scene scene;
  private final Simulator simulator;
  private final String receiver;
  private final long startMicros;
  private final int chunkSamples;
  private final List<byte[]> buffers;

  /** The stream is named after its start, which is time 0 of {@link Scene#truthAt}. */
  public SimulatedReceiver(Scene scene, String receiver, Instant start) {
    this.scene = scene;
    this.receiver = receiver;
    simulator = new Simulator(scene);
    startMicros = ChronoUnit.MICROS.between(Instant.EPOCH, start);
    int sampleBytes = scene.receiver().format().bytesPerSample();
    chunkSamples = ChunkSource.usualSamples(scene.receiver().sampleRateHz(), sampleBytes);
    buffers = simulator.buffers(chunkSamples);
  }

  /** The next chunks, whose samples last until the next call. */
  public ChunkSet next() {
    long first = simulator.position();
    simulator.read(buffers, chunkSamples);
    ElementArray array = scene.array();
    return ChunkSet.of(
        array == null ? new Channels(0, 1) : new Channels(0, array.channels()),
        buffers.stream().map(samples -> chunk(first, samples)).toList(),
        chunkSamples);
  }

  private IqChunk chunk(long first, byte[] samples) {
    double rateHz = scene.receiver().sampleRateHz();
    return new IqChunk(
        receiver,
        Long.toHexString(startMicros),
        first,
        startMicros + Math.round(first * 1e6 / rateHz),
        rateHz,
        scene.frequencyHz(),
        scene.receiver().format().label(),
        false,
        ByteBuffer.wrap(samples),
        null);
  }
}
