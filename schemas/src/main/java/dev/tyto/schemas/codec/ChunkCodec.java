package dev.tyto.schemas.codec;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tyto.schemas.IqChunk;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.apache.avro.io.BinaryData;

/**
 * IqChunk's single-object encoding, byte for byte as Avro writes it. Avro's own classes copy the
 * samples several times, and allocate whatever length a damaged record claims.
 */
public final class ChunkCodec {
  private static final byte[] HEADER = RecordCodec.header(IqChunk.getClassSchema());
  private static final RecordCodec<IqChunk> OTHER_VERSIONS = new RecordCodec<>(new IqChunk());

  /** Six variable-length numbers, two doubles and a boolean. */
  private static final int MAX_NUMBER_BYTES = 6 * 10 + 2 * 8 + 1;

  private ChunkCodec() {}

  /** Copies the samples once, and leaves the chunk's buffer as it is. */
  public static byte[] encode(IqChunk chunk) {
    byte[] receiver = chunk.getReceiver().getBytes(UTF_8);
    byte[] stream = chunk.getStream().getBytes(UTF_8);
    byte[] format = chunk.getFormat().getBytes(UTF_8);
    ByteBuffer samples = chunk.getSamples();
    byte[] head =
        new byte
            [HEADER.length + receiver.length + stream.length + format.length + MAX_NUMBER_BYTES];
    System.arraycopy(HEADER, 0, head, 0, HEADER.length);
    int at = putText(receiver, head, HEADER.length);
    at = putText(stream, head, at);
    at += BinaryData.encodeLong(chunk.getFirstSample(), head, at);
    at += BinaryData.encodeLong(chunk.getTimeMicros(), head, at);
    at += BinaryData.encodeDouble(chunk.getSampleRateHz(), head, at);
    at += BinaryData.encodeDouble(chunk.getFrequencyHz(), head, at);
    at = putText(format, head, at);
    at += BinaryData.encodeBoolean(chunk.getLast(), head, at);
    at += BinaryData.encodeLong(samples.remaining(), head, at);
    byte[] record = new byte[at + samples.remaining()];
    System.arraycopy(head, 0, record, 0, at);
    samples.get(samples.position(), record, at, samples.remaining());
    return record;
  }

  /**
   * The chunk from the buffer's position to its limit. Its samples are a view of the buffer.
   *
   * @throws BadRecordException if the bytes hold none
   */
  public static IqChunk decode(ByteBuffer record) {
    ByteBuffer in = record.slice().order(ByteOrder.LITTLE_ENDIAN);
    if (in.limit() < HEADER.length || !in.slice(0, HEADER.length).equals(ByteBuffer.wrap(HEADER))) {
      byte[] bytes = new byte[in.limit()];
      in.get(bytes);
      return OTHER_VERSIONS.decode(bytes);
    }
    try {
      in.position(HEADER.length);
      IqChunk chunk =
          new IqChunk(
              text(in),
              text(in),
              number(in),
              number(in),
              in.getDouble(),
              in.getDouble(),
              text(in),
              in.get() != 0,
              bytes(in));
      if (in.hasRemaining()) {
        throw new BadRecordException("The record has bytes after the end of its IqChunk.");
      }
      return chunk;
    } catch (BufferUnderflowException error) {
      throw new BadRecordException("The record is an IqChunk that is cut short or damaged.");
    }
  }

  private static int putText(byte[] text, byte[] out, int at) {
    int start = at + BinaryData.encodeLong(text.length, out, at);
    System.arraycopy(text, 0, out, start, text.length);
    return start + text.length;
  }

  /** A zig-zag number, seven bits to the byte. */
  private static long number(ByteBuffer in) {
    long bits = 0;
    for (int shift = 0; shift < Long.SIZE; shift += 7) {
      byte next = in.get();
      bits |= (next & 0x7FL) << shift;
      if (next >= 0) {
        return (bits >>> 1) ^ -(bits & 1);
      }
    }
    throw new BufferUnderflowException();
  }

  private static ByteBuffer bytes(ByteBuffer in) {
    long length = number(in);
    if (length < 0 || length > in.remaining()) {
      throw new BufferUnderflowException();
    }
    ByteBuffer view = in.slice(in.position(), (int) length);
    in.position(in.position() + (int) length);
    return view;
  }

  private static String text(ByteBuffer in) {
    return UTF_8.decode(bytes(in)).toString();
  }
}
