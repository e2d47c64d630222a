package dev.tyto.cli.record;

import dev.tyto.io.source.Encoding;
import dev.tyto.job.window.BadChunkException;
import dev.tyto.job.window.ChunkCheck;
import dev.tyto.schemas.CpiReport;
import dev.tyto.schemas.IqChunk;
import dev.tyto.schemas.NetworkReport;
import dev.tyto.schemas.codec.BadRecordException;
import dev.tyto.schemas.codec.ChunkCodec;
import dev.tyto.schemas.codec.PublishedCodec;
import dev.tyto.schemas.network.ReceiverState;
import dev.tyto.schemas.view.Status;
import dev.tyto.topics.Connection;
import dev.tyto.topics.Partitions;
import dev.tyto.topics.Topic;
import dev.tyto.topics.TopicReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/**
 * Fetches a receiver's latest samples into a scratch file, with what the service has said of them.
 * It reads ever further back until it has enough, so a receiver that has stopped is found too.
 */
final class Lookback {
  /** For the chunks' way to the broker, and to reach the start of a CPI. */
  private static final double SLACK_SECONDS = 3;

  private final String receiver;
  private final String source;
  private final FileChannel scratch;
  private final Map<String, HeldStream> streams = new HashMap<>();
  private final Map<String, Latest<CpiReport>> reports = new HashMap<>();
  private final Set<String> senders = new TreeSet<>();
  private @Nullable Latest<ReceiverState> state;

  private record Latest<T>(long offset, T value) {}

  /** The source is the receiver whose samples this one uses. */
  Lookback(String receiver, String source, FileChannel scratch) {
    this.receiver = receiver;
    this.source = source;
    this.scratch = scratch;
  }

  void fetch(Connection kafka, double seconds) {
    Partitions.of(kafka, Topic.REFERENCE, Topic.SURVEILLANCE);
    try (TopicReader reader =
        TopicReader.uncommitted(
            kafka, Topic.REFERENCE, Topic.SURVEILLANCE, Topic.DETECTIONS, Topic.NETWORKS)) {
      List<TopicPartition> partitions = reader.partitions();
      Map<TopicPartition, Long> to = reader.ends(partitions);
      Map<TopicPartition, Long> first = reader.offsetsAt(0, to);
      long nowMillis = System.currentTimeMillis();
      for (double back = seconds + SLACK_SECONDS; ; back *= 2) {
        long millis = Math.max(0, nowMillis - Math.round(back * 1e3));
        Map<TopicPartition, Long> from = reader.offsetsAt(millis, to);
        reader.read(from, to, this::take);
        to = from;
        if (millis == 0 || from.equals(first) || hasEnough(seconds)) {
          return;
        }
      }
    }
  }

  /** The stream whose samples the broker took last. */
  Optional<HeldStream> latest() {
    return streams.values().stream()
        .filter(stream -> !stream.usable().isEmpty())
        .max(
            Comparator.<HeldStream>comparingLong(stream -> stream.heardMillis)
                .thenComparingLong(stream -> stream.heardOffset));
  }

  /** The service's latest report on one whole CPI of this stream. */
  Optional<CpiReport> report(HeldStream stream) {
    return Optional.ofNullable(reports.get(stream.name)).map(Latest::value);
  }

  /** The receiver's sites, if the service knows them. */
  Optional<ReceiverState> state() {
    return Optional.ofNullable(state).map(Latest::value);
  }

  /** Every receiver whose samples were seen. */
  Set<String> senders() {
    return senders;
  }

  private boolean hasEnough(double seconds) {
    HeldStream stream = latest().orElse(null);
    if (stream == null) {
      return false;
    }
    List<Stretch> held = stream.usable();
    long from = held.get(0).from();
    long cpiSamples = report(stream).map(report -> (long) report.getSampleCount()).orElse(0L);
    return from == 0
        || held.get(held.size() - 1).to() - from >= seconds * stream.rateHz + cpiSamples;
  }

  private void take(TopicReader.Entry entry) {
    try {
      switch (entry.topic()) {
        case DETECTIONS -> note(PublishedCodec.REPORTS.decode(entry.record()), entry.offset());
        case NETWORKS -> note(PublishedCodec.NETWORKS.decode(entry.record()), entry.offset());
        default -> keep(ChunkCodec.decode(ByteBuffer.wrap(entry.record().value())), entry);
      }
    } catch (BadRecordException | BadChunkException foreign) {
      // The job has left it out too, and put it on the rejects' topic.
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void note(CpiReport report, long offset) {
    if (report.getReceiver().equals(receiver)
        && !report.getStatus().equals(Status.INCOMPLETE)
        && report.getSampleCount() > 0) {
      reports.merge(
          report.getStream(),
          new Latest<>(offset, report),
          (old, now) -> old.offset() > offset ? old : now);
    }
  }

  private void note(NetworkReport network, long offset) {
    for (ReceiverState each : network.getReceivers()) {
      if (each.getReceiver().equals(receiver) && (state == null || state.offset() < offset)) {
        state = new Latest<>(offset, each);
      }
    }
  }

  private void keep(IqChunk chunk, TopicReader.Entry entry) throws IOException {
    int sampleBytes = ChunkCheck.check(chunk).bytesPerSample();
    senders.add(chunk.getReceiver());
    ByteBuffer samples = chunk.getSamples();
    if (!chunk.getReceiver().equals(source) || !samples.hasRemaining()) {
      return;
    }
    HeldStream stream =
        streams.computeIfAbsent(
            chunk.getStream(),
            name -> new HeldStream(name, chunk.getSampleRateHz(), chunk.getFrequencyHz()));
    if (chunk.getSampleRateHz() != stream.rateHz || chunk.getFrequencyHz() != stream.frequencyHz) {
      return;
    }
    Lane lane = stream.reference;
    if (entry.topic() == Topic.SURVEILLANCE) {
      int channel = chunk.getChannel() == null ? HeldStream.LONE : chunk.getChannel();
      lane = stream.elements.computeIfAbsent(channel, unused -> new Lane());
      stream.heardMillis = Math.max(stream.heardMillis, entry.timestampMillis());
      stream.heardOffset = Math.max(stream.heardOffset, entry.offset());
    }
    lane.add(
        new Lane.Piece(
            chunk.getFirstSample(),
            samples.remaining() / sampleBytes,
            chunk.getTimeMicros(),
            Encoding.named(chunk.getFormat()).orElseThrow(),
            scratch.position()));
    while (samples.hasRemaining()) {
      scratch.write(samples);
    }
  }
}
