package dev.tyto.job.wire;

import dev.tyto.job.window.Channel;
import dev.tyto.schemas.Reject;
import dev.tyto.schemas.codec.PublishedCodec;
import dev.tyto.topics.Topic;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Instant;

/**
 * A record of an IQ topic, not yet decoded.
 *
 * @param receiver empty until the record has been read
 */
public record Arrival(
    Channel channel,
    String topic,
    int partition,
    long offset,
    long timestampMillis,
    String receiver,
    ByteBuffer bytes) {

  public static FormatType<Arrival> type(Handover samples) {
    return new FormatType<>(new Bytes(samples));
  }

  public Arrival from(String sender) {
    return new Arrival(channel, topic, partition, offset, timestampMillis, sender, bytes);
  }

  /** What the topic of rejects says of this record. */
  public Publication rejected(String reason) {
    Reject reject =
        new Reject(
            topic, partition, offset, Instant.ofEpochMilli(timestampMillis), receiver, reason);
    return new Publication(Topic.REJECTS, receiver, PublishedCodec.REJECTS.encode(reject));
  }

  /** On the wire only. */
  public static final class Bytes implements Format<Arrival> {
    private static final long serialVersionUID = 1;

    private final Handover samples;

    Bytes(Handover samples) {
      this.samples = samples;
    }

    @Override
    public Class<Arrival> type() {
      return Arrival.class;
    }

    @Override
    public void write(Arrival arrival, DataOutput out) throws IOException {
      out.writeUTF(arrival.channel().name());
      out.writeUTF(arrival.topic());
      out.writeInt(arrival.partition());
      out.writeLong(arrival.offset());
      out.writeLong(arrival.timestampMillis());
      out.writeUTF(arrival.receiver());
      samples.write(arrival.bytes(), out);
    }

    @Override
    public Arrival read(DataInput in) throws IOException {
      return new Arrival(
          Channel.valueOf(in.readUTF()),
          in.readUTF(),
          in.readInt(),
          in.readLong(),
          in.readLong(),
          in.readUTF(),
          Handover.read(in));
    }
  }
}
