package dev.tyto.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Collection;
import java.util.List;
import java.util.stream.Stream;

/** One run of tyto in this process, and what it printed. */
public record Invocation(int exitCode, String out, String err) {
  private static final ObjectMapper JSON = new ObjectMapper();

  /** Each argument is a word, a path, or a collection of them. */
  public static Invocation of(Object... arguments) {
    String[] words = Stream.of(arguments).flatMap(Invocation::words).toArray(String[]::new);
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int exitCode =
        Tyto.commandLine(words)
            .setOut(new PrintWriter(out))
            .setErr(new PrintWriter(err))
            .execute(words);
    return new Invocation(exitCode, out.toString(), err.toString());
  }

  public Invocation succeeded() {
    assertThat(exitCode).as(err).isZero();
    return this;
  }

  /** The JSON lines of a run that must have succeeded. */
  public List<JsonNode> reports() {
    return succeeded().out.lines().map(Invocation::json).toList();
  }

  /** The one line of a run that must have been refused as bad input. */
  public String refusal() {
    assertThat(exitCode).as(err).isEqualTo(2);
    assertThat(err.lines()).hasSize(1);
    return err.strip();
  }

  public static JsonNode json(String text) {
    try {
      return JSON.readTree(text);
    } catch (JsonProcessingException e) {
      throw new AssertionError(text, e);
    }
  }

  public static Stream<String> words(Object argument) {
    return argument instanceof Collection<?> many
        ? many.stream().flatMap(Invocation::words)
        : Stream.of(argument.toString());
  }
}
