package dev.tyto.schemas.feed;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.type.TypeReference;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.tyto.schemas.codec.BadRecordException;
import dev.tyto.schemas.codec.RecordJson;
import java.io.IOException;
import java.util.List;
import java.util.Map;

/**
 * The settings that a job was started with, as it leaves them on the topic of settings. A change is
 * checked against them before it is written.
 *
 * @param layers keys and values by receiver; the later win, and the empty name is for all
 */
public record JobSettings(List<Map<String, Map<String, String>>> layers) {
  private static final ObjectMapper JSON = new ObjectMapper();

  /**
   * Reads them.
   *
   * @throws BadRecordException if these are none
   */
  public static JobSettings of(byte[] value) {
    try {
      return new JobSettings(
          JSON.convertValue(
              JSON.readTree(value).required("layers"),
              new TypeReference<List<Map<String, Map<String, String>>>>() {}));
    } catch (IOException | IllegalArgumentException foreign) {
      throw new BadRecordException("The job's own record on the topic of settings is damaged.");
    }
  }

  public byte[] value() {
    return RecordJson.line(Map.of("layers", layers)).getBytes(UTF_8);
  }
}
