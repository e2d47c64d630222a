package dev.tyto.cli.solve;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import dev.tyto.cli.console.BadInputException;
import dev.tyto.radar.domain.ComplexVector;
import dev.tyto.radar.estimate.Instance;
import dev.tyto.radar.solver.Admm;
import dev.tyto.radar.solver.Problem;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Reads an instance as a stream, so that one past the limit is refused before it fills memory. */
final class InstanceJson {
  private static final List<String> NUMBERS =
      List.of("blocks", "carriers", "sigma", "lambda", "mu");
  private static final List<String> VECTORS = List.of("received", "symbols");

  /** Squares of sums of such numbers, and of their ratios, neither overflow nor vanish. */
  private static final double LARGEST = 1e60;

  /** Data this many σ strong have their noise below a double's rounding in the solver. */
  private static final double MAX_SIGMAS = 1e9;

  private final JsonParser parser;
  private final String source;
  private final Map<String, Double> numbers = new HashMap<>();
  private final Map<String, ComplexVector> vectors = new HashMap<>();

  private InstanceJson(JsonParser parser, String source) {
    this.parser = parser;
    this.source = source;
  }

  static Instance read(InputStream stream, String source) throws IOException {
    // NaN is let through the parser, so that the refusal can say where it stands.
    JsonFactory factory =
        JsonFactory.builder()
            .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .build();
    try (JsonParser parser = factory.createParser(stream)) {
      InstanceJson reader = new InstanceJson(parser, source);
      try {
        reader.readObject();
      } catch (JsonProcessingException error) {
        var at = parser.currentLocation();
        String reason = error.getOriginalMessage().split("[:(]", 2)[0].strip();
        throw reader.refusal(
            "is not valid JSON at line %d, column %d (%s)"
                .formatted(at.getLineNr(), at.getColumnNr(), reason));
      }
      return reader.instance();
    }
  }

  private void readObject() throws IOException {
    if (parser.nextToken() != JsonToken.START_OBJECT) {
      throw refusal("must hold a JSON object with blocks, carriers, sigma, received and symbols");
    }
    while (parser.nextToken() == JsonToken.FIELD_NAME) {
      String name = parser.currentName();
      parser.nextToken();
      if (NUMBERS.contains(name)) {
        numbers.put(name, number(name));
      } else if (VECTORS.contains(name)) {
        vectors.put(name, vector(name));
      } else if (name.matches("(?i)mu|lam(bd|db|d|b)?a?_?")) {
        // Other fields are the user's notes, but these would silently change the problem.
        throw refusal("has a field '" + name + "'; the weights are spelled lambda and mu");
      } else {
        parser.skipChildren();
      }
    }
    if (parser.nextToken() != null) {
      throw refusal("holds more than one JSON value; give one instance at a time");
    }
  }

  private double number(String name) throws IOException {
    if (!parser.currentToken().isNumeric()) {
      throw refusal("needs a number for " + name);
    }
    double value = parser.getDoubleValue();
    if (!(Math.abs(value) <= LARGEST)) {
      throw refusal("has " + value + " for " + name + "; numbers must be finite and within ±1e60");
    }
    return value;
  }

  private ComplexVector vector(String name) throws IOException {
    if (parser.currentToken() != JsonToken.START_ARRAY) {
      throw refusal("needs a list of [re, im] pairs for " + name);
    }
    ComplexVector values = new ComplexVector(Admm.MAX_CELLS);
    int count = 0;
    for (; parser.nextToken() != JsonToken.END_ARRAY; count++) {
      if (count == Admm.MAX_CELLS) {
        throw tooLarge("has more than " + count + " pairs in " + name);
      }
      String entry = name + "[" + count + "]";
      expectPair(parser.currentToken() == JsonToken.START_ARRAY, entry);
      expectPair(parser.nextToken().isNumeric(), entry);
      values.re()[count] = number(entry);
      expectPair(parser.nextToken().isNumeric(), entry);
      values.im()[count] = number(entry);
      expectPair(parser.nextToken() == JsonToken.END_ARRAY, entry);
    }
    return new ComplexVector(Arrays.copyOf(values.re(), count), Arrays.copyOf(values.im(), count));
  }

  private void expectPair(boolean holds, String entry) {
    if (!holds) {
      throw refusal("needs a pair of numbers, [re, im], for " + entry);
    }
  }

  private Instance instance() {
    double blocks = count("blocks");
    double carriers = count("carriers");
    if (blocks * carriers > Admm.MAX_CELLS) {
      throw tooLarge("has %.0f blocks of %.0f carriers".formatted(blocks, carriers));
    }
    int cells = (int) (blocks * carriers);
    ComplexVector received = cellsOf("received", cells);
    ComplexVector symbols = cellsOf("symbols", cells);
    double gain = Math.sqrt(symbols.energy() / cells);
    if (gain < 1 / LARGEST) {
      throw refusal("has only zeros for symbols, so the data say nothing about any path");
    }
    double sigma = positive("sigma");
    if (Math.sqrt(received.energy() / cells) > MAX_SIGMAS * sigma) {
      throw refusal("has data more than 1e9 times its sigma, which is past the solver's precision");
    }
    double mu = numbers.containsKey("mu") ? positive("mu") : sigma * Problem.usualMu(cells);
    double lambda =
        numbers.containsKey("lambda")
            ? positive("lambda")
            : sigma * gain * Problem.usualLambda(cells);
    return new Instance(
        new Problem((int) blocks, (int) carriers, received, symbols, lambda, mu), sigma);
  }

  private double count(String name) {
    double value = required(numbers, name);
    if (value < 1 || value != Math.rint(value)) {
      throw refusal("needs a whole number, 1 or more, for " + name);
    }
    return value;
  }

  private double positive(String name) {
    double value = required(numbers, name);
    if (value < 1 / LARGEST) {
      throw refusal("has " + value + " for " + name + ", which must be above zero (1e-60 or more)");
    }
    return value;
  }

  private ComplexVector cellsOf(String name, int cells) {
    ComplexVector vector = required(vectors, name);
    if (vector.length() != cells) {
      throw refusal(
          "has " + vector.length() + " pairs in " + name + ", but blocks * carriers is " + cells);
    }
    return vector;
  }

  private <T> T required(Map<String, T> fields, String name) {
    T value = fields.get(name);
    if (value == null) {
      throw refusal("lacks the field " + name);
    }
    return value;
  }

  private BadInputException tooLarge(String what) {
    return refusal(what + ", but the solver's limit is " + Admm.MAX_CELLS + " cells");
  }

  private BadInputException refusal(String what) {
    return new BadInputException(source + " " + what);
  }
}
