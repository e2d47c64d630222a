package dev.tyto.job;

import dev.tyto.job.kafka.Delivery;
import dev.tyto.job.kafka.KafkaEnds;
import dev.tyto.radar.settings.ReceiverSettings;
import dev.tyto.radar.settings.SettingsException;
import dev.tyto.radar.settings.Text;
import dev.tyto.schemas.feed.JobSettings;
import dev.tyto.topics.Connection;
import dev.tyto.topics.SettingsTopic;
import dev.tyto.topics.TopicLayout;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.flink.configuration.CheckpointingOptions;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.util.TimeUtils;
import org.jspecify.annotations.Nullable;

/**
 * The radar on Kafka: the entry point on a Flink cluster, and what the embedded cluster runs.
 *
 * @param forgetAfter how long a silent receiver's state is kept
 */
public record RadarJob(
    Connection kafka, Delivery delivery, ReceiverSettings settings, Duration forgetAfter) {

  /** Longer than the topics keep a track, so that its number is never there twice. */
  public static final Duration USUAL_MEMORY = Duration.ofDays(30);

  /** The cut must have given up a stopped channel's CPIs by then. */
  private static final Duration MIN_MEMORY = Duration.ofSeconds(20);

  private static final Duration MAX_MEMORY = Duration.ofDays(36_500);

  /** With exactly-once delivery, a report waits for the next checkpoint. */
  private static final Duration CHECKPOINT_EVERY = Duration.ofSeconds(1);

  /** So many checkpoints in a row may fail before the job restarts. */
  private static final int TOLERATED_FAILURES = 10;

  public RadarJob(Connection kafka, Delivery delivery, ReceiverSettings settings) {
    this(kafka, delivery, settings, USUAL_MEMORY);
  }

  /**
   * The value of {@code --forget-after}, or its default.
   *
   * @throws SettingsException if it is no fit time
   */
  public static Duration forgetAfter(@Nullable String text) {
    if (text == null) {
      return USUAL_MEMORY;
    }
    SettingsException unfit =
        new SettingsException(
            "--forget-after needs a time from 20s to a century, such as 12h or 30d, not "
                + Text.quote(text)
                + ".");
    Duration time;
    try {
      time = TimeUtils.parseDuration(text);
    } catch (IllegalArgumentException noTime) {
      throw unfit;
    }
    if (time.compareTo(MIN_MEMORY) < 0 || time.compareTo(MAX_MEMORY) > 0) {
      throw unfit;
    }
    return time;
  }

  /** Takes {@code --name value} or {@code --name=value}, for the options in docs/cluster.md. */
  public static void main(String[] arguments) throws Exception {
    RadarJob job = of(arguments);
    TopicLayout.DEFAULT.ensure(job.kafka());
    job.announce();
    StreamExecutionEnvironment flink = StreamExecutionEnvironment.getExecutionEnvironment();
    job.addTo(flink);
    flink.execute(job.name());
  }

  /**
   * The job that these arguments describe.
   *
   * @throws SettingsException if one is wrong
   */
  public static RadarJob of(String... arguments) {
    Map<String, String> options = options(arguments);
    String kafkaConfig = options.remove("kafka-config");
    Connection kafka =
        Connection.of(
            options.remove("bootstrap-servers"),
            Objects.requireNonNullElse(options.remove("topic-prefix"), Connection.DEFAULT_PREFIX),
            kafkaConfig == null ? null : Path.of(kafkaConfig));
    String label = options.remove("delivery");
    Delivery delivery = label == null ? Delivery.EXACTLY_ONCE : Delivery.labelled(label);
    Duration forgetAfter = forgetAfter(options.remove("forget-after"));
    String config = options.remove("config");
    if (config == null) {
      return new RadarJob(kafka, delivery, ReceiverSettings.of(options), forgetAfter);
    }
    try (InputStream in = Files.newInputStream(Path.of(config))) {
      byte[] file = ReceiverSettings.read(in);
      return new RadarJob(kafka, delivery, ReceiverSettings.of(file, config, options), forgetAfter);
    } catch (IOException error) {
      throw new SettingsException("The config file '" + config + "' is missing or cannot be read.");
    }
  }

  /** Leaves the job's settings on their topic, for {@code tyto config} to check changes against. */
  public void announce() {
    SettingsTopic.write(kafka, SettingsTopic.JOB, new JobSettings(settings.jobLayers()).value());
  }

  public String name() {
    return "Tyto radar (" + kafka.prefix() + ")";
  }

  public void addTo(StreamExecutionEnvironment flink) {
    // Without checkpoints, no transaction would ever be committed.
    if (!flink.getCheckpointConfig().isCheckpointingEnabled()) {
      flink.enableCheckpointing(CHECKPOINT_EVERY.toMillis());
    }
    // A checkpoint that fails only delays the output until the next, unless the cluster says
    // otherwise.
    if (flink
        .getConfiguration()
        .getOptional(CheckpointingOptions.TOLERABLE_FAILURE_NUMBER)
        .isEmpty()) {
      flink.getCheckpointConfig().setTolerableCheckpointFailureNumber(TOLERATED_FAILURES);
    }
    RadarGraph.build(
        flink,
        new RadarGraph.Ends(
            KafkaEnds.source(kafka),
            KafkaEnds.observations(kafka),
            KafkaEnds.changes(kafka),
            KafkaEnds.changeLog(kafka),
            KafkaEnds.sink(kafka, delivery)),
        settings,
        forgetAfter);
  }

  private static Map<String, String> options(String[] arguments) {
    Map<String, String> options = new LinkedHashMap<>();
    Deque<String> words = new ArrayDeque<>(List.of(arguments));
    while (!words.isEmpty()) {
      String word = words.remove();
      if (!word.startsWith("--")) {
        throw new SettingsException("Expected an option such as --cpi, not '" + word + "'.");
      }
      String[] parts = word.substring(2).split("=", 2);
      boolean alone = words.isEmpty() || words.element().startsWith("--");
      if (parts.length == 1 && alone && !parts[0].endsWith("swap-iq")) {
        throw new SettingsException(word + " needs a value.");
      }
      String value = parts.length == 2 ? parts[1] : alone ? "true" : words.remove();
      if (options.put(parts[0], value) != null) {
        throw new SettingsException("--" + parts[0] + " is given twice.");
      }
    }
    return options;
  }
}
