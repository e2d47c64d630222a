package dev.tyto.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.sun.management.HotSpotDiagnosticMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A tyto command that serves until it is stopped, in a process of its own. */
public final class Served implements AutoCloseable {
  /** Only a failing test waits this long. */
  public static final Duration PATIENCE = Duration.ofMinutes(2);

  private static final HttpClient CLIENT = HttpClient.newHttpClient();

  private final Path log;
  private final Process process;

  public Served(Path folder, String... arguments) throws IOException {
    this(folder, tyto(List.of(arguments)));
  }

  /** Any other process, with its log in this folder. */
  public Served(Path folder, ProcessBuilder builder) throws IOException {
    log = Files.createTempFile(folder, "process", ".log");
    process = builder.redirectErrorStream(true).redirectOutput(log.toFile()).start();
  }

  /**
   * The command as the launcher runs it, on this build's classes. Its vectors are as wide as the
   * test's own, so that the two agree to the last bit.
   */
  public static ProcessBuilder tyto(List<String> arguments) {
    List<String> command = new ArrayList<>(List.of("bash", "src/main/sh/tyto"));
    command.addAll(arguments);
    ProcessBuilder builder = new ProcessBuilder(command);
    builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
    builder.environment().put("TYTO_CLASSPATH", System.getProperty("java.class.path"));
    builder.environment().put("TYTO_JAVA_OPTS", "");
    if (Set.of("amd64", "x86_64").contains(System.getProperty("os.arch"))) {
      var java = ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
      addJavaOption(builder, "-XX:UseAVX=" + java.getVMOption("UseAVX").getValue());
    }
    return builder;
  }

  public static void addJavaOption(ProcessBuilder tyto, String option) {
    tyto.environment().merge("TYTO_JAVA_OPTS", " " + option, String::concat);
  }

  /** All that it has printed. */
  public String log() throws IOException {
    return new String(Files.readAllBytes(log), UTF_8);
  }

  /** Waits until it has printed this. */
  public Served awaitLine(String text) throws Exception {
    assertThat(await(this::log, said -> said.contains(text) || !process.isAlive())).contains(text);
    return this;
  }

  /** Waits until it ends by itself. */
  public int exitCode() throws Exception {
    assertThat(process.waitFor(PATIENCE.toSeconds(), TimeUnit.SECONDS)).as(log()).isTrue();
    return process.exitValue();
  }

  public long pid() {
    return process.pid();
  }

  /** SIGKILL. */
  public void kill() throws InterruptedException {
    process.destroyForcibly().waitFor();
  }

  /** The address that the command prints after this label. */
  public String address(String label) throws Exception {
    Pattern line = Pattern.compile(Pattern.quote(label) + ": (\\S+?)/?\\R");
    Matcher said =
        line.matcher(
            await(
                () -> Files.readString(log),
                text -> line.matcher(text).find() || !process.isAlive()));
    assertThat(said.find()).as(Files.readString(log)).isTrue();
    return said.group(1);
  }

  /** The first answer from this address that is ready. */
  public static JsonNode json(String address, Predicate<JsonNode> ready) throws Exception {
    HttpRequest request = HttpRequest.newBuilder(URI.create(address)).build();
    return await(
        () -> {
          var answer = CLIENT.send(request, HttpResponse.BodyHandlers.ofString());
          return new ObjectMapper().readTree(answer.statusCode() == 200 ? answer.body() : "");
        },
        ready);
  }

  public static <T> T await(Callable<T> look, Predicate<T> ready) throws Exception {
    long start = System.nanoTime();
    while (true) {
      T seen = look.call();
      if (ready.test(seen)) {
        return seen;
      }
      assertThat(Duration.ofNanos(System.nanoTime() - start)).as("%s", seen).isLessThan(PATIENCE);
      Thread.sleep(200);
    }
  }

  @Override
  public void close() throws InterruptedException {
    process.destroy();
    if (!process.waitFor(PATIENCE.toSeconds(), TimeUnit.SECONDS)) {
      process.destroyForcibly();
    }
  }
}
