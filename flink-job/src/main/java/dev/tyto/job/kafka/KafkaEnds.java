package dev.tyto.job.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tyto.job.settings.ChangeLog;
import dev.tyto.job.window.Channel;
import dev.tyto.job.wire.Arrival;
import dev.tyto.job.wire.Handover;
import dev.tyto.job.wire.Overrides;
import dev.tyto.job.wire.Publication;
import dev.tyto.job.wire.Sent;
import dev.tyto.schemas.codec.Limits;
import dev.tyto.schemas.codec.Published;
import dev.tyto.schemas.codec.PublishedCodec;
import dev.tyto.topics.Connection;
import dev.tyto.topics.SettingsTopic;
import dev.tyto.topics.Topic;
import dev.tyto.topics.TopicLayout;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.api.connector.sink2.Sink;
import org.apache.flink.api.connector.source.Source;
import org.apache.flink.connector.base.DeliveryGuarantee;
import org.apache.flink.connector.kafka.lineage.DefaultKafkaDatasetFacet;
import org.apache.flink.connector.kafka.lineage.DefaultKafkaDatasetIdentifier;
import org.apache.flink.connector.kafka.lineage.KafkaDatasetFacet;
import org.apache.flink.connector.kafka.lineage.KafkaDatasetFacetProvider;
import org.apache.flink.connector.kafka.sink.KafkaRecordSerializationSchema;
import org.apache.flink.connector.kafka.sink.KafkaSink;
import org.apache.flink.connector.kafka.sink.TransactionNamingStrategy;
import org.apache.flink.connector.kafka.source.KafkaSource;
import org.apache.flink.connector.kafka.source.KafkaSourceOptions;
import org.apache.flink.connector.kafka.source.enumerator.initializer.OffsetsInitializer;
import org.apache.flink.connector.kafka.source.reader.deserializer.KafkaRecordDeserializationSchema;
import org.apache.flink.util.Collector;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.OffsetResetStrategy;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;

/** The job's source and sink on Kafka. */
public final class KafkaEnds {
  /** The most that a broker allows by default. The connector's own default, an hour, is refused. */
  private static final int TRANSACTION_MILLIS = 15 * 60 * 1000;

  /** A partition that alignment has paused resumes only when the fetch under way returns. */
  private static final int FETCH_WAIT_MILLIS = 50;

  /** A broker fills a fetch with a piece of the next batch, and then sends that piece again. */
  private static final int PARTITION_FETCH_BYTES = Limits.DOUBLE_BATCH_BYTES;

  static final int FETCH_BYTES = 8 << 20;

  /** More than the longest name takes. */
  private static final int MAX_KEY_BYTES = 1024;

  private KafkaEnds() {}

  /** Reads both IQ topics. A job without a checkpoint goes on where its group left off. */
  public static Source<Arrival, ?, ?> source(Connection kafka) {
    Properties properties =
        kafka.consumer(
            Map.of(
                ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG, FETCH_WAIT_MILLIS,
                ConsumerConfig.MAX_PARTITION_FETCH_BYTES_CONFIG, PARTITION_FETCH_BYTES,
                ConsumerConfig.FETCH_MAX_BYTES_CONFIG, FETCH_BYTES,
                ConsumerConfig.RECEIVE_BUFFER_CONFIG, -1,
                ConsumerConfig.ALLOW_AUTO_CREATE_TOPICS_CONFIG, false));
    return steady(
        kafka,
        kafka.group(),
        properties,
        new Arrivals(kafka.name(Topic.REFERENCE)),
        Topic.REFERENCE,
        Topic.SURVEILLANCE);
  }

  /** Reads what other sites, blah2 nodes and ADS-B feeds have sent. */
  public static Source<Sent, ?, ?> observations(Connection kafka) {
    return small(kafka, Topic.OBSERVATIONS, "observations");
  }

  /** Reads the changes of settings as they are written. */
  public static Source<Sent, ?, ?> changes(Connection kafka) {
    return small(kafka, Topic.SETTINGS, "settings");
  }

  /** Reads all changes of settings at once. */
  public static ChangeLog changeLog(Connection kafka) {
    return () ->
        SettingsTopic.read(kafka).stream()
            .map(
                entry ->
                    new Sent(
                        entry.partition().topic(),
                        entry.partition().partition(),
                        entry.offset(),
                        entry.timestampMillis(),
                        entry.key(),
                        Overrides.NONE,
                        ByteBuffer.wrap(entry.record().value())))
            .toList();
  }

  private static Source<Sent, ?, ?> small(Connection kafka, Topic topic, String client) {
    Properties properties =
        kafka.consumer(
            Map.of(
                ConsumerConfig.ISOLATION_LEVEL_CONFIG,
                "read_committed",
                ConsumerConfig.ALLOW_AUTO_CREATE_TOPICS_CONFIG,
                false));
    return steady(kafka, kafka.group() + "." + client, properties, new Undecoded(), topic);
  }

