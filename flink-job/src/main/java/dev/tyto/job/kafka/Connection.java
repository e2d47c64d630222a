package dev.tyto.job.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.UnrecoverableKeyException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.regex.Pattern;
import org.apache.kafka.clients.CommonClientConfigs;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.ApiException;
import org.apache.kafka.common.errors.AuthenticationException;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.jspecify.annotations.Nullable;

/**
 * How to reach one radar's topics.
 *
 * @param properties the user's own client properties, which may hold secrets
 */
public record Connection(String servers, String prefix, Map<String, String> properties) {
  public static final String DEFAULT_PREFIX = "tyto";
  public static final String DEFAULT_SERVERS = "localhost:9092";

  private static final Pattern PREFIX = Pattern.compile("[A-Za-z0-9][A-Za-z0-9._-]{0,199}");
  private static final int MAX_FILE_BYTES = 1 << 20;
  private static final int ANSWER_MILLIS = 15_000;

  /** The properties whose values no message may repeat. */
  private static final Pattern SECRET_KEY = Pattern.compile(".*(password|secret|\\.key$).*");

  public Connection {
    if (!PREFIX.matcher(prefix).matches()) {
      throw new BrokerException(
          "--topic-prefix may have up to 200 letters, digits, dots, dashes and underscores.");
    }
    properties = Map.copyOf(properties);
  }

  public static Connection to(String servers) {
    return new Connection(servers, DEFAULT_PREFIX, Map.of());
  }

  /**
   * From the options.
   *
   * @param servers null for those in the file, or else the default
   * @param file Kafka's client properties, if any
   */
  public static Connection of(@Nullable String servers, String prefix, @Nullable Path file) {
    Map<String, String> properties = file == null ? new HashMap<>() : read(file);
    String filed = properties.remove(CommonClientConfigs.BOOTSTRAP_SERVERS_CONFIG);
    return new Connection(
        servers != null ? servers : filed != null ? filed : DEFAULT_SERVERS, prefix, properties);
  }

  public String name(Topic topic) {
    return prefix + "." + topic.suffix();
  }

  /** The job's consumer group. */
  public String group() {
    return prefix + ".job";
  }

  /** These connection details with one more client property. */
  public Connection with(String key, String value) {
    Map<String, String> more = new HashMap<>(properties);
    more.put(key, value);
    return new Connection(servers, prefix, more);
  }

  /** A consumer's properties: the user's, over these defaults. */
  public Properties consumer(Map<String, ?> defaults) {
    return client("consumer.", defaults);
  }

  /** A producer's properties: the user's, over these defaults. */
  public Properties producer(Map<String, ?> defaults) {
    return client("producer.", defaults);
  }

  /** A property that begins with a role, such as {@code consumer.}, is for that role alone. */
  private Properties client(String role, Map<String, ?> defaults) {
    Properties all = new Properties();
    all.put(CommonClientConfigs.ENABLE_METRICS_PUSH_CONFIG, "false");
    defaults.forEach((key, value) -> all.put(key, value.toString()));
    all.putAll(properties);
    properties.forEach(
        (key, value) -> {
          if (key.startsWith(role)) {
            all.put(key.substring(role.length()), value);
          }
        });
    all.keySet().removeIf(key -> key.toString().matches("(consumer|producer|admin)\\..*"));
    all.put(CommonClientConfigs.BOOTSTRAP_SERVERS_CONFIG, servers);
    return all;
  }

  /** An admin client that gives up soon. */
  public Admin admin() {
    try {
      return Admin.create(
          client(
              "admin.",
              Map.of(
                  CommonClientConfigs.DEFAULT_API_TIMEOUT_MS_CONFIG, ANSWER_MILLIS,
                  CommonClientConfigs.REQUEST_TIMEOUT_MS_CONFIG, ANSWER_MILLIS)));
    } catch (KafkaException error) {
      throw explain(error);
    }
  }

