package dev.tyto.job.operator;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tyto.job.report.ScanStage;
import dev.tyto.job.report.Scanned;
import dev.tyto.job.window.Channel;
import dev.tyto.job.window.Cut;
import dev.tyto.job.window.WindowAssembler;
import dev.tyto.job.wire.NumberedScan;
import dev.tyto.job.wire.Overrides;
import dev.tyto.job.wire.SolvedCpi;
import dev.tyto.radar.cpi.WindowPlan;
import dev.tyto.radar.map.MapRate;
import dev.tyto.radar.settings.RadarSettings;
import dev.tyto.radar.settings.ReceiverSettings;
import dev.tyto.radar.simulate.Preset;
import dev.tyto.radar.simulate.Simulator;
import dev.tyto.radar.simulate.scene.Scene;
import dev.tyto.schemas.CpiReport;
import dev.tyto.schemas.IqChunk;
import dev.tyto.schemas.Trouble;
import dev.tyto.topics.Topic;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import org.apache.flink.core.memory.DataInputDeserializer;
import org.apache.flink.core.memory.DataOutputSerializer;
import org.apache.flink.runtime.checkpoint.OperatorSubtaskState;
import org.apache.flink.streaming.util.KeyedOneInputStreamOperatorTestHarness;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

class SolveInOrderTest {
  private static final int CPIS = 30;
  private static final int HALF = CPIS / 2;
  private static final ReceiverSettings PAPER =
      ReceiverSettings.of(
          Map.of(
              "waveform", "ofdm",
              "fft-size", "64",
              "carriers", "50",
              "prefix", "32",
              "constellation", "qpsk",
              "blocks", "16"));

  /** The paper's scene, scanned, as it crosses the network. The solver changes what it is given. */
  private static final List<byte[]> SCANS = new ArrayList<>();

  @BeforeAll
  static void scan() throws IOException {
    Scene scene = Preset.OFDM.scene(1);
    RadarSettings settings = PAPER.forReceiver("roof");
    double rateHz = scene.receiver().sampleRateHz();
    int samples = (int) WindowPlan.of(settings, rateHz).windowEnd(CPIS - 1);
    byte[][] bytes = new byte[2][8 * samples];
    new Simulator(scene).read(List.of(bytes), samples);
    WindowAssembler assembler = new WindowAssembler();
    List<Cut> cuts = new ArrayList<>();
    for (Channel channel : Channel.values()) {
      ByteBuffer own = ByteBuffer.wrap(bytes[channel == Channel.REFERENCE ? 0 : 1]);
      IqChunk chunk =
          new IqChunk(
              "roof", "a", 0L, 0L, rateHz, scene.frequencyHz(), "cf32_le", false, own, null);
      assembler.add(channel, chunk, settings, cuts::add);
    }
    ScanStage stage = new ScanStage(MapRate.LIVE);
    for (Cut cut : cuts) {
      DataOutputSerializer out = new DataOutputSerializer(1024);
      new NumberedScan.Bytes()
          .write(
              new NumberedScan("roof", SCANS.size(), Overrides.NONE, stage.scan(cut, settings)),
              out);
      SCANS.add(out.getCopyOfBuffer());
    }
  }

  @Test
  void theWarmStartSurvivesASnapshotAndRestore() throws Exception {
    OperatorSubtaskState snapshot;
    List<CpiReport> undisturbed;
    try (var harness = open(null)) {
      solve(harness, turns(0, HALF));
      snapshot = harness.snapshot(1, 0);
      undisturbed = solve(harness, turns(HALF, CPIS)).subList(HALF, CPIS);
    }
    try (var harness = open(snapshot)) {
      List<CpiReport> restored = solve(harness, turns(HALF, CPIS));
      assertThat(restored).isEqualTo(undisturbed);
      assertThat(restored.get(0).getSolver().getWarmStarts()).isPositive();
    }
    try (var harness = open(null)) {
      NumberedScan withoutState =
          new NumberedScan("roof", 0, Overrides.NONE, turns(HALF, CPIS).get(0).scanned());
      var cold = solve(harness, List.of(withoutState)).get(0).getSolver();
      assertThat(cold.getWarmStarts()).isZero();
      assertThat(cold.getIterations())
          .isGreaterThan(undisturbed.get(0).getSolver().getIterations());
    }
  }

  @Test
  void aLastingTroubleStaysOnTheReportsThroughARestoreUntilTheNextCheckup() throws Exception {
    List<Trouble> found = List.of(new Trouble("clipping", "Much.", "Lower the gain.", 0L));
    OperatorSubtaskState snapshot;
    try (var harness = open(null)) {
      solve(harness, List.of(checkedUp(0, found)));
      snapshot = harness.snapshot(1, 0);
    }
    try (var harness = open(snapshot)) {
      assertThat(solve(harness, List.of(turns(1, 2).get(0), checkedUp(2, List.of()))))
          .map(CpiReport::getTroubles)
          .containsExactly(found, List.of());
    }
  }

  private static NumberedScan checkedUp(int turn, List<Trouble> lasting) throws IOException {
    Scanned plain = Objects.requireNonNull(turns(turn, turn + 1).get(0).scanned());
    return new NumberedScan(
        "roof", turn, Overrides.NONE, new Scanned(plain.report(), plain.scan(), lasting));
  }

  @Test
  void scansThatOvertakeEachOtherGiveTheSameReports() throws Exception {
    List<NumberedScan> shuffled = turns(0, CPIS);
    Collections.shuffle(shuffled, new Random(1));
    try (var ordered = open(null);
        var overtaken = open(null)) {
      assertThat(solve(overtaken, shuffled))
          .hasSize(CPIS)
          .isEqualTo(solve(ordered, turns(0, CPIS)));
    }
  }

  @Test
  void aReceiverThatComesBackAheadOfItsFarewellStartsCold() throws Exception {
    try (var harness = open(null)) {
      solve(harness, turns(0, 2));
      assertThat(solve(harness, turns(0, 1))).hasSize(2);
      List<CpiReport> reports =
          solve(harness, List.of(new NumberedScan("roof", 2, Overrides.NONE, null)));
      assertThat(reports).hasSize(3).last().isEqualTo(reports.get(0));
    }
  }

  @Test
  void shortCpisPublishEveryReportButFewMaps() throws Exception {
    try (var harness = open(null)) {
      solve(harness, turns(0, CPIS));
      assertThat(harness.extractOutputValues()).hasSize(CPIS);
      assertThat(Harnesses.published(harness, Topic.MAPS)).hasSize(2);
    }
  }

  private static KeyedOneInputStreamOperatorTestHarness<String, NumberedScan, SolvedCpi> open(
      OperatorSubtaskState snapshot) throws Exception {
    return Harnesses.keyed(new SolveInOrder(), NumberedScan::receiver, SolvedCpi.TYPE, snapshot);
  }

  private static List<NumberedScan> turns(int from, int to) throws IOException {
    List<NumberedScan> turns = new ArrayList<>();
    for (byte[] scan : SCANS.subList(from, to)) {
      turns.add(new NumberedScan.Bytes().read(new DataInputDeserializer(scan)));
    }
    return turns;
  }

  private static List<CpiReport> solve(
      KeyedOneInputStreamOperatorTestHarness<String, NumberedScan, SolvedCpi> harness,
      List<NumberedScan> turns)
      throws Exception {
    for (NumberedScan turn : turns) {
      harness.processElement(turn, 0);
    }
    return harness.extractOutputValues().stream().map(SolvedCpi::report).toList();
  }
}
