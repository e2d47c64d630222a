package dev.tyto.job.wire;

import dev.tyto.schemas.Reject;
import dev.tyto.schemas.codec.PublishedCodec;
import dev.tyto.topics.Topic;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Instant;

/**
 * A record of the topic of observations or of settings, not yet decoded.
 *
 * @param key for a change of settings its receiver; for an observation its network, once it has
 *     been read
 */
public record Sent(
    String topic,
    int partition,
    long offset,
    long timestampMillis,
    String key,
    Overrides overrides,
    ByteBuffer bytes) {

  public static final FormatType<Sent> TYPE = new FormatType<>(new Bytes());

  public Sent to(String network, Overrides held) {
    return new Sent(topic, partition, offset, timestampMillis, network, held, bytes);
  }

  /** What the topic of rejects says of this record. */
  public Publication rejected(String receiver, String reason) {
    Reject reject =
        new Reject(
            topic, partition, offset, Instant.ofEpochMilli(timestampMillis), receiver, reason);
    return new Publication(Topic.REJECTS, receiver, PublishedCodec.REJECTS.encode(reject));
  }

  /** On the wire only. */
  public static final class Bytes implements Format<Sent> {
    private static final long serialVersionUID = 1;

    @Override
    public Class<Sent> type() {
      return Sent.class;
    }

    @Override
    public void write(Sent sent, DataOutput out) throws IOException {
      out.writeUTF(sent.topic());
      out.writeInt(sent.partition());
      out.writeLong(sent.offset());
      out.writeLong(sent.timestampMillis());
      out.writeUTF(sent.key());
      sent.overrides().write(out);
      Format.writeBytes(sent.bytes(), out);
    }

    @Override
    public Sent read(DataInput in) throws IOException {
      return new Sent(
          in.readUTF(),
          in.readInt(),
          in.readLong(),
          in.readLong(),
          in.readUTF(),
          Overrides.read(in),
          ByteBuffer.wrap(Format.readBytes(in)));
    }
  }
}
