package dev.tyto.job.kafka;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Properties;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.flink.api.connector.source.Boundedness;
import org.apache.flink.api.connector.source.Source;
import org.apache.flink.api.connector.source.SourceReader;
import org.apache.flink.api.connector.source.SourceReaderContext;
import org.apache.flink.api.connector.source.SplitEnumerator;
import org.apache.flink.api.connector.source.SplitEnumeratorContext;
import org.apache.flink.configuration.ConfigurationUtils;
import org.apache.flink.connector.base.source.reader.RecordsWithSplitIds;
import org.apache.flink.connector.base.source.reader.splitreader.SplitsChange;
import org.apache.flink.connector.base.source.reader.synchronization.FutureCompletingBlockingQueue;
import org.apache.flink.connector.kafka.source.KafkaSource;
import org.apache.flink.connector.kafka.source.enumerator.KafkaSourceEnumState;
import org.apache.flink.connector.kafka.source.metrics.KafkaSourceReaderMetrics;
import org.apache.flink.connector.kafka.source.reader.KafkaPartitionSplitReader;
import org.apache.flink.connector.kafka.source.reader.KafkaRecordEmitter;
import org.apache.flink.connector.kafka.source.reader.KafkaSourceReader;
import org.apache.flink.connector.kafka.source.reader.deserializer.KafkaRecordDeserializationSchema;
import org.apache.flink.connector.kafka.source.reader.fetcher.KafkaSourceFetcherManager;
import org.apache.flink.connector.kafka.source.split.KafkaPartitionSplit;
import org.apache.flink.core.io.SimpleVersionedSerializer;
import org.apache.kafka.clients.consumer.ConsumerRecord;

/**
 * The connector's source, with its state and its enumerator, but with a reader that survives
 * retention overtaking it. While the connector's own reader looks up its new position, it puts up
 * with one wake-up and fails the job on a second, and the alignment of watermarks sends many.
 *
 * <p>It also commits its offsets at once. The connector's waits for its poll, which on a quiet
 * topic takes ten seconds. Its records' values are {@link FetchedValues}.
 */
final class SteadySource<T> implements Source<T, KafkaPartitionSplit, KafkaSourceEnumState> {
  private static final long serialVersionUID = 1;

  private static final int HEAP_SHARE = 32;
  private static final int MAX_FETCHES_AHEAD = 4;

  private final KafkaSource<T> source;
  private final KafkaRecordDeserializationSchema<T> records;
  private final Properties properties;

  /** Takes a source, and the schema and consumer's properties that it was built from. */
  SteadySource(
      KafkaSource<T> source, KafkaRecordDeserializationSchema<T> records, Properties properties) {
    this.source = source;
    this.records = records;
    this.properties = properties;
  }

  @Override
  @SuppressWarnings("deprecation") // The connector's reader takes its queue in no other way.
  public SourceReader<T, KafkaPartitionSplit> createReader(SourceReaderContext context) {
    var fetched =
        new FutureCompletingBlockingQueue<RecordsWithSplitIds<ConsumerRecord<byte[], byte[]>>>(
            fetchesAhead());
    KafkaSourceReaderMetrics metrics = new KafkaSourceReaderMetrics(context.metricGroup());
    List<Reader> started = new ArrayList<>();
    return new KafkaSourceReader<>(
        fetched,
        new KafkaSourceFetcherManager(
            fetched,
            () -> {
              started.add(new Reader(properties, context, metrics));
              return started.get(started.size() - 1);
            },
            finished -> {}),
        new KafkaRecordEmitter<>(records),
        ConfigurationUtils.createConfiguration(properties),
        context,
        metrics) {
      @Override
      public void notifyCheckpointComplete(long checkpointId) throws Exception {
        super.notifyCheckpointComplete(checkpointId);
        if (!started.isEmpty()) {
          started.get(started.size() - 1).wakeUp();
        }
      }
    };
  }

  /**
   * A scan holds the reader up. Meanwhile the broker and the fetcher bring the next CPI, on another
   * core, as far as the heap has room for it.
   */
  private static int fetchesAhead() {
    long room = Runtime.getRuntime().maxMemory() / HEAP_SHARE / KafkaEnds.FETCH_BYTES;
    return (int) Math.max(2, Math.min(MAX_FETCHES_AHEAD, room));
  }

  @Override
  public Boundedness getBoundedness() {
    return source.getBoundedness();
  }

  @Override
  public SplitEnumerator<KafkaPartitionSplit, KafkaSourceEnumState> createEnumerator(
      SplitEnumeratorContext<KafkaPartitionSplit> context) {
    return source.createEnumerator(context);
  }

  @Override
  public SplitEnumerator<KafkaPartitionSplit, KafkaSourceEnumState> restoreEnumerator(
      SplitEnumeratorContext<KafkaPartitionSplit> context, KafkaSourceEnumState state)
      throws IOException {
    return source.restoreEnumerator(context, state);
  }

  @Override
  public SimpleVersionedSerializer<KafkaPartitionSplit> getSplitSerializer() {
    return source.getSplitSerializer();
  }

  @Override
  public SimpleVersionedSerializer<KafkaSourceEnumState> getEnumeratorCheckpointSerializer() {
    return source.getEnumeratorCheckpointSerializer();
  }

  /** Passes on one wake-up for each call. That one is enough to make the call return. */
  private static final class Reader extends KafkaPartitionSplitReader {
    private final AtomicBoolean woken = new AtomicBoolean();

    Reader(Properties properties, SourceReaderContext context, KafkaSourceReaderMetrics metrics) {
      super(FetchedValues.asBuffers(properties), context, metrics);
    }

    @Override
    public RecordsWithSplitIds<ConsumerRecord<byte[], byte[]>> fetch() throws IOException {
      try {
        return FetchedValues.SHARED.limited(super.fetch());
      } finally {
        woken.set(false);
      }
    }

    @Override
    public void handleSplitsChanges(SplitsChange<KafkaPartitionSplit> change) {
      try {
        super.handleSplitsChanges(change);
      } finally {
        woken.set(false);
      }
    }

    @Override
    public void wakeUp() {
      if (!woken.getAndSet(true)) {
        super.wakeUp();
      }
    }
  }
}
