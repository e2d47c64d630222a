package dev.tyto.cli.solve;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import dev.tyto.radar.domain.ComplexVector;
import dev.tyto.radar.domain.Levels;
import dev.tyto.radar.domain.Path;
import dev.tyto.radar.estimate.Instance.Answer;
import dev.tyto.radar.kernel.fit.Echo;
import dev.tyto.radar.solver.Problem;
import dev.tyto.radar.solver.Residuals;
import dev.tyto.radar.solver.Solution;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;

/** Writes an answer as one line of JSON, with the long vectors last. */
final class AnswerJson {
  private AnswerJson() {}

  static void write(Problem problem, Answer answer, Writer out) throws IOException {
    Solution solution = answer.solution();
    try (JsonGenerator json = new JsonFactory().createGenerator(out)) {
      json.disable(JsonGenerator.Feature.AUTO_CLOSE_TARGET);
      json.writeStartObject();
      json.writeStringField(
          "stop", solution.stop().name().toLowerCase(Locale.ROOT).replace('_', '-'));
      json.writeNumberField("iterations", solution.iterations());
      json.writeNumberField("objective", solution.objective());
      json.writeNumberField("lambda", problem.lambda());
      json.writeNumberField("mu", problem.mu());
      writeResiduals(json, solution.residuals());
      List<Echo> echoes = new ArrayList<>(answer.echoes());
      echoes.sort(Comparator.comparingDouble(Echo::snr).reversed());
      json.writeArrayFieldStart("paths");
      for (Echo echo : echoes) {
        writePath(json, echo, problem.blocks(), problem.carriers());
      }
      json.writeEndArray();
      writeVector(json, "z", solution.z());
      writeVector(json, "e", solution.e());
      json.writeEndObject();
      json.writeRaw('\n');
    }
  }

  private static void writeResiduals(JsonGenerator json, Residuals residuals) throws IOException {
    json.writeObjectFieldStart("residuals");
    json.writeNumberField("largest", residuals.largest());
    json.writeNumberField("data", residuals.data());
    json.writeNumberField("structure", residuals.structure());
    json.writeNumberField("misfit", residuals.misfit());
    json.writeNumberField("error", residuals.error());
    json.writeNumberField("signal", residuals.signal());
    json.writeNumberField("corner", residuals.corner());
    json.writeNumberField("toeplitz", residuals.toeplitz());
    json.writeNumberField("cone", residuals.cone());
    json.writeEndObject();
  }

  private static void writePath(JsonGenerator json, Echo echo, int blocks, int carriers)
      throws IOException {
    Path path = echo.path();
    double phi = path.doppler() / blocks;
    double psi = path.delay() / carriers;
    // A path's phase is that at the middle of the grid, and α's that at m = n = 0.
    double angle = Math.PI * (psi * (carriers - 1) - phi * (blocks - 1));
    ComplexVector alpha = path.amplitudes().times(1);
    alpha.multiply(0, Math.cos(angle), Math.sin(angle));
    json.writeStartObject();
    json.writeNumberField("phi", fraction(phi));
    json.writeNumberField("psi", fraction(psi));
    json.writeFieldName("alpha");
    writePair(json, alpha, 0);
    json.writeNumberField("snrDb", Levels.decibels(echo.snr()));
    json.writeNumberField("phiStd", echo.dopplerStd() / blocks);
    json.writeNumberField("psiStd", echo.delayStd() / carriers);
    json.writeEndObject();
  }

  /** In [0, 1), even where a tiny negative number would round up to 1. */
  private static double fraction(double cycles) {
    return (cycles - Math.floor(cycles)) % 1;
  }

  private static void writeVector(JsonGenerator json, String name, ComplexVector vector)
      throws IOException {
    json.writeArrayFieldStart(name);
    for (int i = 0; i < vector.length(); i++) {
      writePair(json, vector, i);
    }
    json.writeEndArray();
  }

  private static void writePair(JsonGenerator json, ComplexVector vector, int i)
      throws IOException {
    // Adding zero turns −0 into 0.
    json.writeArray(new double[] {vector.re()[i] + 0.0, vector.im()[i] + 0.0}, 0, 2);
  }
}
