package dev.tyto.job.kafka;

import dev.tyto.job.wire.Publication;
import java.io.IOException;
import java.lang.System.Logger.Level;
import java.lang.reflect.AccessibleObject;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Properties;
import org.apache.flink.api.connector.sink2.WriterInitContext;
import org.apache.flink.connector.base.DeliveryGuarantee;
import org.apache.flink.connector.kafka.sink.KafkaCommittable;
import org.apache.flink.connector.kafka.sink.KafkaRecordSerializationSchema;
import org.apache.flink.connector.kafka.sink.KafkaWriterState;
import org.apache.flink.connector.kafka.sink.TwoPhaseCommittingStatefulSink.PrecommittingStatefulSinkWriter;
import org.apache.flink.connector.kafka.sink.internal.TransactionAbortStrategyImpl;
import org.apache.flink.connector.kafka.sink.internal.TransactionNamingStrategyImpl;
import org.apache.kafka.clients.admin.Admin;

/** The connector's writer for pooled transactional ids, started and closed without harm. */
record PooledWriter(
    PrecommittingStatefulSinkWriter<Publication, KafkaWriterState, KafkaCommittable> writer)
    implements PrecommittingStatefulSinkWriter<Publication, KafkaWriterState, KafkaCommittable> {

  private static final String WRITER =
      "org.apache.flink.connector.kafka.sink.ExactlyOnceKafkaWriter";

  /**
   * Starts it as {@code KafkaSink} does. Left to itself, it makes an admin client to list open
   * transactions, and never closes that. Here it borrows one. This takes reflection, because its
   * class is not public, and because {@code KafkaSink} hands out no writer whose start has failed.
   */
  @SuppressWarnings("unchecked")
  static PooledWriter start(
      Properties producer,
      String transactionPrefix,
      KafkaRecordSerializationSchema<Publication> records,
      WriterInitContext context,
      Collection<KafkaWriterState> states)
      throws IOException {
    Admin admin = Admin.create(producer);
    try {
      Class<?> type = Class.forName(WRITER);
      Constructor<?> constructor = type.getDeclaredConstructors()[0];
      Field client = type.getDeclaredField("adminClient");
      Method initialize = type.getDeclaredMethod("initialize");
      AccessibleObject.setAccessible(
          new AccessibleObject[] {constructor, client, initialize}, true);
      Object writer =
          constructor.newInstance(
              DeliveryGuarantee.EXACTLY_ONCE,
              producer,
              transactionPrefix,
              context,
              records,
              context.asSerializationSchemaInitializationContext(),
              TransactionAbortStrategyImpl.LISTING,
              TransactionNamingStrategyImpl.POOLING,
              states);
      client.set(writer, admin);
      initialize.invoke(writer);
      return new PooledWriter(
          (PrecommittingStatefulSinkWriter<Publication, KafkaWriterState, KafkaCommittable>)
              writer);
    } catch (InvocationTargetException failed) {
      throw new IOException("The sink could not start.", failed.getCause());
    } catch (ReflectiveOperationException changed) {
      throw new LinkageError(
          "Flink's Kafka connector is not the release that the job was built with.", changed);
    } finally {
      admin.close(Duration.ZERO);
    }
  }

  @Override
  public void write(Publication publication, Context context)
      throws IOException, InterruptedException {
    writer.write(publication, context);
  }

  @Override
  public void flush(boolean endOfInput) throws IOException, InterruptedException {
    writer.flush(endOfInput);
  }

  @Override
  public Collection<KafkaCommittable> prepareCommit() throws IOException, InterruptedException {
    return writer.prepareCommit();
  }

  @Override
  public List<KafkaWriterState> snapshotState(long checkpointId) throws IOException {
    return writer.snapshotState(checkpointId);
  }

  /**
   * The writer throws if it cannot abort its transaction, and Flink ends a TaskManager on which a
   * failed task's close throws. Nothing depends on that abort: the next writer does it too.
   */
  @Override
  public void close() {
    try {
      writer.close();
    } catch (Exception failed) {
      System.getLogger(PooledWriter.class.getName())
          .log(Level.WARNING, "The sink leaves its last transaction to its next start.", failed);
    }
  }
}
