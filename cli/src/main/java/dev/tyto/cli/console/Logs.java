package dev.tyto.cli.console;

import java.io.IOException;
import java.nio.file.Path;
import java.util.logging.ConsoleHandler;
import java.util.logging.FileHandler;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.logging.SimpleFormatter;

/** Kafka's and Flink's own logs: nowhere, unless TYTO_DEBUG is set or a service names a file. */
public final class Logs {
  private static final int FILE_BYTES = 8 << 20;
  private static final int FILES = 2;

  /** Called by java.util.logging when it starts, which most commands never make it do. */
  public Logs() {
    boolean debug = System.getenv("TYTO_DEBUG") != null;
    Logger.getLogger("").setLevel(debug ? Level.INFO : Level.OFF);
    if (debug) {
      Logger.getLogger("").addHandler(new ConsoleHandler());
    }
  }

  public static void prepare() {
    System.setProperty("java.util.logging.config.class", Logs.class.getName());
    System.setProperty(
        "java.util.logging.SimpleFormatter.format", "%1$tFT%1$tT.%1$tL %4$s %3$s: %5$s%6$s%n");
  }

  /** Keeps warnings and errors in the folder's {@code tyto-0.log} and {@code tyto-1.log}. */
  public static void keepIn(Path folder) throws IOException {
    FileHandler file =
        new FileHandler(
            folder.toString().replace("%", "%%") + "/tyto-%g.log", FILE_BYTES, FILES, true);
    file.setFormatter(new SimpleFormatter());
    Logger root = Logger.getLogger("");
    root.addHandler(file);
    if (!root.isLoggable(Level.WARNING)) {
      root.setLevel(Level.WARNING);
    }
  }
}
