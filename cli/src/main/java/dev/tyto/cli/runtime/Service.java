package dev.tyto.cli.runtime;

import static java.util.Objects.requireNonNull;

import dev.tyto.cli.console.BadInputException;
import dev.tyto.cli.console.Messages;
import dev.tyto.cli.console.Stop;
import dev.tyto.cli.embedded.DashboardGuard;
import dev.tyto.cli.embedded.DataFolder;
import dev.tyto.cli.embedded.EmbeddedBroker;
import dev.tyto.cli.embedded.EmbeddedCluster;
import dev.tyto.cli.embedded.Listener;
import dev.tyto.cli.embedded.Ports;
import dev.tyto.job.RadarJob;
import dev.tyto.job.kafka.Delivery;
import dev.tyto.radar.settings.ReceiverSettings;
import dev.tyto.topics.Connection;
import dev.tyto.topics.TopicLayout;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.FutureTask;
import org.apache.flink.configuration.CheckpointingOptions;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.ExternalizedCheckpointRetention;
import org.apache.flink.configuration.RestartStrategyOptions;
import org.apache.flink.configuration.StateRecoveryOptions;
import org.apache.flink.runtime.executiongraph.ErrorInfo;
import org.apache.flink.util.ExceptionUtils;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.utils.Exit;
import org.jspecify.annotations.Nullable;

/** The running radar: a broker unless the user has one, a cluster, and the job on them. */
public final class Service implements AutoCloseable {
  private static final Duration START_POLL = Duration.ofMillis(50);
  private static final Duration MAX_RESTART_PAUSE = Duration.ofSeconds(10);

  /**
   * What to start.
   *
   * @param kafka with an embedded broker, its servers are replaced by that broker's
   * @param listen the embedded broker's address, or null to use the user's Kafka
   * @param further the embedded broker's other ports
   * @param dashboardPort 0 for any free one
   * @param dashboardControl whether the dashboard may change anything
   * @param flink further settings, for the cluster and its job
   * @param lasting whether the job restarts after a failure, and resumes from the data folder
   */
  public record Plan(
      Connection kafka,
      @Nullable InetSocketAddress listen,
      List<Listener> further,
      TopicLayout topics,
      int dashboardPort,
      boolean dashboardControl,
      int parallelism,
      Delivery delivery,
      ReceiverSettings settings,
      Duration forgetAfter,
      Configuration flink,
      boolean lasting) {

    /** On free ports, for as long as one command runs. */
    public static Plan passing(
        Connection kafka,
        TopicLayout topics,
        int parallelism,
        Delivery delivery,
        ReceiverSettings settings,
        Configuration flink) {
      InetSocketAddress listen = InetSocketAddress.createUnresolved(Ports.LOOPBACK, Ports.free());
      return new Plan(
          kafka,
          listen,
          List.of(),
          topics,
          0,
          false,
          parallelism,
          delivery,
          settings,
          RadarJob.USUAL_MEMORY,
          flink,
          false);
    }
  }

  private final DataFolder data;
  private final Messages messages;
  private Connection kafka;
  private @Nullable EmbeddedBroker broker;
  private @Nullable EmbeddedCluster cluster;
  private long failedAtMillis;

  private Service(DataFolder data, Connection kafka, Messages messages) {
    this.data = data;
    this.kafka = kafka;
    this.messages = messages;
  }

  /** Starts everything, and returns once the job has been submitted. */
  public static Service start(Plan plan, DataFolder data, Messages messages) throws Exception {
    Service service = new Service(data, plan.kafka(), messages);
    try {
      service.start(plan);
      return service;
    } catch (Exception error) {
      service.close();
      throw error;
    }
  }

  private void start(Plan plan) throws Exception {
    Configuration settings = recovery(plan.lasting());
    settings.set(DashboardGuard.CONTROL, plan.dashboardControl());
    settings.addAll(plan.flink());
    FutureTask<EmbeddedCluster> starting =
        new FutureTask<>(
            () ->
                EmbeddedCluster.start(
                    data.scratch(), plan.parallelism(), plan.dashboardPort(), settings));
    new Thread(starting, "tyto-start").start();
    try {
      startKafka(plan);
    } finally {
      cluster = starting.get();
    }
    RadarJob job = new RadarJob(kafka, plan.delivery(), plan.settings(), plan.forgetAfter());
    job.announce();
    cluster.submit(job);
  }

