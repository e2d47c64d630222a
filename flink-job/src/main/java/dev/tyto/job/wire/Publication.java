package dev.tyto.job.wire;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tyto.schemas.codec.Published;
import dev.tyto.topics.Topic;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.nio.ByteBuffer;

/**
 * A record for an output topic. All go through one sink, so that one transaction covers them.
 *
 * @param key the name of the receiver, or of the network
 */
public record Publication(Topic topic, String key, Published record) {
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
      Format.writeBytes(ByteBuffer.wrap(publication.record().value()), out);
      Format.writeBytes(ByteBuffer.wrap(publication.record().additions().getBytes(UTF_8)), out);
    }

    @Override
    public Publication read(DataInput in) throws IOException {
      return new Publication(
          Topic.valueOf(in.readUTF()),
          in.readUTF(),
          new Published(Format.readBytes(in), new String(Format.readBytes(in), UTF_8)));
    }
  }
}
