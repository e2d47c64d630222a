package dev.tyto.cli.embedded;

import java.util.Map;
import org.apache.kafka.common.security.auth.SecurityProtocol;

/**
 * A further port of the embedded broker.
 *
 * @param address the host and port that its clients are told to connect to
 * @param settings the broker properties that it needs
 */
public record Listener(
    String name,
    SecurityProtocol protocol,
    String host,
    int port,
    String address,
    Map<String, String> settings) {

  /** Adds it to a broker's properties. */
  void addTo(Map<Object, Object> broker) {
    append(broker, "listeners", "%s://%s:%s".formatted(name, Ports.bracketed(host), port));
    append(broker, "advertised.listeners", name + "://" + address);
    append(broker, "listener.security.protocol.map", name + ":" + protocol.name);
    broker.putAll(settings);
  }

  private static void append(Map<Object, Object> broker, String key, String item) {
    broker.merge(key, item, (before, more) -> before + "," + more);
  }
}
