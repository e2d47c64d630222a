package dev.tyto.schemas.feed;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.tyto.schemas.codec.BadRecordException;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** A record of the topic of observations, which is either a site's report or a copy of ADS-B. */
public record Observation(@Nullable SiteReport report, @Nullable AdsbSnapshot adsb) {
  private static final ObjectMapper JSON = new ObjectMapper();

  /**
   * Reads one.
   *
   * @throws BadRecordException if it is neither
   */
  public static Observation of(byte[] value) {
    JsonNode json;
    try {
      json = JSON.readTree(value);
    } catch (IOException notJson) {
      throw new BadRecordException("The record is not JSON.");
    }
    return json.has("aircraft")
        ? new Observation(null, AdsbSnapshot.of(json))
        : new Observation(SiteReport.of(json), null);
  }
}
