package dev.tyto.cli.service;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tyto.cli.Served;
import dev.tyto.job.RadarGraph;
import dev.tyto.job.RadarJob;
import dev.tyto.topics.Connection;
import dev.tyto.topics.Topic;
import dev.tyto.topics.TopicLayout;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** benchmarks/cluster runs the Compose file's settings. The other files must say the same. */
class DeploymentFilesTest {

  @Test
  void kubernetesHasTheComposeFilesSettingsAndArguments() throws IOException {
    Compose compose = Compose.read();
    JsonNode spec = Compose.yaml(Path.of("../deploy/flink-deployment.yaml")).get(1).get("spec");
    Map<String, String> flink = new HashMap<>();
    spec.get("flinkConfiguration")
        .properties()
        .forEach(entry -> flink.put(entry.getKey(), entry.getValue().asText()));
    assertThat(flink.replace("high-availability.type", "zookeeper")).isEqualTo("kubernetes");
    // The operator sees to these itself.
    String own = "jobmanager.rpc.address|rest.address|execution.shutdown-.*|.*zookeeper.*";
    compose.flink().keySet().removeIf(key -> key.matches(own));
    flink.put("parallelism.default", spec.at("/job/parallelism").asText());
    flink.put("taskmanager.memory.process.size", spec.at("/taskManager/resource/memory").asText());

    assertThat(
            new Compose(
                flink, spec.at("/job/entryClass").asText(), Compose.texts(spec.at("/job/args"))))
        .isEqualTo(compose);
    assertThat(compose.entryClass()).isEqualTo(RadarJob.class.getName());
  }

  @Test
  void theTaskManagersHaveTheServicesOptionsForTheJit() throws IOException {
    String launcher =
        Files.readString(Path.of("src/main/sh/tyto"))
            .replace("$bin", "/opt/tyto/bin")
            .replaceAll("(?s)(if \\[\\[ \\$1 == up ]]; then.*?)\n  else\n.*?\n  fi", "$1");
    // The options that follow the machine's memory or processor are not in the file.
    List<String> options =
        Pattern.compile("-(XX:(?!MaxRAM|Metaspace|Initial|UseAVX)|Djdk)[\\w.]+=[\\w./]+")
            .matcher(launcher)
            .results()
            .map(MatchResult::group)
            .toList();

    assertThat(Compose.read().flink().get("env.java.opts.taskmanager").split(" "))
        .containsAll(options)
        .contains("--add-modules=jdk.incubator.vector")
        .hasSize(options.size() + 1);
  }

  @Test
  void kubernetesSilencesTheLoggerThatTheImageDoes() throws IOException {
    JsonNode spec = Compose.yaml(Path.of("../deploy/flink-deployment.yaml")).get(1).get("spec");

    assertThat(spec.at("/logConfiguration/log4j-console.properties").asText())
        .contains(
            "rootLogger.appenderRef", Files.readString(Path.of("../docker/log4j.properties")));
  }

  @Test
  void theAdvisedParallelismsShareTheKeyGroupsEvenly() throws IOException {
    String row =
        Files.readAllLines(Path.of("../docs/cluster.md")).stream()
            .filter(line -> line.startsWith("| `parallelism`"))
            .findFirst()
            .orElseThrow();
    assertThat(
            Pattern.compile("\\d+")
                .matcher(row)
                .results()
                .map(found -> Integer.parseInt(found.group())))
        .hasSize(4)
        .allMatch(subtasks -> RadarGraph.MAX_PARALLELISM % subtasks == 0);
  }

  @Test
  void theScriptMakesTheTopicsThatTheJobWould(@TempDir Path folder) throws Exception {
    ProcessBuilder script = new ProcessBuilder("bash", "../deploy/create-topics.sh");
    script.environment().put("KAFKA_TOPICS", "echo");
    script.environment().put("REPORT_PARTITIONS", "7");
    Served run = new Served(folder, script);
    assertThat(run.exitCode()).isZero();

    List<String> calls = run.log().lines().toList();
    assertThat(calls).hasSameSizeAs(Topic.values());
    for (Topic topic : Topic.values()) {
      int partitions = new TopicLayout(4, 7, 0).partitionsOf(topic);
      String start =
          "--topic " + Connection.to("").name(topic) + " --partitions " + partitions + " ";
      assertThat(calls)
          .filteredOn(call -> call.contains(start))
          .singleElement()
          .asString()
          .contains(
              TopicLayout.DEFAULT.settings(topic).entrySet().stream()
                  .map(Object::toString)
                  .toList());
    }
  }
}
