package dev.tyto.cli.service;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tyto.io.ChunkSet;
import dev.tyto.job.report.TrackStage;
import dev.tyto.radar.track.Tracker;
import dev.tyto.schemas.CpiReport;
import dev.tyto.schemas.Reject;
import dev.tyto.schemas.TrackReport;
import dev.tyto.schemas.codec.PublishedCodec;
import dev.tyto.schemas.codec.RecordJson;
import dev.tyto.topics.Backlog;
import dev.tyto.topics.Connection;
import dev.tyto.topics.Topic;
import dev.tyto.topics.TopicReader;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;

/** What a read_committed consumer sees on the output topics. */
record Committed(List<CpiReport> reports, List<TrackReport> tracks, List<Reject> rejects) {

  /** Everything, once the job has worked off all that was sent. */
  static Committed afterBacklog(Connection kafka) throws InterruptedException {
    Backlog.awaitNone(kafka);
    return soFar(kafka);
  }

  static Committed soFar(Connection kafka) {
    Committed seen = new Committed(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
    try (TopicReader reader =
        TopicReader.committed(kafka, true, Topic.DETECTIONS, Topic.TRACKS, Topic.REJECTS)) {
      reader.drain(
          entry -> {
            switch (entry.topic()) {
              case DETECTIONS -> seen.reports.add(PublishedCodec.REPORTS.decode(entry.record()));
              case TRACKS -> seen.tracks.add(PublishedCodec.TRACKS.decode(entry.record()));
              default -> seen.rejects.add(PublishedCodec.REJECTS.decode(entry.record()));
            }
          });
    }
    return seen;
  }

  /** The positions so far as JSON lines, which must be the same on both of their topics. */
  static List<String> positions(Connection kafka) {
    List<String> binary = new ArrayList<>();
    List<String> json = new ArrayList<>();
    try (TopicReader reader =
        TopicReader.committed(kafka, true, Topic.POSITIONS, Topic.POSITIONS_JSON)) {
      reader.drain(
          entry -> {
            if (entry.topic() == Topic.POSITIONS) {
              binary.add(RecordJson.line(PublishedCodec.POSITIONS.decode(entry.record())));
            } else {
              json.add(new String(entry.record().value(), UTF_8));
            }
          });
    }
    int both = Math.min(binary.size(), json.size());
    assertThat(json.subList(0, both)).isEqualTo(binary.subList(0, both));
    return binary.subList(0, both);
  }

  List<CpiReport> reportsOf(String receiver) {
    return reports.stream().filter(report -> report.getReceiver().equals(receiver)).toList();
  }

  List<String> reasonsOf(String receiver) {
    return rejects.stream()
        .filter(reject -> reject.getReceiver().equals(receiver))
        .map(Reject::getReason)
        .toList();
  }

  /** None lost, none twice, none out of order, and each the same to the last bit. */
  void assertUndisturbed(List<ChunkSet> stream) {
    String receiver = stream.get(0).reference().getReceiver();
    List<CpiReport> expected = Receivers.undisturbed(stream);
    assertThat(reportsOf(receiver).stream().map(CpiReport::getCpi))
        .containsExactlyElementsOf(expected.stream().map(CpiReport::getCpi).toList());
    Iterator<CpiReport> reported = reportsOf(receiver).iterator();
    Iterator<TrackReport> tracked =
        tracks.stream().filter(one -> one.getReceiver().equals(receiver)).iterator();
    Tracker tracker = Tracker.EMPTY;
    for (CpiReport report : expected) {

      TrackStage.Tracked step = TrackStage.track(report, tracker);
      assertThat(reported.next()).isEqualTo(step.report());
      assertThat(tracked.next()).isEqualTo(step.tracks());
      tracker = step.tracker();
    }
    assertThat(tracked).isExhausted();
  }
}
