package dev.tyto.benchmarks;

import dev.tyto.benchmarks.Plot.Mark;
import dev.tyto.benchmarks.Plot.Scale;
import dev.tyto.radar.estimate.Instance;
import dev.tyto.radar.estimate.Instance.Answer;
import dev.tyto.radar.solver.Atom;
import dev.tyto.radar.solver.Grids;
import dev.tyto.radar.solver.Problem;
import dev.tyto.radar.solver.Solution;
import dev.tyto.radar.solver.SolverSettings;
import dev.tyto.radar.solver.SolverSettings.Method;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** The paper's experiments: both ADMMs, over bit error rates and tolerances, with figures. */
public final class PaperExperiments {
  private static final double[] BIT_ERROR_RATES = {0, 0.02, 0.04, 0.06, 0.08, 0.1};
  private static final double[] TOLERANCES = {1e-3, 1e-4, 1e-5};

  /** The paper's limit, past which it calls a run failed. */
  private static final int MOST_ITERATIONS = 1000;

  /** The figures come from runs to this tolerance that start from zero, as the paper's do. */
  private static final double FIGURE_TOLERANCE = 1e-4;

  /** One solve, with the base-10 logarithm of each iteration's largest residual. */
  private record Run(Solution solution, List<Atom> paths, List<Double> history, double seconds) {
    String iterations() {
      return solution.stop() == Solution.Stop.CONVERGED ? "" + solution.iterations() : "—";
    }
  }

  private final double bitErrorRate;
  private final List<Atom> targets;
  private final Problem problem;

  /** One seed, so that only the bit errors differ from one rate to the next. */
  private PaperExperiments(double bitErrorRate) {
    this.bitErrorRate = bitErrorRate;
    Random random = new Random(1);
    targets = Grids.paperTargets(random);
    problem = Grids.paperProblem(random, targets, bitErrorRate);
  }

  public static void main(String[] arguments) throws IOException {
    Path folder = Files.createDirectories(Path.of(arguments.length > 0 ? arguments[0] : "target"));
    System.out.println("Each cell is sGS-ADMM / direct ADMM. A dash marks the iteration limit.");
    Table table =
        new Table(
            "BER", "Start", "Tolerance", "Iterations", "CPU s", "Objective", "Found", "Ghosts");
    List<Plot> estimates = new ArrayList<>();
    List<Plot> residuals = new ArrayList<>();
    for (double rate : BIT_ERROR_RATES) {
      PaperExperiments experiment = new PaperExperiments(rate);
      for (double tolerance : TOLERANCES) {
        experiment.compare(table, tolerance, false);
      }
      List<Run> runs = experiment.compare(table, FIGURE_TOLERANCE, true);
      estimates.add(experiment.plotEstimates(runs.get(0), runs.get(1)));
      residuals.add(experiment.plotResiduals(runs.get(0), runs.get(1)));
    }
    Files.writeString(
        folder.resolve("solver-estimates.svg"),
        Plot.figure(
            estimates,
            List.of(Mark.DIAMOND, Mark.PLUS, Mark.CROSS),
            List.of("true target", "sGS-ADMM", "direct ADMM")));
    Files.writeString(
        folder.resolve("solver-residuals.svg"),
        Plot.figure(residuals, List.of(Mark.PLUS, Mark.CROSS), List.of("sGS-ADMM", "direct ADMM")));
    System.out.println(
        "\nThe figures are solver-estimates.svg and solver-residuals.svg in " + folder);
  }

  private List<Run> compare(Table table, double tolerance, boolean cold) {
    Run sgs = run(new SolverSettings(Method.SGS, tolerance, MOST_ITERATIONS), cold);
    Run direct = run(new SolverSettings(Method.DIRECT, tolerance, MOST_ITERATIONS), cold);
    table.row(
        "%.2f|%s|%.0e|%s / %s|%.1f / %.1f|%.1f / %.1f|%.0f / %.0f|%.0f / %.0f",
        bitErrorRate,
        cold ? "zero" : "atoms",
        tolerance,
        sgs.iterations(),
        direct.iterations(),
        sgs.seconds(),
        direct.seconds(),
        sgs.solution().objective(),
        direct.solution().objective(),
        score(sgs).foundPerTrial(),
        score(direct).foundPerTrial(),
        score(sgs).ghostsPerTrial(),
        score(direct).ghostsPerTrial());
    return List.of(sgs, direct);
  }

  private Run run(SolverSettings settings, boolean cold) {
    List<Double> history = new ArrayList<>();
    double before = cpuSeconds();
    Answer answer =
        new Instance(problem, 1)
            .solve(settings, cold, (count, each) -> history.add(Math.log10(each.largest())));
    return new Run(
        answer.solution(), Chain.positions(answer.echoes()), history, cpuSeconds() - before);
  }

  /** Of all threads, so that the figure does not depend on what else the machine is doing. */
  private static double cpuSeconds() {
    return ProcessHandle.current().info().totalCpuDuration().orElseThrow().toMillis() / 1e3;
  }

  private Score score(Run run) {
    Score score = new Score();
    score.add(problem, targets, Score.moving(problem, run.paths()), 0.25);
    return score;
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

  private void mark(Plot plot, Mark mark, List<Atom> atoms) {
    double middle = problem.carriers() / 2.0 - 1;
    for (Atom atom : atoms) {
      double delay = middle + Atom.wrap(atom.y() - middle, problem.carriers());
      double doppler = Atom.wrap(atom.x(), problem.blocks());
      plot.mark(mark, delay * Grids.PAPER_CELL_M / 1000, -doppler * Grids.PAPER_CELL_MPS);
    }
  }

  private Plot plotResiduals(Run sgs, Run direct) {
    Plot plot =
        new Plot(
            "Bit error rate " + bitErrorRate,
            new Scale("iteration", 0, MOST_ITERATIONS, 200),
            new Scale("log₁₀ of the largest residual", -4.5, 0, 1));
    plot.line(Mark.PLUS, sgs.history());
    plot.line(Mark.CROSS, direct.history());
    return plot;
  }
}
