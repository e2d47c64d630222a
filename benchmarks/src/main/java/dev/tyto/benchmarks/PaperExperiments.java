package dev.tyto.benchmarks;

import dev.tyto.benchmarks.Plot.Mark;
import dev.tyto.benchmarks.Plot.Scale;
import dev.tyto.radar.domain.Path;
import dev.tyto.radar.estimate.Instance;
import dev.tyto.radar.estimate.Instance.Answer;
import dev.tyto.radar.solver.Admm;
import dev.tyto.radar.solver.Grids;
import dev.tyto.radar.solver.Problem;
import dev.tyto.radar.solver.Solution;
import dev.tyto.radar.solver.SolverSettings;
import dev.tyto.radar.solver.SolverSettings.Method;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Collectors;

/** The paper's experiments: both ADMMs, over bit error rates and tolerances, with figures. */
public final class PaperExperiments {
  private static final double[] BIT_ERROR_RATES = {0, 0.02, 0.04, 0.06, 0.08, 0.1};
  private static final double[] TOLERANCES = {1e-3, 1e-4, 1e-5};

  /** The paper stops at 300 iterations in one table, and at 1,000 in the other. */
  private static final int MAX_ITERATIONS = Integer.getInteger("iterations", 300);

  /** One solve, with each iteration's largest residual and the CPU time up to its end. */
  private record Run(
      Solution solution, List<Path> paths, List<Double> residuals, List<Double> seconds) {
    /** The iterations and the seconds that it took to reach a tolerance. */
    String costOf(double tolerance) {
      for (int i = 0; i < residuals.size(); i++) {
        if (residuals.get(i) <= tolerance) {
          return String.format(Locale.ROOT, "%d, %.1f s", i + 1, seconds.get(i));
        }
      }
      return "—";
    }

    List<Double> logResiduals() {
      return residuals.stream().map(Math::log10).toList();
    }
  }

  private final double bitErrorRate;
  private final List<Path> targets;
  private final Problem problem;

  /** One seed, so that only the bit errors differ from one rate to the next. */
  private PaperExperiments(double bitErrorRate) {
    this.bitErrorRate = bitErrorRate;
    Random random = new Random(1);
    targets = Grids.paperTargets(random);
    problem = Grids.paperProblem(random, targets, bitErrorRate);
  }

  public static void main(String[] arguments) throws IOException {
    var folder = Files.createDirectories(Paths.get(arguments.length > 0 ? arguments[0] : "target"));
    certify();
    System.out.println("Iterations and CPU time to each tolerance. A dash marks the limit.");
    Table table =
        new Table("BER", "Start", "ADMM", "1e-3", "1e-4", "1e-5", "Objective", "Found", "Ghosts");
    List<Plot> estimates = new ArrayList<>();
    List<Plot> residuals = new ArrayList<>();
    // Once for the JIT.
    new PaperExperiments(0)
        .run(new SolverSettings(Method.SGS, TOLERANCES[1], MAX_ITERATIONS), false);
    for (Method method : Method.values()) {
      new PaperExperiments(0).report(table, method, true);
    }
    for (double rate : BIT_ERROR_RATES) {
      PaperExperiments experiment = new PaperExperiments(rate);
      Run sgs = experiment.report(table, Method.SGS, false);
      Run direct = experiment.report(table, Method.DIRECT, false);
      estimates.add(experiment.plotEstimates(sgs, direct));
      residuals.add(experiment.plotResiduals(sgs, direct));
      draw(folder, estimates, residuals);
    }
    System.out.println("\nThe figures are in " + folder.toAbsolutePath());
  }

  /** As `tyto solve` does by default, with MUSIC and the fit. */
  private static void certify() {
    SolverSettings settings =
        new SolverSettings(Method.SGS, SolverSettings.FULL_TOLERANCE, MAX_ITERATIONS);
    // Once for the JIT.
    new Instance(new PaperExperiments(0).problem, 1)
        .solve(settings, Instance.Start.IF_NEEDED, Admm.Listener.NONE);
    Table table =
        new Table(
            "BER", "Duality gap", "ADMM's iterations", "CPU s", "Objective", "Found", "Ghosts");
    for (double rate : BIT_ERROR_RATES) {
      PaperExperiments experiment = new PaperExperiments(rate);
      Problem problem = experiment.problem;
      double before = cpuSeconds();
      Answer answer =
          new Instance(problem, 1).solve(settings, Instance.Start.IF_NEEDED, Admm.Listener.NONE);
      double seconds = cpuSeconds() - before;
      Score score = experiment.score(Chain.positions(answer.echoes()));
      Solution solution = answer.solution();
      table.row(
          "%.2f|%.1e|%d|%.1f|%.1f|%.0f|%.0f",
          rate,
          solution.residuals().largest(),
          solution.iterations(),
          seconds,
          solution.objective(),
          score.foundPerTrial(),
          score.ghostsPerTrial());
    }
  }

