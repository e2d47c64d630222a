package dev.tyto.schemas.codec;

import java.io.EOFException;
import java.io.IOException;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericDatumReader;
import org.apache.avro.io.Decoder;

/** Avro allocates whatever length a record claims. This walk allocates nothing, and goes first. */
final class Lengths {
  private Lengths() {}

  /** Passes over a value, and throws unless every text, array and map in it is really there. */
  static void check(Schema schema, Decoder in) throws IOException {
    switch (schema.getType()) {
      case RECORD -> {
        for (Schema.Field field : schema.getFields()) {
          check(field.schema(), in);
        }
      }
      case UNION -> check(schema.getTypes().get(in.readIndex()), in);
      case ARRAY -> {
        // Avro's own skipping believes a block's size in bytes, and never counts its items.
        for (long left = in.readArrayStart();
            left > 0;
            left = left > 1 ? left - 1 : in.arrayNext()) {
          check(schema.getElementType(), in);
        }
      }
      case MAP -> {
        for (long left = in.readMapStart(); left > 0; left = left > 1 ? left - 1 : in.mapNext()) {
          skipBytes(in);
          check(schema.getValueType(), in);
        }
      }
      case STRING, BYTES -> skipBytes(in);
      default -> GenericDatumReader.skip(schema, in);
    }
  }

  private static void skipBytes(Decoder in) throws IOException {
    long length = in.readLong();
    if (length < 0 || length > Integer.MAX_VALUE) {
      throw new EOFException();
    }
    in.skipFixed((int) length);
  }
}
