package dev.tyto.cli;

import dev.tyto.cli.console.BadInputException;
import dev.tyto.io.source.InputException;
import dev.tyto.job.window.BadChunkException;
import dev.tyto.radar.settings.SettingsException;
import dev.tyto.radar.settings.Spelling;
import dev.tyto.topics.BrokerException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.util.List;
import java.util.Objects;
import picocli.CommandLine;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.UnmatchedArgumentException;

/** Turns a failure into one sentence and an exit code: 2 for bad input, 1 for anything else. */
final class Failures {
  private static final int BAD_INPUT = 2;
  private static final int FAULT = 1;

  /** Exceptions whose message is a sentence for the user. */
  private static final List<Class<? extends Exception>> USERS =
      List.of(
          BadInputException.class,
          InputException.class,
          SettingsException.class,
          BadChunkException.class,
          BrokerException.class,
          IOException.class);

  private Failures() {}

  static int guard(ParseResult parsed) {
    CommandLine line = parsed.commandSpec().commandLine();
    if (parsed.originalArgs().isEmpty()) {
      line.usage(line.getErr());
      return BAD_INPUT;
    }
    try {
      return new CommandLine.RunLast().execute(parsed);
    } catch (OutOfMemoryError error) {
      return of(error, line);
    }
  }

  static int ofArguments(ParameterException error) {
    CommandLine line = error.getCommandLine();
    String message = String.valueOf(error.getMessage());
    if (error instanceof UnmatchedArgumentException unmatched) {
      String word = unmatched.getUnmatched().get(0);
      boolean option = word.startsWith("-");
      var spec = line.getCommandSpec();
      var known = option ? spec.optionsMap().keySet() : spec.subcommands().keySet();
      String kind =
          option ? "Unknown option" : known.isEmpty() ? "Unexpected argument" : "Unknown command";
      String name = option ? word.split("=", 2)[0] : word;
      String advice =
          Spelling.nearest(name, known)
              .map(nearest -> "did you mean " + nearest + "?")
              .orElse("see " + spec.qualifiedName() + " --help.");
      message = kind + " '" + name + "'; " + advice;
    } else if (error.getCause() instanceof SettingsException cause) {
      message = String.valueOf(cause.getMessage());
    }
    say(line, message);
    return BAD_INPUT;
  }

  static int of(Throwable error, CommandLine line) {
    if (System.getenv("TYTO_DEBUG") != null) {
      error.printStackTrace(line.getErr());
    }
    Throwable root = error;
    for (Throwable cause = error; cause != null; cause = cause.getCause()) {
      root = cause;
      if (cause instanceof OutOfMemoryError) {
        say(line, "Java ran out of memory; use a shorter CPI, or set TYTO_JAVA_OPTS=-Xmx8g.");
        return FAULT;
      }
      if (!(cause instanceof UncheckedIOException) && isUsers(cause)) {
        say(line, describe(cause));
        return BAD_INPUT;
      }
    }
    say(line, "Tyto failed with " + root + " (TYTO_DEBUG=1 shows where).");
    return FAULT;
  }

  private static boolean isUsers(Throwable error) {
    return USERS.stream().anyMatch(kind -> kind.isInstance(error));
  }

  private static String describe(Throwable error) {
    if (error instanceof NoSuchFileException missing) {
      return "There is no file or folder " + missing.getFile();
    }
    if (error instanceof AccessDeniedException denied) {
      return "Permission is denied for " + denied.getFile();
    }
    return Objects.requireNonNullElse(error.getMessage(), error.toString());
  }

  private static void say(CommandLine line, String message) {
    String sentence = message.strip().replaceAll("\\s*\\R\\s*", " ");
    line.getErr().println(sentence.matches(".*[.?]") ? sentence : sentence + ".");
    line.getErr().flush();
  }
}
