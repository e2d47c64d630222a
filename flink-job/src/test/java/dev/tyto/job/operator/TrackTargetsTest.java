package dev.tyto.job.operator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import dev.tyto.job.settings.SettingsCache;
import dev.tyto.job.wire.Overrides;
import dev.tyto.job.wire.ReportFormat;
import dev.tyto.job.wire.SolvedCpi;
import dev.tyto.radar.settings.ReceiverSettings;
import dev.tyto.schemas.CpiReport;
import dev.tyto.schemas.Detection;
import dev.tyto.schemas.SolverStatistics;
import dev.tyto.schemas.Track;
import dev.tyto.schemas.TrackReport;
import dev.tyto.schemas.codec.PublishedCodec;
import dev.tyto.topics.Topic;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.apache.flink.runtime.checkpoint.OperatorSubtaskState;
import org.apache.flink.streaming.util.KeyedOneInputStreamOperatorTestHarness;
import org.junit.jupiter.api.Test;

class TrackTargetsTest {

  @Test
  void aTrackKeepsItsIdThroughRestartsOfTheJobAndOfTheSender() throws Exception {
    OperatorSubtaskState saved;
    try (var before = harness(null)) {
      for (int second = 0; second < 4; second++) {
        before.processElement(report("roof", "first", second, "ok"), 0);
      }
      saved = before.snapshot(1, 0);
    }
    try (var after = harness(saved)) {
      for (int second = 4; second < 14; second++) {
        after.processElement(report("roof", "second", second, "no-lock"), 0);
      }
      after.processElement(report("roof", "second", 14, "ok"), 0);
      after.processElement(report("mast", "first", 15, "ok"), 0);

      List<TrackReport> published =
          Harnesses.published(after, Topic.TRACKS).stream()
              .map(p -> PublishedCodec.TRACKS.decode(p.record()))
              .toList();
      assertThat(published).hasSize(12);
      assertThat(Harnesses.published(after, Topic.DETECTIONS)).hasSize(12);
      assertThat(published.get(9).getTracks())
          .extracting(Track::getId, Track::getCoastSeconds, Track::getDetection)
          .containsExactly(tuple(1L, 10.0, null));
      assertThat(published.get(10).getTracks())
          .extracting(Track::getId, Track::getHits, Track::getAgeSeconds, Track::getDetection)
          .containsExactly(tuple(1L, 5L, 14.0, 0));
      assertThat(published.get(10).getTracks().get(0).getDopplerHz()).isCloseTo(200, within(0.5));
      assertThat(published.get(11).getTracks()).as("another receiver's").isEmpty();
    }
  }

  @Test
  void aSilentReceiverLeavesNoStateButAJobThatWasDownForgetsNobody() throws Exception {
    long year = Duration.ofDays(365).toMillis();
    try (var harness = harness(null)) {
      harness.processElement(report("roof", "first", 0, "ok"), 0);
      int held = harness.numKeyedStateEntries();
      for (int tick = 0; tick < 10; tick++) {
        harness.setProcessingTime(year + 10_000L * tick);
      }
      assertThat(harness.numKeyedStateEntries()).isEqualTo(held).isPositive();
      harness.setProcessingTime(year + 100_000);
      assertThat(harness.numKeyedStateEntries() + harness.numProcessingTimeTimers()).isZero();
    }
  }

  private static KeyedOneInputStreamOperatorTestHarness<String, SolvedCpi, CpiReport> harness(
      OperatorSubtaskState saved) throws Exception {
    return Harnesses.keyed(
        new TrackTargets(new SettingsCache(ReceiverSettings.DEFAULTS), Duration.ofSeconds(100)),
        SolvedCpi::receiver,
        ReportFormat.TYPE,
        saved);
  }

  private static SolvedCpi report(String receiver, String stream, int second, String status) {
    CpiReport report = new CpiReport();
    report.setReceiver(receiver);
    report.setStream(stream);
    report.setTime(Instant.ofEpochSecond(second));
    report.setFrequencyHz(600e6);
    report.setStatus(status);
    report.setSampleRateHz(1e6);
    report.setSampleCount(500_000);
    report.setWaveform("any");
    report.setMode("");
    report.setReason("");
    report.setSolver(new SolverStatistics());
    report.setCandidates(List.of());
    report.setTroubles(List.of());
    report.setChannels(List.of());
    Detection echo =
        new Detection(
            9e3 - 100 * second,
            -100.0,
            200.1,
            20.0,
            4.0,
            0.1,
            0.0,
            null,
            null,
            null,
            null,
            null,
            null);
    report.setDetections(status.equals("ok") ? List.of(echo) : List.of());
    return new SolvedCpi(report, Overrides.NONE);
  }
}
