package dev.tyto.schemas.codec;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tyto.schemas.IqChunk;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.HexFormat;
import org.apache.avro.io.BinaryData;
import org.jspecify.annotations.Nullable;

/**
 * IqChunk's single-object encoding, byte for byte as Avro writes it. Avro's own classes copy the
 * samples several times, and allocate whatever length a damaged record claims. A chunk without a
 * channel is written in the first schema, which every release reads.
 */
public final class ChunkCodec {
  private static final byte[] HEADER = RecordCodec.header(IqChunk.getClassSchema());
  private static final byte[] FIRST_HEADER = HexFormat.of().parseHex("c301ee0e30a6f95d20d3");
  private static final RecordCodec<IqChunk> OTHER_VERSIONS = new RecordCodec<>(new IqChunk());

  /** Six variable-length numbers, two doubles and a boolean. */
  private static final int MAX_NUMBER_BYTES = 6 * 10 + 2 * 8 + 1;

  private ChunkCodec() {}

  /** Copies the samples once, and leaves the chunk's buffer as it is. */
  public static byte[] encode(IqChunk chunk) {
    return encode(chunk, new byte[0]);
  }

  /** The same, into the spare array if that has the record's length. */
  public static byte[] encode(IqChunk chunk, byte[] spare) {
    byte[] receiver = chunk.getReceiver().getBytes(UTF_8);
    byte[] stream = chunk.getStream().getBytes(UTF_8);
    byte[] format = chunk.getFormat().getBytes(UTF_8);
    ByteBuffer samples = chunk.getSamples();
    byte[] head =
        new byte
            [HEADER.length + receiver.length + stream.length + format.length + MAX_NUMBER_BYTES];
    Integer channel = chunk.getChannel();
    System.arraycopy(channel == null ? FIRST_HEADER : HEADER, 0, head, 0, HEADER.length);
    int at = putText(receiver, head, HEADER.length);
    at = putText(stream, head, at);
    at += BinaryData.encodeLong(chunk.getFirstSample(), head, at);
    at += BinaryData.encodeLong(chunk.getTimeMicros(), head, at);
    at += BinaryData.encodeDouble(chunk.getSampleRateHz(), head, at);
    at += BinaryData.encodeDouble(chunk.getFrequencyHz(), head, at);
    at = putText(format, head, at);
    at += BinaryData.encodeBoolean(chunk.getLast(), head, at);
    at += BinaryData.encodeLong(samples.remaining(), head, at);
    byte[] tail = channel == null ? new byte[0] : present(channel);
    int length = at + samples.remaining() + tail.length;
    byte[] record = spare.length == length ? spare : new byte[length];
    System.arraycopy(tail, 0, record, record.length - tail.length, tail.length);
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
    boolean hasChannel = begins(in, HEADER);
    if (!hasChannel && !begins(in, FIRST_HEADER)) {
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
              bytes(in),
              hasChannel ? optional(in) : null);
      if (in.hasRemaining()) {
        throw new BadRecordException("The record has bytes after the end of its IqChunk.");
      }
      return chunk;
    } catch (BufferUnderflowException error) {
      throw new BadRecordException("The record is an IqChunk that is cut short or damaged.");
    }
  }

  private static boolean begins(ByteBuffer record, byte[] header) {
    return record.limit() >= header.length
        && record.slice(0, header.length).equals(ByteBuffer.wrap(header));
  }

  /** The second branch of a union of null and int. */
  private static byte[] present(int value) {
    byte[] bytes = new byte[6];
    int at = BinaryData.encodeInt(1, bytes, 0);
    return Arrays.copyOf(bytes, at + BinaryData.encodeInt(value, bytes, at));
  }

  private static @Nullable Integer optional(ByteBuffer in) {
    long branch = number(in);
    if (branch == 0) {
      return null;
    }
    long value = number(in);
    if (branch != 1 || value != (int) value) {
      throw new BufferUnderflowException();
    }
    return (int) value;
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
