package dev.tyto.job;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tyto.job.kafka.Delivery;
import dev.tyto.radar.settings.RadarSettings;
import dev.tyto.radar.settings.SettingsException;
import dev.tyto.topics.BrokerException;
import dev.tyto.topics.Topic;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.apache.flink.configuration.CheckpointingOptions;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.streaming.api.graph.StreamGraph;
import org.apache.flink.streaming.api.graph.StreamNode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RadarJobTest {

  @Test
  void argumentsAndFilesBecomeTheJob(@TempDir Path folder) throws IOException {
    Path config = Files.writeString(folder.resolve("radar.conf"), "[roof]\ncpi = 0.5\n");
    Path client =
        Files.writeString(
            folder.resolve("client.properties"),
            "bootstrap.servers=kafka:9093\nssl.key.password=hunter2\nconsumer.client.rack=a\n");
    RadarJob job =
        RadarJob.of(
            "--config",
            config.toString(),
            "--swap-iq",
            "--kafka-config=" + client,
            "--delivery",
            "at-least-once",
            "--channel-offset",
            "-1000",
            "--topic-prefix",
            "north");

    assertThat(job.delivery()).isEqualTo(Delivery.AT_LEAST_ONCE);
    assertThat(job.kafka().servers()).isEqualTo("kafka:9093");
    assertThat(job.kafka().name(Topic.REFERENCE)).isEqualTo("north.iq.reference");
    assertThat(job.kafka().consumer(Map.of())).containsEntry("client.rack", "a");
    assertThat(job.kafka().producer(Map.of())).doesNotContainKey("client.rack");
    RadarSettings roof = job.settings().forReceiver("roof");
    assertThat(List.of(roof.cpiSeconds(), roof.channelOffsetHz(), roof.swapIq()))
        .isEqualTo(List.of(0.5, -1000.0, true));
    assertThat(job.toString()).doesNotContain("hunter2");
  }

  @Test
  void aFailedCheckpointIsToleratedUnlessTheClusterSaysOtherwise() {
    Configuration strict =
        new Configuration().set(CheckpointingOptions.TOLERABLE_FAILURE_NUMBER, 0);
    assertThat(toleratedFailures(new Configuration())).isPositive();
    assertThat(toleratedFailures(strict)).isZero();
  }

  private static int toleratedFailures(Configuration cluster) {
    StreamExecutionEnvironment flink = new StreamExecutionEnvironment(cluster);
    RadarJob.of("--bootstrap-servers=localhost:9092").addTo(flink);
    return flink.getCheckpointConfig().getTolerableCheckpointFailureNumber();
  }

  @Test
  void anyArgumentsGiveAJobOrASentence() {
    List<String> words =
        List.of(
            "--cpi",
            "--cpi=",
            "0.1",
            "-1",
            "--",
            "",
            "--delivery",
            "exactly-once",
            "--topic-prefix",
            "a b",
            "--swap-iq",
            "--roof.cpi=1",
            "=",
            "--kafka-config",
            "--config",
            "--waveform=dab");
    Random random = new Random(1);
    int refused = 0;
    for (int i = 0; i < 3000; i++) {
      String[] arguments =
          random
              .ints(random.nextInt(5), 0, words.size())
              .mapToObj(words::get)
              .toArray(String[]::new);
      try {
        assertThat(RadarJob.of(arguments).name()).startsWith("Tyto");
      } catch (SettingsException | BrokerException refusal) {
        assertThat(refusal.getMessage()).matches("[^\n]+[.?]");
        refused++;
      }
    }
    assertThat(refused).isBetween(1000, 2900);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void everyOperatorHasAUidAndNoneUsesKryo(int parallelism) {
    StreamExecutionEnvironment flink = new StreamExecutionEnvironment();
    RadarJob.of().addTo(flink.setParallelism(parallelism));
    StreamGraph graph = flink.getStreamGraph();
    assertThat(graph.getExecutionConfig().getSerializerConfig().hasGenericTypesDisabled()).isTrue();
    assertThat(graph.getStreamNodes())
        .extracting(StreamNode::getTransformationUID)
        .doesNotContainNull()
        .doesNotHaveDuplicates()
        .contains("read", "check", "cut", "scan", "solve", "track", "publish");
  }
}
