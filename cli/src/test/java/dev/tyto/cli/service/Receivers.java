package dev.tyto.cli.service;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tyto.cli.simulate.SimulatedReceiver;
import dev.tyto.io.ChunkSet;
import dev.tyto.job.RadarJob;
import dev.tyto.job.report.ScanStage;
import dev.tyto.job.report.SolveStage;
import dev.tyto.job.window.Channel;
import dev.tyto.job.window.Cut;
import dev.tyto.job.window.WindowAssembler;
import dev.tyto.radar.map.MapRate;
import dev.tyto.radar.settings.RadarSettings;
import dev.tyto.radar.settings.ReceiverSettings;
import dev.tyto.radar.simulate.Preset;
import dev.tyto.radar.simulate.scene.ElementArray;
import dev.tyto.radar.simulate.scene.Scene;
import dev.tyto.schemas.CpiReport;
import dev.tyto.schemas.IqChunk;
import dev.tyto.schemas.codec.ChunkCodec;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Cheap simulated receivers, and what an undisturbed radar reports on them. */
final class Receivers {
  /** The paper's signal, with 25 CPIs a second. */
  static final List<String> OPTIONS =
      List.of(
          "--waveform=ofdm",
          "--fft-size=64",
          "--carriers=50",
          "--prefix=32",
          "--constellation=qpsk",
          "--blocks=128");

  /** The receiver of this name has three elements beside its reference, as this file says. */
  static final String ARRAY = "array";

  static final String ARRAY_CONFIG = "--config=src/test/resources/array.conf";

  static final ReceiverSettings SETTINGS = RadarJob.of(OPTIONS.toArray(String[]::new)).settings();
  static final Instant START = Instant.parse("2026-01-01T00:00:00Z");

  private Receivers() {}

  /** A whole stream, in chunks of 50 ms and an empty last one. The name picks the aircraft. */
  static List<ChunkSet> stream(String receiver, double seconds, Instant start) {
    Scene scene = Preset.OFDM.scene(receiver.hashCode());
    SimulatedReceiver simulated =
        new SimulatedReceiver(
            receiver.equals(ARRAY) ? scene.withArray(ElementArray.line(3, 0.07, 20, 80)) : scene,
            receiver,
            start);
    List<ChunkSet> sets = new ArrayList<>();
    for (double done = 0; done < seconds - 1e-6; done += sets.get(0).seconds()) {
      ChunkSet chunks = simulated.next();
      sets.add(
          new ChunkSet(
              copy(chunks.reference()),
              chunks.elements().stream().map(Receivers::copy).toList(),
              chunks.sampleCount()));
    }
    sets.add(sets.get(sets.size() - 1).ending());
    return sets;
  }

  static List<ChunkSet> stream(String receiver, double seconds) {
    return stream(receiver, seconds, START);
  }

  static IqChunk copy(IqChunk chunk) {
    return ChunkCodec.decode(ByteBuffer.wrap(ChunkCodec.encode(chunk)));
  }

  /** The reports of the two stages, with no Kafka, Flink or fault between them. */
  static List<CpiReport> undisturbed(List<ChunkSet> stream) {
    RadarSettings settings =
        RadarJob.of(Stream.concat(OPTIONS.stream(), Stream.of(ARRAY_CONFIG)).toArray(String[]::new))
            .settings()
            .forReceiver(stream.get(0).reference().getReceiver());
    WindowAssembler assembler = new WindowAssembler();
    List<Cut> cuts = new ArrayList<>();
    for (ChunkSet chunks : stream) {
      assembler.add(Channel.REFERENCE, chunks.reference(), settings, cuts::add);
      chunks
          .elements()
          .forEach(element -> assembler.add(Channel.SURVEILLANCE, element, settings, cuts::add));
    }
    ScanStage scanner = new ScanStage(MapRate.LIVE);
    SolveStage solver = new SolveStage();
    SolveStage.Memory memory = SolveStage.Memory.NONE;
    List<CpiReport> reports = new ArrayList<>();
    for (Cut cut : cuts) {
      SolveStage.Solved solved = solver.solve(scanner.scan(cut, settings), memory);
      memory = solved.memory();
      reports.add(solved.report());
    }
    assertThat(reports).isNotEmpty().allMatch(report -> !report.getDetections().isEmpty());
    return reports;
  }
}
