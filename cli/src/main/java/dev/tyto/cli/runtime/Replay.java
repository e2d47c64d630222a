package dev.tyto.cli.runtime;

import dev.tyto.cli.console.BadInputException;
import dev.tyto.cli.console.Stop;
import dev.tyto.cli.embedded.EmbeddedCluster;
import dev.tyto.cli.input.Feed;
import dev.tyto.cli.kafka.ChunkPublisher;
import dev.tyto.cli.output.ReportSink;
import dev.tyto.io.ChunkSet;
import dev.tyto.io.source.InputException;
import dev.tyto.job.kafka.Delivery;
import dev.tyto.radar.settings.ReceiverSettings;
import dev.tyto.schemas.CpiReport;
import dev.tyto.schemas.TrackReport;
import dev.tyto.schemas.codec.PublishedCodec;
import dev.tyto.topics.Backlog;
import dev.tyto.topics.Connection;
import dev.tyto.topics.Topic;
import dev.tyto.topics.TopicReader;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.FutureTask;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicLong;

/** Sends a recording to the job as fast as the job reads it, and collects the reports. */
public final class Replay {
  private static final Topic[] OUTPUTS = {
    Topic.DETECTIONS, Topic.TRACKS, Topic.MAPS, Topic.POSITIONS, Topic.REJECTS
  };

  private static final Duration POLL = Duration.ofMillis(20);
  private static final long CHECK_NANOS = 500_000_000;

  private final Feed feed;
  private final ReportSink sink;

  /** What has come on one of the two topics, and waits for its partner on the other. */
  private final List<CpiReport> reports = new ArrayList<>();

  private final List<TrackReport> tracks = new ArrayList<>();
  private final AtomicLong fetched = new AtomicLong();
  private final Semaphore room = new Semaphore(ReplayTuning.AHEAD_BYTES);

  public Replay(Feed feed, ReportSink sink) {
    this.feed = feed;
    this.sink = sink;
  }

  /** What to start for it. */
  public Service.Plan plan(int parallelism, Delivery delivery) {
    ReplayTuning tuning = new ReplayTuning(feed.description().live());
    // The servers are those of the broker that is yet to start.
    Connection kafka = tuning.job(ReadAhead.counting(Connection.to(""), fetched));
    return Service.Plan.passing(
        kafka,
        ReplayTuning.TOPICS,
        parallelism,
        delivery,
        jobSettings(),
        tuning.flink(sink.maps()));
  }

  /** The job's settings, in which no network waits for a receiver that is not in the recording. */
  public ReceiverSettings jobSettings() {
    Map<String, String> apart = new HashMap<>();
    for (String receiver : feed.settings().receivers()) {
      if (!feed.receivers().contains(receiver)) {
        apart.put(receiver + ".network", "(not in the recording)");
      }
    }
    return feed.settings().with(apart);
  }

  /** Returns false if the user asked to stop before the end. */
  public boolean run(Service service, Path savepoints, Stop stop) throws Exception {
    Connection kafka = Connection.to(service.kafka().servers());
    FutureTask<Optional<InputException>> sending =
        new FutureTask<>(() -> send(kafka, service.cluster()));
    // A daemon, since a read from a pipe cannot be interrupted.
    Thread sender = new Thread(sending, "tyto-send");
    sender.setDaemon(true);
    sender.start();
    try (TopicReader reader = TopicReader.committed(ReplayTuning.reader(kafka), true, OUTPUTS)) {
      long checkedNanos = System.nanoTime();
      while (!sending.isDone()) {
        if (stop.isAsked()) {
          return false;
        }
        reader.poll(POLL, this::take);
        // Released here, so that an output which blocks holds the sender back too.
        room.release((int) fetched.getAndSet(0));
        if (System.nanoTime() - checkedNanos > CHECK_NANOS) {
          service.check();
          checkedNanos = System.nanoTime();
        }
      }
      Optional<InputException> damage = sending.get();
      if (!service.awaitRunning(stop)) {
        return false;
      }
      service.cluster().stop(savepoints, damage.isEmpty());
      reader.drain(this::take);
      if (damage.isPresent()) {
        throw damage.get();
      }
      return true;
    } finally {
      sender.interrupt();
    }
  }

  /** Returns when the job has taken all that could be read, with the damage that ended it early. */
  private Optional<InputException> send(Connection kafka, EmbeddedCluster cluster)
      throws InterruptedException {
    Optional<InputException> damage = Optional.empty();
    try (ChunkPublisher publisher = new ChunkPublisher(ReplayTuning.sender(kafka))) {
      for (ChunkSet chunks = feed.next(); chunks != null; chunks = feed.next()) {
        int bytes = publisher.publish(chunks);
        feed.recycle(chunks);
        room.acquire(bytes);
      }
    } catch (InputException damaged) {
      damage = Optional.of(damaged);
    }
    room.acquire(ReplayTuning.AHEAD_BYTES);
    // A checkpoint fails while the job starts. Another is asked for, until one covers all.
    Backlog.awaitNone(kafka, () -> cluster.checkpoint().exceptionally(failed -> "").join());
    return damage;
  }

  private void take(TopicReader.Entry entry) {
    switch (entry.topic()) {
      case DETECTIONS -> reports.add(PublishedCodec.REPORTS.decode(entry.record()));
      case TRACKS -> tracks.add(PublishedCodec.TRACKS.decode(entry.record()));
      case POSITIONS -> sink.accept(List.of(PublishedCodec.POSITIONS.decode(entry.record())));
      case MAPS -> sink.accept(PublishedCodec.MAPS.decode(entry.record()));
      default ->
          throw new BadInputException(PublishedCodec.REJECTS.decode(entry.record()).getReason());
    }
    for (Iterator<CpiReport> waiting = reports.iterator(); waiting.hasNext(); ) {
      CpiReport report = waiting.next();
      Optional<TrackReport> its =
          tracks.stream().filter(one -> one.getReceiver().equals(report.getReceiver())).findFirst();
      if (its.isPresent()) {
        waiting.remove();
        tracks.remove(its.get());
        sink.accept(report, its.get());
      }
    }
  }
}
