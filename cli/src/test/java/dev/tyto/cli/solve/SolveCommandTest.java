package dev.tyto.cli.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.tyto.cli.Tyto;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SolveCommandTest {
  private static final String SMALL =
      "{'blocks':1,'carriers':2,'sigma':1,'received':[[3,4],[5,6]],'symbols':[[1,0],[0,1]]}";

  @TempDir Path folder;
  private final StringWriter out = new StringWriter();
  private final StringWriter err = new StringWriter();

  @ParameterizedTest
  @ValueSource(strings = {"--tolerance 1e-6", "--method sgs", "--method direct", "--cold"})
  void findsATonesPlaceAndAmplitude(String options) throws IOException {
    assertThat(solve(tone(), options)).isZero();

    JsonNode answer = new ObjectMapper().readTree(out.toString());
    double lambda = 0.1 * Math.sqrt(20 * Math.log(20));
    assertThat(answer.get("stop").asText()).isEqualTo("converged");
    assertThat(answer.get("objective").asDouble())
        .isCloseTo(2 * lambda - lambda * lambda / 40, within(1e-4));
    assertThat(answer.at("/z/0/0").asDouble()).isCloseTo(2 - lambda / 20, within(1e-3));
    assertThat(answer.get("e")).hasSize(20);
    assertThat(answer.get("paths")).hasSize(1);
    assertThat(answer.at("/paths/0/phi").asDouble()).isCloseTo(0.81, within(1e-3));
    assertThat(answer.at("/paths/0/psi").asDouble()).isCloseTo(0.37, within(1e-3));
    assertThat(answer.at("/paths/0/alpha/0").asDouble()).isCloseTo(2, within(1e-2));
    assertThat(answer.at("/paths/0/alpha/1").asDouble()).isCloseTo(0, within(1e-2));
  }

  @ParameterizedTest
  @CsvSource({"--tolerance 1e-6, false", "--method sgs, true", "--cold, true"})
  void admmRunsOnlyIfItIsAskedForOrNeeded(String options, boolean runs) throws IOException {
    assertThat(solve(tone(), options)).isZero();

    assertThat(new ObjectMapper().readTree(out.toString()).get("iterations").asInt() > 0)
        .isEqualTo(runs);
  }

  @Test
  void anUnconvergedAnswerIsWrittenAndCalledSo() throws IOException {
    assertThat(solve(tone(), "--cold --max-iterations 2")).isEqualTo(1);
    assertThat(out.toString()).contains("\"stop\":\"iteration-limit\"");
    assertThat(err.toString()).startsWith("Not converged");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          [5,6]        | [5]                  | [re, im], for received[1]
          [5,6]        | [5,6,7]              | [re, im], for received[1]
          [5,6]        | 5                    | [re, im], for received[1]
          ,[5,6]       | ``                   | 1 pairs in received, but blocks * carriers is 2
          [3,4]        | [NaN,4]              | NaN for received[0]
          [3,4]        | [1e999,4]            | Infinity for received[0]
          [1,0],[0,1]  | [0,0],[0,0]          | only zeros for symbols
          'sigma':1    | 'sigma':0            | sigma, which must be above zero
          'sigma':1    | 'sigma':'1'          | needs a number for sigma
          'sigma':1    | 'sigma':1e-12        | past the solver's precision
          'sigma':1,   | ``                   | lacks the field sigma
          'sigma':1    | 'sigma':1,'mu':-1    | mu, which must be above zero
          'sigma':1    | 'sigma':1,'lamda':2  | spelled lambda and mu
          'sigma':1    | 'sigma':1,'sigma':2  | Duplicate field
          'blocks':1   | 'blocks':1.5         | whole number
          'blocks':1   | 'blocks':4000000000  | limit is 2048 cells
          [0,1]]}      | [0,1                 | not valid JSON at line 1
          ]]}          | ]]}{}                | more than one JSON value
          {'blocks'    | ['blocks'            | must hold a JSON object
          """)
  void aBadInstanceGetsOneSentence(String good, String bad, String reason) throws IOException {
    assertThat(solve(SMALL.replace(good, bad), "--cold")).isEqualTo(2);
    assertThat(err.toString()).contains(reason).hasLineCount(1);
    assertThat(out.toString()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"--tolerance 0", "--tolerance NaN", "--max-iterations 0", "--method x"})
  void anImpossibleOptionIsNamed(String options) throws IOException {
    assertThat(solve(SMALL, options)).isEqualTo(2);
    assertThat(err.toString()).contains(options.substring(0, options.indexOf(' '))).hasLineCount(1);
  }

  /** α = 2 at φ = 0.81 and ψ = 0.37, on 4 blocks of 5 carriers. */
  private static String tone() {
    String received =
        IntStream.range(0, 20)
            .mapToDouble(i -> 2 * Math.PI * (i % 4 * 0.81 - Math.floorDiv(i, 4) * 0.37))
            .mapToObj(angle -> "[" + 2 * Math.cos(angle) + "," + 2 * Math.sin(angle) + "]")
            .collect(Collectors.joining(","));
    return "{'note':{'by':[1]},'blocks':4,'carriers':5,'sigma':0.1,'received':[%s],'symbols':[%s]}"
        .formatted(received, String.join(",", Collections.nCopies(20, "[1,0]")));
  }

  private int solve(String json, String options) throws IOException {
    Path file = Files.writeString(folder.resolve("instance.json"), json.replace('\'', '"'));
    String[] arguments = ("solve " + options + " FILE").split(" ", -1);
    arguments[arguments.length - 1] = file.toString();
    return Tyto.commandLine(arguments)
        .setOut(new PrintWriter(out))
        .setErr(new PrintWriter(err))
        .execute(arguments);
  }
}
