package dev.tyto.cli.solve;

import dev.tyto.cli.console.BadInputException;
import dev.tyto.cli.console.Messages;
import dev.tyto.cli.output.Destination;
import dev.tyto.radar.estimate.Instance;
import dev.tyto.radar.estimate.Instance.Answer;
import dev.tyto.radar.solver.Admm;
import dev.tyto.radar.solver.Residuals;
import dev.tyto.radar.solver.Solution;
import dev.tyto.radar.solver.Solution.Stop;
import dev.tyto.radar.solver.SolverSettings;
import dev.tyto.radar.solver.SolverSettings.Method;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** tyto solve. */
@Command(
    name = "solve",
    description = "Solve one instance of the atomic-norm problem, from JSON to JSON.",
    footer = {
      "",
      "INPUT has blocks (M), carriers (N), sigma, and received and symbols as [re, im] pairs at"
          + " index n*M + m. lambda and mu are optional. M*N is at most "
          + Admm.MAX_CELLS
          + ". At the iteration limit the answer is still written, and the exit code is 1."
    })
@SuppressWarnings("NullAway.Init")
public final class SolveCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "INPUT", description = "A JSON file, or - for standard input.")
  private String input;

  @Option(
      names = "--method",
      paramLabel = "sgs|direct",
      description =
          "Run sGS-ADMM, or directly extended ADMM. By default sGS-ADMM runs only if the list of atoms that it starts from is not yet optimal.")
  private @Nullable Method method;

  @Option(names = "--cold", description = "Start from zero, not from a list of atoms.")
  private boolean cold;

  @Option(
      names = "--tolerance",
      paramLabel = "X",
      description = "Stop when every relative residual is below this (default: 5e-5).")
  private double tolerance = SolverSettings.FULL_TOLERANCE;

  @Option(
      names = "--max-iterations",
      paramLabel = "N",
      description = "Give up after this many iterations (default: ${DEFAULT-VALUE}).")
  private int maxIterations = 5000;

  @Override
  public Integer call() throws IOException {
    if (!(tolerance > 0 && tolerance < 1)) {
      throw new BadInputException("--tolerance must lie between 0 and 1, not " + tolerance);
    }
    if (maxIterations < 1) {
      throw new BadInputException("--max-iterations must be 1 or more, not " + maxIterations);
    }
    Messages messages = new Messages(spec.commandLine().getErr());
    Instance instance = read();
    Answer answer =
        instance.solve(
            new SolverSettings(method == null ? Method.SGS : method, tolerance, maxIterations),
            cold
                ? Instance.Start.ZERO
                : method == null ? Instance.Start.IF_NEEDED : Instance.Start.ATOMS,
            (iteration, residuals) -> progress(iteration, residuals, messages));
    messages.clearProgress();
    Solution solution = answer.solution();
    if (solution.stop() == Stop.NOT_FINITE || !Double.isFinite(solution.objective())) {
      throw new BadInputException("The input's numbers overflow; scale them nearer to 1");
    }
    StringWriter json = new StringWriter();
    AnswerJson.write(instance.problem(), answer, new PrintWriter(json));
    Destination.standardOutput(spec.commandLine().getOut(), messages).write(json.toString());
    if (solution.stop() == Stop.ITERATION_LIMIT) {
      messages.say(
          String.format(
              Locale.ROOT,
              "Not converged: the largest residual is %.1e after %d iterations; raise --max-iterations.",
              solution.residuals().largest(),
              solution.iterations()));
      return 1;
    }
    return 0;
  }

  private Instance read() throws IOException {
    if (input.equals("-")) {
      return InstanceJson.read(System.in, "Standard input");
    }
    if (Files.isDirectory(Path.of(input))) {
      throw new BadInputException(input + " is a folder, not a JSON file");
    }
    try (InputStream stream = Files.newInputStream(Path.of(input))) {
      return InstanceJson.read(stream, input);
    }
  }

  private void progress(int iteration, Residuals residuals, Messages messages) {
    if (messages.progressIsDue()) {
      messages.progress(
          String.format(
              Locale.ROOT,
              "Iteration %d: residual %.1e, aiming at %.1e",
              iteration,
              residuals.largest(),
              tolerance));
    }
  }
}
