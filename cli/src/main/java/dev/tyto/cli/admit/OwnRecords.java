package dev.tyto.cli.admit;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tyto.radar.settings.Text;
import dev.tyto.schemas.codec.BadRecordException;
import dev.tyto.schemas.codec.ChunkCodec;
import dev.tyto.schemas.feed.Observation;
import dev.tyto.schemas.feed.SiteReport;
import dev.tyto.topics.TopicLayout;
import java.nio.ByteBuffer;
import org.apache.kafka.common.InvalidRecordException;
import org.apache.kafka.common.errors.PolicyViolationException;
import org.apache.kafka.common.record.MemoryRecords;
import org.apache.kafka.common.record.MutableRecordBatch;
import org.apache.kafka.common.record.Record;
import org.apache.kafka.common.record.RecordBatch;
import org.apache.kafka.common.utils.BufferSupplier;
import org.apache.kafka.common.utils.CloseableIterator;
import org.apache.kafka.common.utils.Utils;

/**
 * Holds one request's records to a sender's admission. It reads them with the job's own codecs, so
 * the two cannot differ on whose a record is.
 */
final class OwnRecords {
  /** What a request may unpack to. A batch of a site's reports shrinks to a tenth or so. */
  private static final long MAX_UNPACKED_BYTES = 32 << 20;

  /** Every chunk begins so, and no JSON object. One on the other's topic is a reject to the job. */
  private static final byte AVRO_MARK = (byte) 0xC3;

  private final Admission admission;
  private long unpackedBytes;

  OwnRecords(Admission admission) {
    this.admission = admission;
  }

  /** Throws {@link PolicyViolationException} unless all are the sender's own. */
  void check(MemoryRecords records) {
    for (MutableRecordBatch batch : records.batches()) {
      if (batch.magic() != RecordBatch.MAGIC_VALUE_V2) {
        throw new InvalidRecordException("The records are in a format that Kafka has dropped.");
      }
      checkSizes(batch);
      try (CloseableIterator<Record> all = batch.streamingIterator(BufferSupplier.NO_CACHING)) {
        all.forEachRemaining(this::check);
      }
    }
  }

  /** Kafka allocates what a compressed record claims, here and in the job. This walk does not. */
  private void checkSizes(MutableRecordBatch batch) {
    try (CloseableIterator<Record> all = batch.skipKeyValueIterator(BufferSupplier.NO_CACHING)) {
      while (all.hasNext()) {
        Record record = all.next();
        long bytes = Math.max(Integer.toUnsignedLong(record.sizeInBytes()), record.valueSize());
        unpackedBytes += bytes;
        if (bytes > TopicLayout.MAX_BATCH_BYTES || unpackedBytes > MAX_UNPACKED_BYTES) {
          throw new PolicyViolationException(
              "a record may unpack to 4 MiB, and a request to 32 MiB");
        }
      }
    }
  }

  private void check(Record record) {
    ByteBuffer value = record.hasValue() ? record.value() : ByteBuffer.allocate(0);
    try {
      if (value.hasRemaining() && value.get(value.position()) == AVRO_MARK) {
        checkReceiver(ChunkCodec.decode(value).getReceiver(), record);
        return;
      }
      SiteReport report = Observation.of(Utils.toArray(value)).report();
      if (report != null) {
        checkReceiver(report.report().getReceiver(), record);
      } else if (!admission.adsb()) {
        throw notAdmittedFor("ADS-B");
      }
    } catch (BadRecordException nobodys) {
      throw new PolicyViolationException("a record names no receiver. " + nobodys.getMessage());
    }
  }

  private void checkReceiver(String receiver, Record record) {
    if (!admission.receivers().contains(receiver)) {
      throw notAdmittedFor(Text.quote(receiver));
    }
    if (record.hasKey() && !record.key().equals(UTF_8.encode(receiver))) {
      throw new PolicyViolationException("a record's key must be its receiver's name");
    }
  }

  private PolicyViolationException notAdmittedFor(String what) {
    return new PolicyViolationException(
        "the sender %s is admitted for %s, not for %s"
            .formatted(admission.sender(), admission.rights(), what));
  }
}
