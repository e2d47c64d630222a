package dev.tyto.cli.service;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.tyto.cli.Served;
import dev.tyto.cli.embedded.Ports;
import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.UUID;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A Flink session cluster in processes of its own, which have nothing of Tyto or Kafka. */
final class StandaloneFlink implements AutoCloseable {
  /** What Flink's distribution holds, by the jars' names. */
  private static final Pattern DISTRIBUTION =
      Pattern.compile(
          "(flink-(?!job|connector-kafka)|slf4j|commons-|kryo|minlog|objenesis|reflectasm|snakeyaml-engine"
              + "|javassist|jsr305|async-profiler|lz4|snappy).*\\.jar");

  /** What Flink's start scripts would derive from the size of the process. */
  private static final Map<String, String> MEMORY =
      Map.of(
          "taskmanager.cpu.cores", "1",
          "taskmanager.memory.framework.heap.size", "128m",
          "taskmanager.memory.framework.off-heap.size", "128m",
          "taskmanager.memory.task.heap.size", "1g",
          "taskmanager.memory.network.min", "128m",
          "taskmanager.memory.network.max", "128m",
          "taskmanager.memory.jvm-metaspace.size", "256m",
          "taskmanager.memory.jvm-overhead.min", "256m",
          "taskmanager.memory.jvm-overhead.max", "256m");

  private final Path folder;
  private final Map<String, String> settings = new TreeMap<>(MEMORY);
  private final String rest;
  private final Served jobManager;
  private final Deque<Served> taskManagers = new ArrayDeque<>();

  /**
   * Starts the JobManager with these settings, but on loopback and with its files in the folder.
   */
  StandaloneFlink(Path folder, Map<String, String> flink) throws IOException {
    this.folder = folder;
    flink.forEach(
        (key, value) -> settings.put(key, value.replace("/flink-data", folder.toString())));
    for (String key :
        List.of(
            "jobmanager.rpc.address",
            "jobmanager.bind-host",
            "taskmanager.host",
            "taskmanager.bind-host",
            "rest.address",
            "rest.bind-address")) {
      settings.put(key, Ports.LOOPBACK);
    }
    settings.put("jobmanager.rpc.port", Integer.toString(Ports.free()));
    settings.put("rest.port", Integer.toString(Ports.free()));
    settings.put("io.tmp.dirs", folder.toString());
    rest = "http://" + Ports.LOOPBACK + ":" + settings.get("rest.port");
    Files.write(
        folder.resolve("config.yaml"),
        settings.entrySet().stream()
            .map(entry -> entry.getKey() + ": '" + entry.getValue() + "'")
            .toList());
    jobManager = start("jobmanager", "entrypoint.StandaloneSessionClusterEntrypoint");
  }

  String rest() {
    return rest;
  }

  void addTaskManager() throws IOException {
    taskManagers.add(start("taskmanager", "taskexecutor.TaskManagerRunner"));
  }

  void killTaskManager() throws InterruptedException {
    taskManagers.remove().kill();
  }

  /** Uploads the jar and runs it, over REST. */
  void submit(Path jar, String entryClass, List<String> arguments) throws Exception {
    jobManager.awaitLine("Starting the resource manager");
    String boundary = UUID.randomUUID().toString();
    String head =
        "--%s\r\nContent-Disposition: form-data; name=\"jarfile\"; filename=\"job.jar\"\r\n\r\n"
            .formatted(boundary);
    JsonNode uploaded =
        post(
            "/jars/upload",
            "multipart/form-data; boundary=" + boundary,
            HttpRequest.BodyPublishers.concat(
                HttpRequest.BodyPublishers.ofString(head),
                HttpRequest.BodyPublishers.ofFile(jar),
                HttpRequest.BodyPublishers.ofString("\r\n--" + boundary + "--\r\n")));
    String request =
        new ObjectMapper()
            .writeValueAsString(
                Map.of(
                    "entryClass",
                    entryClass,
                    "programArgsList",
                    arguments,
                    "parallelism",
                    settings.get("parallelism.default")));
    post(
        "/jars/" + Path.of(uploaded.get("filename").asText()).getFileName() + "/run",
        "application/json",
        HttpRequest.BodyPublishers.ofString(request));
  }

  @Override
  public void close() throws InterruptedException {
    while (!taskManagers.isEmpty()) {
      killTaskManager();
    }
    jobManager.kill();
  }

  /** A JVM like this one, whose temporary files stay in the folder. */
  static ProcessBuilder java(Path folder, String classPath, String... rest) {
    ProcessBuilder builder =
        new ProcessBuilder(
            System.getProperty("java.home") + "/bin/java",
            "-Xmx1g",
            "-XX:+UseSerialGC",
            "-Djava.io.tmpdir=" + folder,
            "--add-opens=java.base/java.util=ALL-UNNAMED",
            "-cp",
            classPath);
    builder.command().addAll(List.of(rest));
    return builder;
  }

  private Served start(String role, String main) throws IOException {
    String classPath =
        Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
            .filter(entry -> DISTRIBUTION.matcher(new File(entry).getName()).matches())
            .collect(Collectors.joining(File.pathSeparator));
    return new Served(
        folder,
        java(
            folder,
            classPath,
            settings.get("env.java.opts." + role),
            "org.apache.flink.runtime." + main,
            "--configDir",
            folder.toString()));
  }

  private JsonNode post(String path, String type, HttpRequest.BodyPublisher body) throws Exception {
    HttpRequest request =
        HttpRequest.newBuilder(URI.create(rest + path))
            .version(HttpClient.Version.HTTP_1_1)
            .header("Content-Type", type)
            .POST(body)
            .build();
    HttpResponse<String> answer =
        HttpClient.newHttpClient().send(request, HttpResponse.BodyHandlers.ofString());
    assertThat(answer.statusCode()).as(answer.body()).isEqualTo(200);
    return new ObjectMapper().readTree(answer.body());
  }
}
