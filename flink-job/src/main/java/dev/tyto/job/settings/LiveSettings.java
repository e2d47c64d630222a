package dev.tyto.job.settings;

import dev.tyto.job.wire.FormatType;
import dev.tyto.job.wire.Overrides;
import dev.tyto.job.wire.Sent;
import dev.tyto.radar.settings.SettingsException;
import dev.tyto.schemas.codec.BadRecordException;
import dev.tyto.schemas.feed.SettingsChange;
import dev.tyto.topics.SettingsTopic;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.apache.flink.api.common.state.BroadcastState;
import org.apache.flink.api.common.state.MapStateDescriptor;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.runtime.state.FunctionInitializationContext;

/** An operator's broadcast state: the changes of settings, by receiver. */
public final class LiveSettings {
  public static final MapStateDescriptor<String, History> STATE =
      new MapStateDescriptor<>("settings", Types.STRING, new FormatType<>(new History.Stored()));

  private final SettingsCache settings;
  private final BroadcastState<String, History> histories;

  /** From the restored state, and all that has been written since. */
  public LiveSettings(SettingsCache settings, ChangeLog log, FunctionInitializationContext context)
      throws Exception {
    this.settings = settings;
    histories = context.getOperatorStateStore().getBroadcastState(STATE);
    for (Sent record : log.read()) {
      take(record);
    }
  }

  /** Takes a record of the topic, and returns why it is of no use, if it is not. */
  public Optional<String> take(Sent record) throws Exception {
    String receiver = record.key();
    if (receiver.equals(SettingsTopic.JOB)) {
      return Optional.empty();
    }
    try {
      SettingsChange change =
          SettingsChange.of(
              receiver, record.offset(), record.timestampMillis(), record.bytes().array());
      settings.radar(receiver, new Overrides(change.overrides()));
      histories.put(receiver, of(receiver).with(change));
      return Optional.empty();
    } catch (BadRecordException | SettingsException bad) {
      return Optional.of(bad.getMessage() + " The settings stay as they were.");
    }
  }

  public History of(String receiver) throws Exception {
    return Objects.requireNonNullElse(histories.get(receiver), History.EMPTY);
  }

  /** The networks that the changes name. */
  public Set<String> networks() throws Exception {
    Set<String> named = new TreeSet<>();
    for (var history : histories.immutableEntries()) {
      history.getValue().changes().stream()
          .flatMap(change -> Stream.ofNullable(change.overrides().get("network")))
          .forEach(named::add);
    }
    return named;
  }
}
