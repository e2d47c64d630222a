package dev.tyto.cli.service;

import dev.tyto.cli.admit.SenderOptions;
import dev.tyto.cli.config.LiveChanges;
import dev.tyto.cli.console.BadInputException;
import dev.tyto.cli.console.Logs;
import dev.tyto.cli.console.Messages;
import dev.tyto.cli.console.Stop;
import dev.tyto.cli.embedded.DataFolder;
import dev.tyto.cli.embedded.Ports;
import dev.tyto.cli.input.RadarOptions;
import dev.tyto.cli.kafka.KafkaOptions;
import dev.tyto.cli.network.Feeder;
import dev.tyto.cli.network.Feeders;
import dev.tyto.cli.runtime.Service;
import dev.tyto.cli.runtime.Watch;
import dev.tyto.cli.send.ConfiguredSender;
import dev.tyto.display.Display;
import dev.tyto.job.RadarJob;
import dev.tyto.radar.locate.Networks;
import dev.tyto.radar.settings.ReceiverSettings;
import dev.tyto.topics.Connection;
import dev.tyto.topics.TopicLayout;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.MemorySize;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code tyto up}. */
@Command(
    description =
        "Runs the service: Kafka, Flink, the job, the display, and the inputs in the config file. It resumes where it stopped.",
    sortOptions = false,
    abbreviateSynopsis = true)
public final class UpCommand implements Callable<Integer> {
  private static final MemorySize MIN_RETENTION = MemorySize.ofMebiBytes(8);
  private static final int MAX_PARTITIONS = 1000;

  @Spec private CommandSpec spec = CommandSpec.create();

  @Option(
      names = "--data",
      required = true,
      paramLabel = "FOLDER",
      description = "Where the topics, checkpoints and logs are kept.")
  private Path folder = Path.of("");

  @Option(
      names = "--listen",
      paramLabel = "ADDRESS",
      description = "Where Kafka listens, without any password (default: ${DEFAULT-VALUE}).")
  private String listen = Ports.LOOPBACK;

  @Option(
      names = "--kafka-port",
      paramLabel = "PORT",
      description = "Kafka's port there (default: ${DEFAULT-VALUE}).")
  private int kafkaPort = 9092;

  @Option(
      names = "--dashboard-port",
      paramLabel = "PORT",
      description = "Flink's dashboard, always on loopback (default: ${DEFAULT-VALUE}).")
  private int dashboardPort = 8081;

  @Option(
      names = "--dashboard-control",
      description = "Lets every user of this machine stop the job, or run code, at the dashboard.")
  private boolean dashboardControl;

  @Option(
      names = "--partitions",
      paramLabel = "N",
      description = "Of each IQ topic, when it is made; up to 1,000 (default: ${DEFAULT-VALUE}).")
  private int partitions = TopicLayout.DEFAULT.partitions();

  @Option(
      names = "--report-partitions",
      paramLabel = "N",
      description =
          "Of each output topic but detections.json, when it is made (default: ${DEFAULT-VALUE}).")
  private int reportPartitions = TopicLayout.DEFAULT.reportPartitions();

  @Option(
      names = "--forget-after",
      paramLabel = "TIME",
      description =
          "How long a silent receiver's state is kept, such as 12h (default: 30d). Its track numbers then start again at 1.")
  private @Nullable String forgetAfter;

  @Option(
      names = "--retention",
      paramLabel = "SIZE",
      description = "The most that a partition keeps, from 8MB (default: 2GB).")
  private @Nullable String retention;

  @Mixin private SenderOptions senders = new SenderOptions();
  @Mixin private NetworkOptions network = new NetworkOptions();
  @Mixin private DisplayOptions display = new DisplayOptions(DisplayOptions.USUAL_PORT);
  @Mixin private KafkaOptions kafka = new KafkaOptions();
  @Mixin private JobOptions job = new JobOptions();
  @Mixin private RadarOptions radar = new RadarOptions();

  @Override
  public Integer call() throws Exception {
    Messages messages = new Messages(spec.commandLine().getErr());
    job.check();
    display.check();
    senders.check(kafka.isGiven());
    ReceiverSettings settings = radar.settings();
    ConfiguredSender.check(settings);
    Connection connection = kafka.connection();
    TopicLayout topics = topics();
    Duration memory = RadarJob.forgetAfter(forgetAfter);
    network.check(connection.prefix());
    new Networks(settings)
        .problems()
        .forEach(problem -> messages.warn(problem + " It gives no positions."));
    Instant started = Instant.now();
    try (Stop stop = new Stop();
        DataFolder data = DataFolder.lasting(folder)) {
      Logs.keepIn(data.root());
      InetSocketAddress broker = kafka.isGiven() ? null : brokerAddress(messages);
      Service.Plan plan =
          new Service.Plan(
              connection,
              broker,
              senders.listeners(data.root(), connection.prefix(), kafkaPort),
              topics,
              Ports.claim(Ports.LOOPBACK, dashboardPort, "--dashboard-port"),
              dashboardControl,
              job.parallelism(settings),
              job.delivery(),
              settings,
              memory,
              new Configuration(),
              true);
      try (Service service = Service.start(plan, data, messages);
          Display page = display.start(service.kafka(), settings, messages);
          Feeders feeders = feed(service.kafka(), settings, started, messages)) {
        messages.say("Kafka: " + service.kafka().servers());
        plan.further().forEach(port -> messages.say("Admitted senders: " + port.address()));
        messages.say("Flink's dashboard: " + service.cluster().dashboard());
        LiveChanges.read(service.kafka()).summary().ifPresent(messages::say);
        Watch.service(service, page, feeders, settings, stop, messages);
      }
    }
    return 0;
  }

  private InetSocketAddress brokerAddress(Messages messages) throws UnknownHostException {
    int port = Ports.claim(listen, kafkaPort, "--kafka-port");
    if (Ports.isBeyondLoopback(listen)) {
      messages.warn(
          "With --listen, whoever reaches Kafka can read and change everything;"
              + " --senders-listen lets in only those whom you admit.");
    }
    return InetSocketAddress.createUnresolved(listen, port);
  }

  private Feeders feed(Connection to, ReceiverSettings settings, Instant since, Messages messages) {
    List<Feeder> feeders = new ArrayList<>(network.feeders(to, settings, since, messages));
    feeders.addAll(ConfiguredSender.all(settings, to, messages));
    return new Feeders(feeders);
  }

  private static void checkPartitions(String option, int count) {
    if (count < 1 || count > MAX_PARTITIONS) {
      throw new BadInputException(option + " must be from 1 to " + MAX_PARTITIONS + ".");
    }
  }

  private TopicLayout topics() {
    checkPartitions("--partitions", partitions);
    checkPartitions("--report-partitions", reportPartitions);
    if (retention == null) {
      return new TopicLayout(partitions, reportPartitions, TopicLayout.DEFAULT.retentionBytes());
    }
    String wrong =
        "--retention needs a size of at least 8MB, such as 2GB, not '" + retention + "'.";
    try {
      MemorySize size = MemorySize.parse(retention.replaceFirst("(?i)ib$", "b"));
      if (size.compareTo(MIN_RETENTION) < 0) {
        throw new BadInputException(wrong);
      }
      return new TopicLayout(partitions, reportPartitions, size.getBytes());
    } catch (IllegalArgumentException error) {
      throw new BadInputException(wrong);
    }
  }
}
