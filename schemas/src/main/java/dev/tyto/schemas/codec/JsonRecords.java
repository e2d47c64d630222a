package dev.tyto.schemas.codec;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tyto.schemas.CpiReport;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.DateTimeException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.apache.avro.Schema;
import org.apache.avro.generic.IndexedRecord;
import org.apache.avro.specific.SpecificData;
import org.jspecify.annotations.Nullable;

/** Reads the JSON that {@link RecordJson} writes. Fields that the schema lacks are passed over. */
public final class JsonRecords {
  /** On a cluster, the records' classes are in the job's own class loader. */
  static final SpecificData MODEL = new SpecificData(JsonRecords.class.getClassLoader());

  private JsonRecords() {}

  /**
   * The report in this object.
   *
   * @throws BadRecordException if a field is missing or of the wrong kind
   */
  public static CpiReport report(JsonNode json) {
    try {
      return (CpiReport)
          readRecord(fitting(json, json.isObject()), CpiReport.getClassSchema(), null);
    } catch (IOException notAnObject) {
      throw new BadRecordException("A report must be a JSON object.");
    }
  }

  /** The JSON's value, laid over what is already held. */
  static @Nullable Object read(JsonNode json, Schema declared, @Nullable Object held)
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
      case INT ->
          fitting(json, json.canConvertToExactIntegral() && json.canConvertToInt()).intValue();
      case LONG ->
          schema.getLogicalType() == null
              ? (Object)
                  fitting(json, json.canConvertToExactIntegral() && json.canConvertToLong())
                      .longValue()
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
        record.put(field.pos(), readField(value, field, record.get(field.pos())));
      } else if (held == null && !field.hasDefaultValue()) {
        throw new BadRecordException("The field " + field.name() + " is missing.");
      } else if (held == null) {
        record.put(field.pos(), MODEL.deepCopy(field.schema(), MODEL.getDefaultValue(field)));
      }
    }
    return record;
  }

  private static @Nullable Object readField(
      JsonNode json, Schema.Field field, @Nullable Object held) {
    try {
      return read(json, field.schema(), held);
    } catch (IOException | DateTimeException unfit) {
      throw new BadRecordException("The field " + field.name() + " has a value of the wrong kind.");
    }
  }

  private static JsonNode fitting(JsonNode json, boolean fits) throws IOException {
    if (!fits) {
      throw new IOException("A value of the wrong kind or length: " + json.getNodeType());
    }
    return json;
  }

  /** The only unions are of null and one other type, which this is. */
  static Schema present(Schema schema) {
    return schema.isUnion()
        ? schema.getTypes().stream().filter(type -> !type.isNullable()).findFirst().orElseThrow()
        : schema;
  }
}
