package dev.tyto.job.kafka;

import dev.tyto.job.wire.Handover;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import java.util.WeakHashMap;
import org.apache.flink.connector.base.source.reader.RecordsBySplits;
import org.apache.flink.connector.base.source.reader.RecordsWithSplitIds;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.serialization.ByteBufferDeserializer;
import org.jspecify.annotations.Nullable;

/**
 * Leaves records' values in the broker's response, which saves a copy of every sample. The
 * connector's types say that a value is an array. It never looks at one, and here it is a buffer.
 *
 * <p>A value keeps its whole response alive, and the cut's memory budget does not see that. So such
 * responses have a limit of their own, beyond which values are copied out.
 */
final class FetchedValues {
  private static final int HEAP_SHARE = 16;

  /** For all readers that share this heap. */
  static final FetchedValues SHARED =
      new FetchedValues(Runtime.getRuntime().maxMemory() / HEAP_SHARE);

  private final long limitBytes;

  /** The responses in which values were left, until the collector frees them. */
  private final Set<byte[]> kept = Collections.newSetFromMap(new WeakHashMap<>());

  FetchedValues(long limitBytes) {
    this.limitBytes = limitBytes;
  }

  /** These properties, for a consumer whose values are buffers. */
  static Properties asBuffers(Properties consumer) {
    Properties changed = new Properties();
    changed.putAll(consumer);
    changed.put(
        ConsumerConfig.VALUE_DESERIALIZER_CLASS_CONFIG, ByteBufferDeserializer.class.getName());
    return changed;
  }

  /** Empty if the record has none. */
  static ByteBuffer value(ConsumerRecord<?, ?> record) {
    @Nullable ByteBuffer value = (ByteBuffer) record.value();
    return value == null ? ByteBuffer.allocate(0) : value;
  }

  /** The same records, with a copy of each value whose response would pass the limit. */
  @SuppressWarnings("ByteBufferBackingArray")
  RecordsWithSplitIds<ConsumerRecord<byte[], byte[]>> limited(
      RecordsWithSplitIds<ConsumerRecord<byte[], byte[]>> fetched) {
    Map<String, Collection<ConsumerRecord<byte[], byte[]>>> splits = new LinkedHashMap<>();
    for (String split = fetched.nextSplit(); split != null; split = fetched.nextSplit()) {
      List<ConsumerRecord<byte[], byte[]>> records = new ArrayList<>();
      for (var record = fetched.nextRecordFromSplit();
          record != null;
          record = fetched.nextRecordFromSplit()) {
        ByteBuffer value = value(record);
        records.add(
            value.remaining() >= Handover.MIN_BYTES && keeps(value.array())
                ? record
                : copied(record));
      }
      splits.put(split, records);
    }
    return new RecordsBySplits<>(splits, fetched.finishedSplits());
  }

  /** An array is known by its identity. */
  private synchronized boolean keeps(byte[] response) {
    return kept.contains(response)
        || (kept.stream().mapToLong(each -> each.length).sum() + response.length <= limitBytes
            && kept.add(response));
  }

  @SuppressWarnings("unchecked")
  private static ConsumerRecord<byte[], byte[]> copied(ConsumerRecord<byte[], byte[]> record) {
    ByteBuffer value = value(record).duplicate();
    ConsumerRecord<byte[], ?> copy =
        new ConsumerRecord<>(
            record.topic(),
            record.partition(),
            record.offset(),
            record.timestamp(),
            record.timestampType(),
            record.serializedKeySize(),
            record.serializedValueSize(),
            record.key(),
            ByteBuffer.allocate(value.remaining()).put(value).flip(),
            record.headers(),
            record.leaderEpoch());
    return (ConsumerRecord<byte[], byte[]>) copy;
  }
}
