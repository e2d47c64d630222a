package dev.tyto.schemas.feed;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.tyto.schemas.codec.BadRecordException;
import dev.tyto.schemas.codec.Limits;
import dev.tyto.schemas.codec.RecordJson;
import java.io.IOException;
import java.util.Map;
import java.util.TreeMap;

/**
 * A record of the topic of settings: all that {@code tyto config} has set for one receiver, and
 * from when.
 *
 * @param offset in the topic, which orders the changes
 * @param writtenMillis when the broker took it
 * @param stream the one that the receiver was sending; empty if none
 * @param firstSample the change holds for that stream's CPIs that begin here or later
 * @param overrides config keys and their values, which win over the job's own
 */
public record SettingsChange(
    String receiver,
    long offset,
    long writtenMillis,
    String stream,
    long firstSample,
    Map<String, String> overrides) {

  /** Every key, for 32 masts with long names. */
  private static final int MAX_BYTES = 32 << 10;

  private static final ObjectMapper JSON = new ObjectMapper();

  /**
   * Reads one. An empty value takes all overrides back.
   *
   * @throws BadRecordException if this is no change
   */
  public static SettingsChange of(String receiver, long offset, long writtenMillis, byte[] value) {
    if (value.length == 0) {
      return new SettingsChange(receiver, offset, writtenMillis, "", 0, Map.of());
    }
    if (value.length > MAX_BYTES || receiver.length() > Limits.MAX_NAME_CHARS) {
      throw new BadRecordException(
          "A change of settings may have 32 KiB, and its receiver's name %s characters."
              .formatted(Limits.MAX_NAME_CHARS));
    }
    JsonNode json;
    try {
      json = JSON.readTree(value);
    } catch (IOException notJson) {
      throw new BadRecordException("The record is not JSON.");
    }
    if (!json.path("settings").isObject()) {
      throw new BadRecordException("The record has no object named settings.");
    }
    Map<String, String> overrides = new TreeMap<>();
    json.path("settings")
        .properties()
        .forEach(key -> overrides.put(key.getKey(), key.getValue().asText()));
    return new SettingsChange(
        receiver,
        offset,
        writtenMillis,
        json.path("stream").asText(""),
        json.path("firstSample").asLong(),
        overrides);
  }

  /** The record's value. */
  public byte[] value() {
    return RecordJson.line(
            Map.of("stream", stream, "firstSample", firstSample, "settings", overrides))
        .getBytes(UTF_8);
  }

  /**
   * Whether it holds for a CPI. It does in the named stream from the stated sample on, and in any
   * other whose records reach the broker later than the change did.
   */
  public boolean holds(String otherStream, long sample, long arrivedMillis) {
    return stream.equals(otherStream) ? sample >= firstSample : arrivedMillis >= writtenMillis;
  }
}
