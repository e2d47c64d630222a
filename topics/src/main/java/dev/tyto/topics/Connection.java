package dev.tyto.topics;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Properties;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.regex.Pattern;
import org.apache.kafka.clients.CommonClientConfigs;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.InterruptException;
import org.jspecify.annotations.Nullable;

/**
 * How to reach one radar's topics.
 *
 * @param properties the user's own client properties, which may hold secrets
 */
public record Connection(String servers, String prefix, Map<String, String> properties)
    implements Serializable {
  public static final String DEFAULT_PREFIX = "tyto";
  public static final String DEFAULT_SERVERS = "localhost:9092";

  private static final Pattern PREFIX = Pattern.compile("[A-Za-z0-9][A-Za-z0-9._-]{0,199}");
  private static final int MAX_FILE_BYTES = 1 << 20;
  private static final int ANSWER_MILLIS = 15_000;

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
    return ClientFailures.explain(error, this);
  }

  @Override
  public String toString() {
    return prefix + " at " + servers;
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
