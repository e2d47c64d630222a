package dev.tyto.schemas.codec;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.HexFormat;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.avro.Schema;
import org.apache.avro.SchemaNormalization;
import org.apache.avro.io.BinaryEncoder;
import org.apache.avro.io.DecoderFactory;
import org.apache.avro.io.EncoderFactory;
import org.apache.avro.message.BinaryMessageDecoder;
import org.apache.avro.specific.SpecificData;
import org.apache.avro.specific.SpecificDatumWriter;
import org.apache.avro.specific.SpecificRecordBase;
import org.jspecify.annotations.Nullable;

/**
 * One schema's single-object encoding. It also reads every earlier version of the schema that is
 * kept as the resource {@code history/NAME-FINGERPRINT.avsc}. Safe for many threads.
 */
public final class RecordCodec<T extends SpecificRecordBase> {
  /** Two marker bytes and the schema's fingerprint. */
  static final int HEADER_BYTES = 10;

  private final String name;
  private final byte[] header;
  private final SpecificDatumWriter<T> writer;
  private final BinaryMessageDecoder<T> decoder;

  /** By fingerprint: today's, and the earlier ones that have been met. */
  private final Map<Long, Schema> schemas = new ConcurrentHashMap<>();

  /** The codec of the example's class, as in {@code new RecordCodec<>(new CpiReport())}. */
  public RecordCodec(T example) {
    this(example, example.getSchema());
  }

  /** One that writes an earlier version, whose fields are the first of today's. */
  RecordCodec(T example, Schema written) {
    SpecificData model = example.getSpecificData();
    name = written.getName();
    header = header(written);
    writer = new SpecificDatumWriter<>(written, model);
    schemas.put(SchemaNormalization.parsingFingerprint64(example.getSchema()), example.getSchema());
    decoder = new BinaryMessageDecoder<>(model, example.getSchema(), schemas::get);
  }

  static byte[] header(Schema schema) {
    return ByteBuffer.allocate(HEADER_BYTES)
        .order(ByteOrder.LITTLE_ENDIAN)
        .put((byte) 0xC3)
        .put((byte) 0x01)
        .putLong(SchemaNormalization.parsingFingerprint64(schema))
        .array();
  }

  public byte[] encode(T record) {
    try {
      ByteArrayOutputStream bytes = new ByteArrayOutputStream(512);
      bytes.write(header);
      BinaryEncoder encoder = EncoderFactory.get().binaryEncoder(bytes, null);
      writer.write(record, encoder);
      encoder.flush();
      return bytes.toByteArray();
    } catch (IOException error) {
      throw new UncheckedIOException(error);
    }
  }

  /**
   * The record in these bytes.
   *
   * @throws BadRecordException if they hold none
   */
  public T decode(byte[] bytes) {
    if (bytes.length < HEADER_BYTES || bytes[0] != header[0] || bytes[1] != header[1]) {
      throw new BadRecordException("The record is not in Avro's single-object encoding.");
    }
    String hex = HexFormat.of().formatHex(bytes, 2, HEADER_BYTES);
    Schema written =
        schemas.computeIfAbsent(
            ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).getLong(2),
            fingerprint -> earlierSchema(name, hex));
    if (written == null) {
      throw new BadRecordException(
          "The record's schema, with the fingerprint %s, is no known version of %s."
              .formatted(hex, name));
    }
    try {
      Lengths.check(
          written,
          DecoderFactory.get()
              .binaryDecoder(bytes, HEADER_BYTES, bytes.length - HEADER_BYTES, null));
      return decoder.decode(bytes);
    } catch (IOException | RuntimeException error) {
      throw new BadRecordException("The record is a damaged " + name + ".");
    }
  }

  static @Nullable Schema earlierSchema(String name, String hex) {
    try (InputStream text =
        RecordCodec.class.getResourceAsStream("history/" + name + "-" + hex + ".avsc")) {
      return text == null ? null : new Schema.Parser().parse(text);
    } catch (IOException error) {
      throw new UncheckedIOException(error);
    }
  }
}
