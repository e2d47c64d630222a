package dev.tyto.cli.service;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.yaml.snakeyaml.Yaml;

/** The Flink settings and the job's command line in docker/compose.yaml. */
record Compose(Map<String, String> flink, String entryClass, List<String> arguments) {

  static Compose read() throws IOException {
    JsonNode manager = yaml(Path.of("../docker/compose.yaml")).get(0).at("/services/jobmanager");
    Map<String, String> flink = new LinkedHashMap<>();
    // As the image's entry point reads them.
    for (String line : manager.at("/environment/FLINK_PROPERTIES").asText().lines().toList()) {
      String[] parts = line.replaceAll("\\s", "").split(":", 2);
      flink.put(parts[0], parts[1]);
    }
    flink.put(
        "env.java.opts.taskmanager", manager.at("/environment/FLINK_ENV_JAVA_OPTS_TM").asText());
    List<String> command = texts(manager.get("command"));
    int entry = command.indexOf("--job-classname") + 1;
    return new Compose(flink, command.get(entry), command.subList(entry + 1, command.size()));
  }

  static List<JsonNode> yaml(Path file) throws IOException {
    List<JsonNode> documents = new ArrayList<>();
    new Yaml()
        .loadAll(Files.readString(file))
        .forEach(one -> documents.add(new ObjectMapper().valueToTree(one)));
    return documents;
  }

  static List<String> texts(JsonNode array) {
    List<String> texts = new ArrayList<>();
    array.forEach(item -> texts.add(item.asText()));
    return texts;
  }
}
