package dev.tyto.cli.runtime;

import dev.tyto.cli.console.Stop;
import dev.tyto.cli.kafka.ChunkPublisher;
import dev.tyto.cli.network.ObservationPublisher;
import dev.tyto.cli.send.Pacer;
import dev.tyto.cli.simulate.DemoNetwork;
import dev.tyto.cli.simulate.SimulatedNetwork;
import dev.tyto.cli.simulate.SimulatedReceiver;
import dev.tyto.io.ChunkSet;
import dev.tyto.radar.simulate.scene.Scene;
import dev.tyto.schemas.CpiReport;
import dev.tyto.schemas.codec.PublishedCodec;
import dev.tyto.topics.Connection;
import dev.tyto.topics.Topic;
import dev.tyto.topics.TopicLayout;
import dev.tyto.topics.TopicReader;
import java.io.PrintWriter;
import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;

/** Feeds a running radar from a simulated receiver, and the sites round it, in real time. */
public final class Demo {
  private static final String RECEIVER = "demo";
  private static final Duration POLL = Duration.ofMillis(200);

  /** Minutes of DAB, and seconds of DVB-T, for a job that is still warming up. */
  public static final TopicLayout TOPICS = new TopicLayout(1, 512 << 20);

  private Demo() {}

  /** Prints each detection beside the truth, and returns the score as a sentence. */
  public static String show(
      Service service, Scene scene, boolean network, PrintWriter out, double lastSeconds, Stop stop)
      throws InterruptedException, ExecutionException {
    TruthTable table = new TruthTable(scene, out);
    FutureTask<Boolean> receiving =
        new FutureTask<>(() -> receive(service.kafka(), scene, network));
    Thread receiver = new Thread(receiving, "tyto-simulate");
    receiver.start();
    try (TopicReader reader = TopicReader.committed(service.kafka(), true, Topic.DETECTIONS)) {
      while (!stop.isAsked() && table.isRead() && table.seconds() < lastSeconds) {
        reader.poll(
            POLL,
            entry -> {
              CpiReport report = PublishedCodec.REPORTS.decode(entry.record());
              if (report.getReceiver().equals(RECEIVER)) {
                table.add(report);
              }
            });
        service.check();
        if (receiving.isDone()) {
          receiving.get();
        }
      }
    } finally {
      receiver.interrupt();
      receiver.join();
    }
    return table.summary();
  }

  private static boolean receive(Connection kafka, Scene scene, boolean network)
      throws InterruptedException {
    try (ChunkPublisher publisher = new ChunkPublisher(kafka);
        ObservationPublisher others = new ObservationPublisher(kafka)) {
      Instant start = Instant.now();
      SimulatedNetwork sites = DemoNetwork.sites(start);
      SimulatedReceiver receiver = new SimulatedReceiver(scene, RECEIVER, start);
      Pacer pacer = new Pacer(1);
      while (!Thread.currentThread().isInterrupted()) {
        ChunkSet chunks = receiver.next();
        pacer.await(chunks);
        publisher.publish(chunks);
        while (network && sites.seconds() < chunks.endSample() / scene.receiver().sampleRateHz()) {
          others.publish("adsb", sites.adsb(sites.seconds()));
          sites.next().forEach(site -> others.publish(site.report().getReceiver(), site.toJson()));
        }
      }
      return true;
    }
  }
}
