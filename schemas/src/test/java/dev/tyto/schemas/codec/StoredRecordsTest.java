package dev.tyto.schemas.codec;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.sun.management.ThreadMXBean;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericData;
import org.apache.avro.message.BinaryMessageEncoder;
import org.apache.avro.specific.SpecificRecordBase;
import org.apache.avro.util.RandomData;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Records that a release has written to a topic must stay readable. */
class StoredRecordsTest {
  private static final Path RECORDS = Path.of("src/test/resources/records");
  private static final ObjectMapper JSON = new ObjectMapper();

  static Stream<String> stored() {
    return Stream.of(RECORDS.toFile().list()).filter(name -> name.endsWith(".avro")).sorted();
  }

  static Stream<String> schemas() {
    return Stream.of(new File("src/main/avro").list()).map(name -> name.replace(".avsc", ""));
  }

  @ParameterizedTest
  @MethodSource("stored")
  void aStoredRecordKeepsEveryValue(String file) throws Exception {
    SpecificRecordBase record =
        new RecordCodec<>(example(file.split("-", 2)[0]))
            .decode(Files.readAllBytes(RECORDS.resolve(file)));
    JsonNode then = JSON.readTree(RECORDS.resolve(file.replace(".avro", ".json")).toFile());
    assertHolds(JSON.readTree(RecordJson.line(record)), then);
  }

  @ParameterizedTest
  @MethodSource("stored")
  void aLengthThatLiesIsNotAllocated(String file) throws Exception {
    RecordCodec<?> codec = new RecordCodec<>(example(file.split("-", 2)[0]));
    byte[] sound = Files.readAllBytes(RECORDS.resolve(file));
    codec.decode(sound);
    ThreadMXBean thread = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    // 2²⁶ items, and the same as a block that claims to be empty.
    for (String lie : List.of("80808040", "ffffff3f00")) {
      for (int at = RecordCodec.HEADER_BYTES; at < Math.min(sound.length, 600); at++) {
        ByteArrayOutputStream damaged = new ByteArrayOutputStream();
        damaged.write(sound, 0, at);
        damaged.writeBytes(HexFormat.of().parseHex(lie));
        damaged.write(sound, at + 1, sound.length - at - 1);
        long before = thread.getCurrentThreadAllocatedBytes();
        Throwable refusal = catchThrowable(() -> codec.decode(damaged.toByteArray()));
        assertThat(thread.getCurrentThreadAllocatedBytes() - before).isLessThan(1 << 25);
        assertThat(refusal == null || refusal instanceof BadRecordException).isTrue();
      }
    }
  }

  /** docs/compatibility.md says what to do when this fails. */
  @ParameterizedTest
  @MethodSource("schemas")
  void todaysSchemaHasAStoredRecord(String name) throws Exception {
    SpecificRecordBase example = example(name);
    Schema schema = example.getSchema();
    String stem =
        name
            + "-"
            + HexFormat.of().formatHex(RecordCodec.header(schema), 2, RecordCodec.HEADER_BYTES);
    Path file = RECORDS.resolve(stem + ".avro");
    if (System.getProperty("tyto.release") != null && !Files.exists(file)) {
      Object random = new RandomData(schema, 1, 7).iterator().next();
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      new BinaryMessageEncoder<>(new GenericData(), schema).encode(random, bytes);
      Files.write(file, bytes.toByteArray());
      String json = RecordJson.line(new RecordCodec<>(example).decode(bytes.toByteArray()));
      Files.writeString(RECORDS.resolve(stem + ".json"), json + "\n");
    }
    assertThat(file).exists();
  }

  private static SpecificRecordBase example(String name) throws ReflectiveOperationException {
    return Class.forName("dev.tyto.schemas." + name)
        .asSubclass(SpecificRecordBase.class)
        .getConstructor()
        .newInstance();
  }

  /** A later schema may add fields. */
  private static void assertHolds(JsonNode now, JsonNode then) {
    if (then.isObject()) {
      then.fieldNames().forEachRemaining(name -> assertHolds(now.path(name), then.get(name)));
    } else if (then.isArray()) {
      assertThat(now).hasSameSizeAs(then);
      for (int i = 0; i < then.size(); i++) {
        assertHolds(now.get(i), then.get(i));
      }
    } else {
      assertThat(now).isEqualTo(then);
    }
  }
}
