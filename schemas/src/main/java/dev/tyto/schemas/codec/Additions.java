package dev.tyto.schemas.codec;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.avro.Schema;
import org.apache.avro.generic.IndexedRecord;
import org.jspecify.annotations.Nullable;

/**
 * What a record holds beyond an earlier schema, as JSON of the record's own shape. An added field
 * is there unless it has its default; an earlier field is there only if it leads to an added one.
 */
final class Additions {
  private static final ObjectMapper JSON = new ObjectMapper();

  private Additions() {}

  /** Empty if the earlier schema loses nothing. */
  static String of(IndexedRecord record, Schema earlier) {
    Object added = beyond(record, earlier);
    return added == null ? "" : RecordJson.line(added);
  }

  /** Puts them back, and passes over the fields that today's schema lacks. */
  static void restore(String additions, IndexedRecord record) {
    if (additions.isEmpty()) {
      return;
    }
    try {
      JsonRecords.read(JSON.readTree(additions), record.getSchema(), record);
    } catch (IOException | RuntimeException damaged) {
      throw new BadRecordException(
          "The record's header %s does not fit a %s."
              .formatted(PublishedCodec.HEADER, record.getSchema().getName()));
    }
  }

  private static @Nullable Object beyond(@Nullable Object value, Schema earlier) {
    if (value instanceof List<?> items) {
      List<Object> added = new ArrayList<>();
      boolean any = false;
      for (Object item : items) {
        Object more = beyond(item, JsonRecords.present(earlier).getElementType());
        any |= more != null;
        added.add(more == null ? Map.of() : more);
      }
      return any ? added : null;
    }
    if (!(value instanceof IndexedRecord record)) {
      return null;
    }
    Map<String, @Nullable Object> added = new LinkedHashMap<>();
    for (Schema.Field field : record.getSchema().getFields()) {
      Schema.Field old = JsonRecords.present(earlier).getField(field.name());
      Object held = record.get(field.pos());
      Object more = old == null ? held : beyond(held, old.schema());
      if (old == null
          ? !Objects.equals(held, JsonRecords.MODEL.getDefaultValue(field))
          : more != null) {
        added.put(field.name(), more);
      }
    }
    return added.isEmpty() ? null : added;
  }
}
