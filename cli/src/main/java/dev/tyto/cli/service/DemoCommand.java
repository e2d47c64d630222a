package dev.tyto.cli.service;

import dev.tyto.cli.embedded.DataFolder;
import dev.tyto.cli.kafka.ChunkPublisher;
import dev.tyto.cli.output.Messages;
import dev.tyto.cli.send.Pacer;
import dev.tyto.cli.simulate.SceneOptions;
import dev.tyto.cli.simulate.SimulatedReceiver;
import dev.tyto.display.Display;
import dev.tyto.io.ChunkPair;
import dev.tyto.radar.settings.Quantity;
import dev.tyto.radar.settings.ReceiverSettings;
import dev.tyto.radar.simulate.Preset;
import dev.tyto.radar.simulate.Scene;
import dev.tyto.schemas.codec.PublishedCodec;
import dev.tyto.topics.Connection;
import dev.tyto.topics.Topic;
import dev.tyto.topics.TopicLayout;
import dev.tyto.topics.TopicReader;
import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code tyto demo}. */
@Command(
    description = "Runs a simulated receiver through Kafka and Flink, live, until Ctrl-C.",
    sortOptions = false,
    abbreviateSynopsis = true)
public final class DemoCommand implements Callable<Integer> {
  private static final String RECEIVER = "demo";
  private static final long SEED = 1;
  private static final Duration POLL = Duration.ofMillis(200);

  /** Minutes of DAB, and seconds of DVB-T, for a job that is still warming up. */
  private static final TopicLayout TOPICS = new TopicLayout(1, 512 << 20);

  @Spec private CommandSpec spec = CommandSpec.create();

  @Option(
      names = "--scene",
      paramLabel = "NAME",
      description = "sky (the default), dab, dvb-t, slice, noise, ofdm, fm, network or gain-steps.")
  private String sceneName = Preset.SKY.label();

  @Option(names = "--seconds", paramLabel = "SECONDS", description = "Stops after so much signal.")
  private @Nullable String seconds;

  @Mixin private DisplayOptions display = new DisplayOptions(0);
  @Mixin private JobOptions job = new JobOptions();

  @Override
  public Integer call() throws Exception {
    Messages messages = new Messages(spec.commandLine().getErr());
    Scene scene = Preset.labelled(sceneName).scene(SEED);
    double lastSeconds =
        seconds == null ? Double.MAX_VALUE : Quantity.SECONDS.parse("--seconds", seconds, 0.1, 1e9);
    job.check();
    display.check();
    ReceiverSettings settings = ReceiverSettings.of(SceneOptions.of(scene));
    messages.say("Starting Kafka and Flink...");
    try (Stop stop = new Stop();
        DataFolder data = DataFolder.temporary();
        Service service =
            Service.start(
                Service.Plan.passing(Connection.to(""), TOPICS, job, settings), data, messages);
        Display unused = display.start(service.kafka(), settings, messages)) {
      messages.say("Kafka: " + service.kafka().servers());
      messages.say("Flink's dashboard: " + service.cluster().dashboard());
      if (service.awaitRunning(stop)) {
        TruthTable table = new TruthTable(scene, spec.commandLine().getOut());
        show(service, scene, table, lastSeconds, stop);
        messages.say(table.summary());
      }
    }
    return 0;
  }

  private static void show(
      Service service, Scene scene, TruthTable table, double lastSeconds, Stop stop)
      throws InterruptedException, ExecutionException {
    FutureTask<Boolean> receiving = new FutureTask<>(() -> receive(service.kafka(), scene));
    Thread receiver = new Thread(receiving, "tyto-simulate");
    receiver.start();
    try (TopicReader reader = TopicReader.committed(service.kafka(), true, Topic.DETECTIONS)) {
      while (!stop.isAsked() && table.isRead() && table.seconds() < lastSeconds) {
        reader.poll(POLL, entry -> table.add(PublishedCodec.REPORTS.decode(entry.record())));
        service.check();
        if (receiving.isDone()) {
          receiving.get();
        }
      }
    } finally {
      receiver.interrupt();
      receiver.join();
    }
  }

  private static boolean receive(Connection kafka, Scene scene) throws InterruptedException {
    try (ChunkPublisher publisher = new ChunkPublisher(kafka)) {
      SimulatedReceiver receiver = new SimulatedReceiver(scene, RECEIVER, Instant.now());
      Pacer pacer = new Pacer(1);
      while (!Thread.currentThread().isInterrupted()) {
        ChunkPair pair = receiver.next();
        pacer.await(pair);
        publisher.publish(pair);
      }
      return true;
    }
  }
}