  private static <T> Source<T, ?, ?> steady(
      Connection kafka,
      String client,
      Properties properties,
      KafkaRecordDeserializationSchema<T> records,
      Topic... topics) {
    properties.putAll(
        Map.of(
            ConsumerConfig.GROUP_ID_CONFIG,
            kafka.group(),
            ConsumerConfig.ENABLE_AUTO_COMMIT_CONFIG,
            "false",
            ConsumerConfig.AUTO_OFFSET_RESET_CONFIG,
            "earliest",
            ConsumerConfig.KEY_DESERIALIZER_CLASS_CONFIG,
            ByteArrayDeserializer.class.getName(),
            ConsumerConfig.VALUE_DESERIALIZER_CLASS_CONFIG,
            ByteArrayDeserializer.class.getName(),
            KafkaSourceOptions.CLIENT_ID_PREFIX.key(),
            client));
    return new SteadySource<>(
        KafkaSource.<T>builder()
            .setTopics(Arrays.stream(topics).map(kafka::name).toList())
            .setProperties(properties)
            .setStartingOffsets(OffsetsInitializer.committedOffsets(OffsetResetStrategy.EARLIEST))
            .setDeserializer(records)
            .build(),
        records,
        properties);
  }

  /** Writes every output topic. */
  public static Sink<Publication> sink(Connection kafka, Delivery delivery) {
    Properties properties =
        kafka.producer(
            Map.of(
                ProducerConfig.TRANSACTION_TIMEOUT_CONFIG,
                TRANSACTION_MILLIS,
                ProducerConfig.MAX_REQUEST_SIZE_CONFIG,
                TopicLayout.MAX_BATCH_BYTES));
    properties.put(ProducerConfig.KEY_SERIALIZER_CLASS_CONFIG, ByteArraySerializer.class.getName());
    properties.put(
        ProducerConfig.VALUE_SERIALIZER_CLASS_CONFIG, ByteArraySerializer.class.getName());
    // A starting job aborts every transaction whose id begins with this. No prefix has a colon, so
    // the job "tyto" cannot abort those of "tyto2".
    String transactionPrefix = kafka.prefix() + ":job";
    Publications records = new Publications(kafka);
    boolean once = delivery == Delivery.EXACTLY_ONCE;
    KafkaSink<Publication> sink =
        KafkaSink.<Publication>builder()
            .setKafkaProducerConfig(properties)
            .setDeliveryGuarantee(
                once ? DeliveryGuarantee.EXACTLY_ONCE : DeliveryGuarantee.AT_LEAST_ONCE)
            .setTransactionalIdPrefix(transactionPrefix)
            // A new id for each checkpoint would stay in the broker's memory for a week.
            .setTransactionNamingStrategy(TransactionNamingStrategy.POOLING)
            .setRecordSerializer(records)
            .build();
    return once ? new MendedSink(sink, properties, transactionPrefix, records) : sink;
  }

  private record Arrivals(String referenceTopic)
      implements KafkaRecordDeserializationSchema<Arrival> {

    @Override
    public void deserialize(ConsumerRecord<byte[], byte[]> record, Collector<Arrival> out) {
      out.collect(
          new Arrival(
              record.topic().equals(referenceTopic) ? Channel.REFERENCE : Channel.SURVEILLANCE,
              record.topic(),
              record.partition(),
              record.offset(),
              record.timestamp(),
              "",
              FetchedValues.value(record)));
    }

    @Override
    public TypeInformation<Arrival> getProducedType() {
      return Arrival.type(Handover.copying());
    }
  }

  private record Undecoded() implements KafkaRecordDeserializationSchema<Sent> {

    @Override
    public void deserialize(ConsumerRecord<byte[], byte[]> record, Collector<Sent> out) {
      // An observation's key is not used, and may be longer than a name.
      byte[] key = record.key() == null ? new byte[0] : record.key();
      String name = new String(key, 0, Math.min(key.length, MAX_KEY_BYTES), UTF_8);
      out.collect(
          new Sent(
              record.topic(),
              record.partition(),
              record.offset(),
              record.timestamp(),
              name,
              Overrides.NONE,
              FetchedValues.value(record)));
    }

    @Override
    public TypeInformation<Sent> getProducedType() {
      return Sent.TYPE;
    }
  }

  private static final class Publications
      implements KafkaRecordSerializationSchema<Publication>, KafkaDatasetFacetProvider {
    private static final long serialVersionUID = 1;

    private final EnumMap<Topic, String> names = new EnumMap<>(Topic.class);

    Publications(Connection kafka) {
      Arrays.stream(Topic.values())
          .filter(Topic::isOutput)
          .forEach(topic -> names.put(topic, kafka.name(topic)));
    }

    @Override
    public ProducerRecord<byte[], byte[]> serialize(
        Publication publication, KafkaSinkContext context, Long timestamp) {
      Published published = publication.record();
      ProducerRecord<byte[], byte[]> record =
          new ProducerRecord<>(
              names.get(publication.topic()), publication.key().getBytes(UTF_8), published.value());
      if (!published.additions().isEmpty()) {
        record.headers().add(PublishedCodec.HEADER, published.additions().getBytes(UTF_8));
      }
      return record;
    }

    /** The topics on which a restarted job looks for its open transactions. */
    @Override
    public Optional<KafkaDatasetFacet> getKafkaDatasetFacet() {
      return Optional.of(
          new DefaultKafkaDatasetFacet(
              DefaultKafkaDatasetIdentifier.ofTopics(new ArrayList<>(names.values()))));
    }
  }
}
