package dev.tyto.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LauncherTest {
  private static final String JAVA_8 =
      "echo 'openjdk version \"1.8.0_392\"' >&2; [ \"$2\" = -version ]";
  private static final String MACOS_STUB = "echo 'Unable to locate a Java Runtime.' >&2; exit 1";

  @TempDir Path folder;

  @Test
  void anOldJavaAndAStubAtTheFrontOfThePathArePassedOver() throws Exception {
    String path =
        String.join(
            ":",
            home("old", JAVA_8) + "/bin",
            home("stub", MACOS_STUB) + "/bin",
            System.getProperty("java.home") + "/bin",
            System.getenv("PATH"));

    Served run =
        launch(
            environment -> {
              environment.remove("JAVA_HOME");
              environment.put("PATH", path);
            });

    assertThat(run.exitCode()).as(run.log()).isZero();
    assertThat(run.log()).startsWith("tyto ").hasLineCount(1);
  }

  @Test
  void aJavaHomeThatWillNotDoGetsOneSentence() throws Exception {
    Map<String, String> faults =
        Map.of(
            home("old", JAVA_8),
            "is Java 8",
            home("stub", MACOS_STUB),
            "does not start",
            folder.toString(),
            "there is no");
    for (Map.Entry<String, String> fault : faults.entrySet()) {
      Served run = launch(environment -> environment.put("JAVA_HOME", fault.getKey()));

      assertThat(run.exitCode()).isEqualTo(1);
      assertThat(run.log()).contains("17 or later", fault.getValue(), "JAVA_HOME").hasLineCount(1);
    }
  }

  @Test
  void whatTheJvmSaysOfItsOwnFailureIsShown() throws Exception {
    Served run = launch(environment -> environment.put("TYTO_CLASSPATH", folder.toString()));

    assertThat(run.exitCode()).isEqualTo(1);
    assertThat(Served.await(run::log, said -> said.contains("dev.tyto.cli.Tyto")))
        .doesNotContain("incubator");
  }

  @Test
  void avx512IsUsedWhereTheProcessorHasItUnlessTheUserSaysOtherwise() throws Exception {
    Path processor = Path.of("/proc/cpuinfo");
    assumeTrue(Files.exists(processor) && Files.readString(processor).contains(" avx512vl"));

    for (Map.Entry<String, Integer> level : Map.of("", 3, " -XX:UseAVX=2", 2).entrySet()) {
      Served run =
          launch(
              environment ->
                  environment.put("JAVA_TOOL_OPTIONS", "-XX:+PrintFlagsFinal" + level.getKey()));

      assertThat(run.exitCode()).as(run.log()).isZero();
      assertThat(run.log()).containsPattern("UseAVX += " + level.getValue());
    }
  }

  private Served launch(Consumer<Map<String, String>> change) throws IOException {
    ProcessBuilder command = Served.tyto(List.of("--version"));
    List.of("TYTO_JAVA_OPTS", "JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS")
        .forEach(command.environment()::remove);
    change.accept(command.environment());
    return new Served(folder, command);
  }

  private String home(String name, String script) throws IOException {
    Path java = Files.createDirectories(folder.resolve(name + "/bin")).resolve("java");
    Files.writeString(java, "#!/bin/sh\n" + script + "\n");
    Files.setPosixFilePermissions(java, PosixFilePermissions.fromString("rwx------"));
    return folder.resolve(name).toString();
  }
}