  /**
   * These topics' partitions.
   *
   * @throws BrokerException if the broker does not answer, or lacks one of the topics
   */
  public List<TopicPartition> requireTopics(Topic... topics) {
    List<TopicPartition> partitions = new ArrayList<>();
    try (Admin admin = admin()) {
      await(admin.describeTopics(Arrays.stream(topics).map(this::name).toList()).allTopicNames())
          .forEach(
              (name, topic) ->
                  topic
                      .partitions()
                      .forEach(one -> partitions.add(new TopicPartition(name, one.partition()))));
    }
    return partitions;
  }

  /** One past each partition's last record, committed or not. */
  public Map<TopicPartition, Long> endOffsets(Collection<TopicPartition> partitions) {
    Map<TopicPartition, OffsetSpec> wanted = new HashMap<>();
    partitions.forEach(partition -> wanted.put(partition, OffsetSpec.latest()));
    Map<TopicPartition, Long> ends = new HashMap<>();
    try (Admin admin = admin()) {
      await(admin.listOffsets(wanted).all()).forEach((key, end) -> ends.put(key, end.offset()));
    }
    return ends;
  }

  /** The broker's answer, or a {@link BrokerException}. */
  public <T> T await(Future<T> answer) {
    try {
      return answer.get();
    } catch (ExecutionException error) {
      throw explain(error);
    } catch (InterruptedException stopped) {
      Thread.currentThread().interrupt();
      throw new InterruptException(stopped);
    }
  }

  /** A client's failure as a sentence. The cause is left out, since its text may hold a secret. */
  public BrokerException explain(Throwable error) {
    Throwable cause = error;
    while (cause.getCause() != null && !(cause instanceof ApiException)) {
      cause = cause.getCause();
    }
    String said = Objects.requireNonNullElse(cause.getMessage(), cause.toString());
    if (cause instanceof TimeoutException) {
      said = "does not answer; start tyto up, or check --bootstrap-servers and --kafka-config";
    } else if (cause instanceof UnknownTopicOrPartitionException) {
      said = "has no topics named " + prefix + ".*; start the job first, or check --topic-prefix";
    } else if (cause instanceof UnrecoverableKeyException) {
      said = "cannot be used, because a key store's or trust store's password was incorrect";
    } else if (said.contains("JAAS") || said.contains("LoginModule")) {
      // Kafka quotes the word that it stumbled on, which may be a piece of the password.
      said = "cannot be used, because sasl.jaas.config is missing or not valid";
    } else if (cause instanceof AuthenticationException) {
      said = "refused the connection: " + withoutSecrets(said);
    } else if (cause instanceof AuthorizationException) {
      said = "denied access: " + withoutSecrets(said);
    } else {
      said = "cannot be used: " + withoutSecrets(said);
    }
    return new BrokerException("Kafka at " + servers + " " + said.replaceAll("\\.*$", "") + ".");
  }

  @Override
  public String toString() {
    return prefix + " at " + servers;
  }

  private String withoutSecrets(String text) {
    String plain = text;
    for (Map.Entry<String, String> property : properties.entrySet()) {
      if (SECRET_KEY.matcher(property.getKey()).matches() && !property.getValue().isEmpty()) {
        plain = plain.replace(property.getValue(), "[hidden]");
      }
    }
    return plain;
  }

  private static Map<String, String> read(Path file) {
    Properties parsed = new Properties();
    try (InputStream in = Files.newInputStream(file)) {
      byte[] bytes = in.readNBytes(MAX_FILE_BYTES + 1);
      if (bytes.length > MAX_FILE_BYTES) {
        throw new BrokerException(file + " is over 1 MiB, the limit for Kafka's properties.");
      }
      parsed.load(new StringReader(new String(bytes, UTF_8).replaceFirst("^\uFEFF", "")));
    } catch (IOException | IllegalArgumentException error) {
      throw new BrokerException(file + " is missing, or is not a readable file of properties.");
    }
    Map<String, String> properties = new HashMap<>();
    parsed.stringPropertyNames().forEach(key -> properties.put(key, parsed.getProperty(key)));
    return properties;
  }
}