  private static void draw(java.nio.file.Path folder, List<Plot> estimates, List<Plot> residuals)
      throws IOException {
    Files.writeString(
        folder.resolve("solver-estimates.svg"),
        Plot.figure(
            estimates,
            List.of(Mark.DIAMOND, Mark.PLUS, Mark.CROSS),
            List.of("true target", "sGS-ADMM", "direct ADMM")));
    Files.writeString(
        folder.resolve("solver-residuals.svg"),
        Plot.figure(residuals, List.of(Mark.PLUS, Mark.CROSS), List.of("sGS-ADMM", "direct ADMM")));
  }

  private Run report(Table table, Method method, boolean cold) {
    Run run = run(new SolverSettings(method, TOLERANCES[2], MAX_ITERATIONS), cold);
    Score score = score(run.paths());
    table.row(
        "%.2f|%s|%s|%s|%.1f|%.0f|%.0f",
        bitErrorRate,
        cold ? "zero" : "atoms",
        method == Method.SGS ? "sGS" : "direct",
        Arrays.stream(TOLERANCES).mapToObj(run::costOf).collect(Collectors.joining("|")),
        run.solution().objective(),
        score.foundPerTrial(),
        score.ghostsPerTrial());
    return run;
  }

  private Score score(List<Path> paths) {
    Score score = new Score();
    score.add(problem, targets, Score.moving(problem, paths), 0.25);
    return score;
  }

  private Run run(SolverSettings settings, boolean cold) {
    List<Double> residuals = new ArrayList<>();
    List<Double> seconds = new ArrayList<>();
    double before = cpuSeconds();
    Admm.Listener listener =
        (iteration, each) -> {
          residuals.add(each.largest());
          seconds.add(cpuSeconds() - before);
        };
    Answer answer =
        new Instance(problem, 1)
            .solve(settings, cold ? Instance.Start.ZERO : Instance.Start.ATOMS, listener);
    return new Run(answer.solution(), Chain.positions(answer.echoes()), residuals, seconds);
  }

  /** Of all threads, so that the figure does not depend on what else the machine is doing. */
  private static double cpuSeconds() {
    return ProcessHandle.current().info().totalCpuDuration().orElseThrow().toMillis() / 1e3;
  }

  private Plot plotEstimates(Run sgs, Run direct) {
    Plot plot =
        new Plot(
            "Bit error rate " + bitErrorRate,
            new Scale("bistatic range, km", -2, 58, 10),
            new Scale("range rate, m/s", -250, 250, 100));
    mark(plot, Mark.DIAMOND, targets);
    mark(plot, Mark.PLUS, sgs.paths());
    mark(plot, Mark.CROSS, direct.paths());
    return plot;
  }

  private void mark(Plot plot, Mark mark, List<Path> atoms) {
    double middle = problem.carriers() / 2.0 - 1;
    for (Path atom : atoms) {
      double delay = middle + Path.wrap(atom.delay() - middle, problem.carriers());
      double doppler = Path.wrap(atom.doppler(), problem.blocks());
      plot.mark(mark, delay * Grids.PAPER_CELL_M / 1000, -doppler * Grids.PAPER_CELL_MPS);
    }
  }

  private Plot plotResiduals(Run sgs, Run direct) {
    Plot plot =
        new Plot(
            "Bit error rate " + bitErrorRate,
            new Scale("iteration", 0, MAX_ITERATIONS, 100),
            new Scale("log₁₀ of the largest residual", -5.5, -1, 1));
    plot.line(Mark.PLUS, sgs.logResiduals());
    plot.line(Mark.CROSS, direct.logResiduals());
    return plot;
  }
}
