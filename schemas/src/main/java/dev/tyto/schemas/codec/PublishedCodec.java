package dev.tyto.schemas.codec;

import dev.tyto.schemas.CpiReport;
import dev.tyto.schemas.MapImage;
import dev.tyto.schemas.NetworkReport;
import dev.tyto.schemas.Position;
import dev.tyto.schemas.Reject;
import dev.tyto.schemas.TrackReport;
import java.util.Objects;
import org.apache.avro.Schema;
import org.apache.avro.specific.SpecificRecordBase;

/**
 * A record as an output topic holds it. Consumers refuse a fingerprint that they do not know, so
 * the value keeps the schema of the topic's first release for ever. The fields that have been added
 * since travel beside it, in the header {@link #HEADER}. Safe for many threads.
 */
public final class PublishedCodec<T extends SpecificRecordBase> {
  public static final String HEADER = "tyto.additions";

  public static final PublishedCodec<CpiReport> REPORTS =
      new PublishedCodec<>(new CpiReport(), "d51631bc77fbc91d");
  public static final PublishedCodec<TrackReport> TRACKS =
      new PublishedCodec<>(new TrackReport(), "b54fd21990982e57");
  public static final PublishedCodec<MapImage> MAPS =
      new PublishedCodec<>(new MapImage(), "c853c6dcc964b296");
  public static final PublishedCodec<Reject> REJECTS =
      new PublishedCodec<>(new Reject(), "9ec53137773756a8");
  public static final PublishedCodec<Position> POSITIONS =
      new PublishedCodec<>(new Position(), "9d7cd623b7e20036");
  public static final PublishedCodec<NetworkReport> NETWORKS =
      new PublishedCodec<>(new NetworkReport(), "ddcb8b4b19763915");

  private final Schema frozen;
  private final RecordCodec<T> values;

  /** The frozen schema is in the history, unless it is still today's. */
  private PublishedCodec(T example, String fingerprint) {
    Schema today = example.getSchema();
    frozen =
        Objects.requireNonNullElse(RecordCodec.earlierSchema(today.getName(), fingerprint), today);
    values = new RecordCodec<>(example, frozen);
  }

  public Published encode(T record) {
    return new Published(values.encode(record), Additions.of(record, frozen));
  }

  /**
   * The whole record. Additions of a later release are left out.
   *
   * @throws BadRecordException if the value or the header is damaged
   */
  public T decode(Published published) {
    T record = values.decode(published.value());
    Additions.restore(published.additions(), record);
    return record;
  }

  Schema frozen() {
    return frozen;
  }
}
