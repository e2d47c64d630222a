package dev.tyto.job.wire;

import dev.tyto.job.kafka.Topic;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.nio.ByteBuffer;

/**
 * A record for an output topic. All go through one sink, so that one transaction covers them.
 *
 * @param key the receiver's name
 * @param value wraps a whole array
 */
public record Publication(Topic topic, String key, ByteBuffer value) {
  public static final FormatType<Publication> TYPE = new FormatType<>(new Bytes());

  /** On the wire only. */
  public static final class Bytes implements Format<Publication> {
    private static final long serialVersionUID = 1;

    @Override
    public Class<Publication> type() {
      return Publication.class;
    }

    @Override
    public void write(Publication publication, DataOutput out) throws IOException {
      out.writeUTF(publication.topic().name());
      out.writeUTF(publication.key());
      Format.writeBytes(publication.value(), out);
    }

    @Override
    public Publication read(DataInput in) throws IOException {
      return new Publication(
          Topic.valueOf(in.readUTF()), in.readUTF(), ByteBuffer.wrap(Format.readBytes(in)));
    }
  }
}
