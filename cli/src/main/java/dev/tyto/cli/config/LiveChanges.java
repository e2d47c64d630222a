package dev.tyto.cli.config;

import static java.util.stream.Collectors.joining;

import dev.tyto.cli.console.BadInputException;
import dev.tyto.job.settings.History;
import dev.tyto.radar.settings.ReceiverSettings;
import dev.tyto.radar.settings.SettingsException;
import dev.tyto.radar.settings.Text;
import dev.tyto.schemas.codec.BadRecordException;
import dev.tyto.schemas.feed.JobSettings;
import dev.tyto.schemas.feed.SettingsChange;
import dev.tyto.topics.Connection;
import dev.tyto.topics.Partitions;
import dev.tyto.topics.SettingsTopic;
import dev.tyto.topics.Topic;
import dev.tyto.topics.TopicReader;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** What the topic of settings holds: the job's own, and each receiver's changes. */
public final class LiveChanges {
  private static final int MAX_NAMED = 5;

  private final Map<String, History> histories = new HashMap<>();
  private @Nullable ReceiverSettings job;

  private LiveChanges() {}

  public static LiveChanges read(Connection kafka) {
    LiveChanges changes = new LiveChanges();
    Partitions.of(kafka, Topic.SETTINGS);
    SettingsTopic.read(kafka).forEach(changes::take);
    return changes;
  }

  /** The settings that the job was last started with. */
  ReceiverSettings job() {
    if (job == null) {
      throw new BadInputException("No job has left its settings on this Kafka: start it first.");
    }
    return job;
  }

  History history(String receiver) {
    return histories.getOrDefault(receiver, History.EMPTY);
  }

  /** The latest, of the receivers that have any. */
  Map<String, Map<String, String>> overrides() {
    Map<String, Map<String, String>> overrides = new TreeMap<>();
    histories.forEach((name, history) -> overrides.put(name, history.changes().get(0).overrides()));
    overrides.values().removeIf(Map::isEmpty);
    return overrides;
  }

  /** For someone who has just started the service, and may expect the config file to hold. */
  public Optional<String> summary() {
    Map<String, Map<String, String>> overrides = overrides();
    String names =
        overrides.keySet().stream().limit(MAX_NAMED).map(Text::quote).collect(joining(", "));
    return overrides.isEmpty()
        ? Optional.empty()
        : Optional.of(
            "What tyto config has set for %s%s wins over the config file; tyto config lists it."
                .formatted(names, overrides.size() > MAX_NAMED ? " and others" : ""));
  }

  private void take(TopicReader.Entry entry) {
    byte[] value = entry.record().value();
    try {
      if (entry.key().equals(SettingsTopic.JOB)) {
        job = ReceiverSettings.ofLayers(JobSettings.of(value).layers());
      } else {
        SettingsChange change =
            SettingsChange.of(entry.key(), entry.offset(), entry.timestampMillis(), value);
        if (job != null) {
          job.overridden(entry.key(), change.overrides());
        }
        histories.put(entry.key(), history(entry.key()).with(change));
      }
    } catch (BadRecordException | SettingsException foreign) {
      // The job has passed it over too, and put it on the rejects' topic.
    }
  }
}
