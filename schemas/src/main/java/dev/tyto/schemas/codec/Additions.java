package dev.tyto.schemas.codec;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.avro.Schema;
import org.apache.avro.generic.IndexedRecord;
import org.apache.avro.specific.SpecificData;
import org.jspecify.annotations.Nullable;

/**
 * What a record holds beyond an earlier schema, as JSON of the record's own shape. An added field
 * is there unless it has its default; an earlier field is there only if it leads to an added one.
 */
final class Additions {
  private static final ObjectMapper JSON = new ObjectMapper();

  /** On a cluster, the records' classes are in the job's own class loader. */
  private static final SpecificData MODEL = new SpecificData(Additions.class.getClassLoader());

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
      read(JSON.readTree(additions), record.getSchema(), record);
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
        Object more = beyond(item, present(earlier).getElementType());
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
      Schema.Field old = present(earlier).getField(field.name());
      Object held = record.get(field.pos());
      Object more = old == null ? held : beyond(held, old.schema());
      if (old == null ? !Objects.equals(held, MODEL.getDefaultValue(field)) : more != null) {
        added.put(field.name(), more);
      }
    }
    return added.isEmpty() ? null : added;
  }

  /** The JSON's value, laid over what is already held. */
  private static @Nullable Object read(JsonNode json, Schema declared, @Nullable Object held)
      throws IOException {
    Schema schema = present(declared);
    if (json.isNull() && declared.isNullable()) {
      return null;
    }
    return switch (schema.getType()) {
      case RECORD -> readRecord(fitting(json, json.isObject()), schema, held);
      case ARRAY -> {
        List<?> before = held instanceof List<?> items ? items : List.of();
        fitting(json, json.isArray() && (before.isEmpty() || before.size() == json.size()));
        List<@Nullable Object> items = new ArrayList<>();
        for (int i = 0; i < json.size(); i++) {
          items.add(
              read(json.get(i), schema.getElementType(), before.isEmpty() ? null : before.get(i)));
        }
        yield items;
      }
      case DOUBLE -> json.isNull() ? Double.NaN : fitting(json, json.isNumber()).doubleValue();
      case INT -> fitting(json, json.isInt()).intValue();
      case LONG ->
          schema.getLogicalType() == null
              ? (Object) fitting(json, json.isIntegralNumber()).longValue()
              : Instant.parse(json.asText());
      case BOOLEAN -> fitting(json, json.isBoolean()).booleanValue();
      case STRING -> fitting(json, json.isTextual()).textValue();
      case BYTES -> ByteBuffer.wrap(fitting(json, json.isTextual()).binaryValue());
      default -> throw new IOException("No record has a field of the type " + schema.getType());
    };
  }

  private static IndexedRecord readRecord(JsonNode json, Schema schema, @Nullable Object held)
      throws IOException {
    IndexedRecord record = (IndexedRecord) (held == null ? MODEL.newRecord(null, schema) : held);
    for (Schema.Field field : schema.getFields()) {
      JsonNode value = json.get(field.name());
      if (value != null) {
        record.put(field.pos(), read(value, field.schema(), record.get(field.pos())));
      } else if (held == null) {
        record.put(field.pos(), MODEL.deepCopy(field.schema(), MODEL.getDefaultValue(field)));
      }
    }
    return record;
  }

  private static JsonNode fitting(JsonNode json, boolean fits) throws IOException {
    if (!fits) {
      throw new IOException("A value of the wrong kind or length: " + json.getNodeType());
    }
    return json;
  }

  /** The only unions are of null and one other type, which this is. */
  private static Schema present(Schema schema) {
    return schema.isUnion()
        ? schema.getTypes().stream().filter(type -> !type.isNullable()).findFirst().orElseThrow()
        : schema;
  }
}
