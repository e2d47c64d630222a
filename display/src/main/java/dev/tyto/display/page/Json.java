package dev.tyto.display.page;

import dev.tyto.schemas.codec.RecordJson;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A JSON object, whose values may be others, lists, arrays of doubles and Avro records. */
public final class Json {
  private final Map<String, @Nullable Object> fields = new LinkedHashMap<>();

  public Json with(String name, @Nullable Object value) {
    fields.put(name, plain(value));
    return this;
  }

  public String text() {
    return RecordJson.line(fields);
  }

  private static @Nullable Object plain(@Nullable Object value) {
    if (value instanceof List<?> items) {
      return items.stream().map(Json::plain).toList();
    }
    return value instanceof Json object ? object.fields : value;
  }
}
