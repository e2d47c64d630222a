package dev.tyto.cli.runtime;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tyto.cli.Invocation;
import dev.tyto.cli.embedded.EmbeddedBroker;
import dev.tyto.cli.embedded.Ports;
import dev.tyto.schemas.Reject;
import dev.tyto.schemas.codec.PublishedCodec;
import dev.tyto.topics.Connection;
import dev.tyto.topics.Topic;
import dev.tyto.topics.TopicLayout;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(120)
class TailTest {
  @Test
  void anEarlyTailPrintsWhatIsNotYetCommittedAndDropsWhatAReplayRepeats(@TempDir Path data)
      throws Exception {
    try (EmbeddedBroker broker =
        EmbeddedBroker.start(data, Ports.LOOPBACK, Ports.free(), Map.of())) {
      Connection kafka = Connection.to(broker.address());
      TopicLayout.DEFAULT.ensure(kafka);
      try (var job =
          new KafkaProducer<>(
              kafka.producer(Map.of("transactional.id", "job")),
              new ByteArraySerializer(),
              new ByteArraySerializer())) {
        job.initTransactions();
        for (List<Integer> offsets : List.of(List.of(1, 2), List.of(1, 2, 3))) {
          job.beginTransaction();
          for (int offset : offsets) {
            Reject reject = new Reject("iq", 0, (long) offset, Instant.EPOCH, "roof", "Bad.");
            job.send(
                    new ProducerRecord<>(
                        kafka.name(Topic.REJECTS), PublishedCodec.REJECTS.encode(reject).value()))
                .get();
          }
          if (offsets.size() == 2) {
            job.abortTransaction();
          }
        }

        Invocation tail =
            Invocation.of(
                "tail",
                "--early",
                "--rejects",
                "--from-beginning",
                "--count=3",
                "--bootstrap-servers",
                broker.address());

        assertThat(tail.reports())
            .extracting(line -> line.get("offset").asInt())
            .containsExactly(1, 2, 3);
      }
    }
  }
}
