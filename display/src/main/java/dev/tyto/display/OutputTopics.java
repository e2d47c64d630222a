package dev.tyto.display;

import java.util.List;
import java.util.Map;

/**
 * Where the job's output is.
 *
 * @param client Kafka's client properties, with {@code bootstrap.servers}
 */
public record OutputTopics(
    Map<String, String> client, String reports, String maps, String tracks, String rejects) {

  List<String> names() {
    return List.of(reports, maps, tracks, rejects);
  }

  /** Without the client's properties, which may hold secrets. */
  @Override
  public String toString() {
    return names().toString();
  }
}