  private void startKafka(Plan plan) throws Exception {
    InetSocketAddress listen = plan.listen();
    if (listen != null) {
      Exit.setHaltProcedure(this::brokerGaveUp);
      Exit.setExitProcedure(this::brokerGaveUp);
      broker =
          EmbeddedBroker.start(
              data.kafka(), listen.getHostString(), listen.getPort(), Map.of(), plan.further());
      kafka =
          new Connection(broker.address(), kafka.prefix(), kafka.properties())
              .with(
                  "producer." + ProducerConfig.TRANSACTION_TIMEOUT_CONFIG,
                  Integer.toString(Integer.MAX_VALUE));
    }
    if (plan.lasting()) {
      try (Admin admin = kafka.admin()) {
        String clusterId = kafka.await(admin.describeCluster().clusterId());
        data.bindTo(kafka.prefix() + ".* on the Kafka cluster " + clusterId);
      }
    }
    plan.topics().ensure(kafka);
    if (listen != null && plan.lasting()) {
      plan.topics().applyRetention(kafka);
    }
  }

  private Configuration recovery(boolean lasting) throws IOException {
    Configuration settings =
        new Configuration()
            .set(
                CheckpointingOptions.CHECKPOINTS_DIRECTORY,
                EmbeddedCluster.location(data.checkpoints()));
    if (!lasting) {
      return settings.set(RestartStrategyOptions.RESTART_STRATEGY, "none");
    }
    data.pruneCheckpoints();
    data.lastCheckpoint()
        .ifPresent(
            last -> {
              messages.say("Resuming from " + data.root().relativize(last) + ".");
              settings.set(StateRecoveryOptions.SAVEPOINT_PATH, EmbeddedCluster.location(last));
            });
    return settings
        .set(
            CheckpointingOptions.EXTERNALIZED_CHECKPOINT_RETENTION,
            ExternalizedCheckpointRetention.RETAIN_ON_CANCELLATION)
        .set(RestartStrategyOptions.RESTART_STRATEGY, "exponential-delay")
        .set(
            RestartStrategyOptions.RESTART_STRATEGY_EXPONENTIAL_DELAY_MAX_BACKOFF,
            MAX_RESTART_PAUSE);
  }

  /** Kafka ends the process when it cannot write, and would do so without a word. */
  private void brokerGaveUp(int status, @Nullable String unused) {
    messages.say(
        "The embedded broker stopped, most likely because the disk that holds %s is full or failing."
            .formatted(data.root()));
    Runtime.getRuntime().halt(Math.max(1, status));
  }

  public Connection kafka() {
    return kafka;
  }

  public EmbeddedCluster cluster() {
    return requireNonNull(cluster);
  }

  /** Waits until every operator runs. Returns false if the user asked to stop first. */
  public boolean awaitRunning(Stop stop) throws InterruptedException {
    while (!cluster().isRunning()) {
      check();
      if (stop.await(START_POLL)) {
        return false;
      }
    }
    return true;
  }

  /** Throws if the job has ended or the disk is full, and warns of a restart. Call it often. */
  void check() {
    data.checkRoom();
    if (broker != null) {
      broker.trimPageCache();
    }
    boolean ended = cluster().status().isGloballyTerminalState();
    ErrorInfo failure = cluster().lastFailure().orElse(null);
    if (failure == null) {
      if (ended) {
        throw new BadInputException("The job was stopped through Flink's REST API.");
      }
      return;
    }
    Throwable error = failure.getException().deserializeError(getClass().getClassLoader());
    if (ended) {
      throw new IllegalStateException(error);
    }
    if (failure.getTimestamp() > failedAtMillis) {
      failedAtMillis = failure.getTimestamp();
      messages.warn("The job restarts from its last checkpoint. " + describe(error));
    }
  }

  private String describe(Throwable error) {
    if (ExceptionUtils.findThrowable(error, KafkaException.class).isPresent()) {
      return String.valueOf(kafka.explain(error).getMessage());
    }
    Throwable root = error;
    while (root.getCause() != null) {
      root = root.getCause();
    }
    return "It failed with " + root + ".";
  }

  @Override
  public void close() {
    try {
      if (cluster != null) {
        cluster.close();
      }
    } finally {
      if (broker != null) {
        broker.close();
      }
    }
  }
}
