package dev.tyto.cli.runtime;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.management.JMException;
import javax.management.ObjectName;

/**
 * Keeps HotSpot's optimising compiler off Kafka and Flink, for commands that last minutes. Their
 * time goes into copying, which it cannot speed up, and compiling them would take a third of a core
 * for the first minute, while the radar's own loops wait their turn.
 */
final class QuickCompiler {
  private static final String DIRECTIVES =
      """
      [{"match": ["kafka/*.*", "scala/*.*", "org/apache/kafka/*.*", "org/apache/flink/*.*",
                  "org/apache/pekko/*.*", "com/yammer/*.*"],
        "c2": {"Exclude": true}}]
      """;

  private QuickCompiler() {}

  /** Leaves the directives in this folder. */
  static void useForFrameworks(Path scratch) throws IOException {
    Path file = Files.writeString(Files.createDirectories(scratch).resolve("jit.json"), DIRECTIVES);
    try {
      ManagementFactory.getPlatformMBeanServer()
          .invoke(
              new ObjectName("com.sun.management:type=DiagnosticCommand"),
              "compilerDirectivesAdd",
              new Object[] {new String[] {"\"" + file + "\""}},
              new String[] {String[].class.getName()});
    } catch (JMException | RuntimeException unsupported) {
      // Another JVM runs the same without them, only slower.
    }
  }
}
