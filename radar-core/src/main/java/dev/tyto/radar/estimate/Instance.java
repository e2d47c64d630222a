package dev.tyto.radar.estimate;

import dev.tyto.radar.kernel.fit.Echo;
import dev.tyto.radar.solver.Admm;
import dev.tyto.radar.solver.Certificate;
import dev.tyto.radar.solver.Problem;
import dev.tyto.radar.solver.Seeds;
import dev.tyto.radar.solver.Solution;
import dev.tyto.radar.solver.SolverSettings;
import java.util.List;
import java.util.function.Supplier;

/**
 * One instance of the whole problem, in its author's units.
 *
 * @param problem with positive weights, and symbols that are not all zero
 * @param sigma the noise's standard deviation per cell, which decides what paths are significant
 */
public record Instance(Problem problem, double sigma) {
  /** The convex optimum and its significant paths, in the instance's units. */
  public record Answer(Solution solution, List<Echo> echoes) {}

  /** Where ADMM starts. */
  public enum Start {
    ZERO,
    ATOMS,
    /** From atoms too, but only if their duality gap cannot be brought within the tolerance. */
    IF_NEEDED
  }

  /** The convex optimum, then MUSIC and the fit. */
  public Answer solve(SolverSettings settings, Start start, Admm.Listener listener) {
    double gain = Math.sqrt(problem.symbols().energy() / problem.cells());
    // The noise for which this λ is the usual one: the scale that ADMM's constants suit.
    double unit = problem.lambda() / gain / Problem.usualLambda(problem.cells());
    // Under a λ that dwarfs the data, every residual would look small at that scale.
    double level = Math.sqrt(problem.received().energy() / problem.cells());
    unit = level > 0 ? Math.min(unit, level) : unit;
    Solution solution = optimum(scaled(unit, gain), settings, start, listener);
    List<Echo> echoes =
        solution.stop() == Solution.Stop.NOT_FINITE
            ? List.of()
            : new PathFinder(problem.blocks(), problem.carriers())
                .find(
                    scaled(sigma, gain),
                    solution.z().times(unit / sigma),
                    solution.e().times(unit / sigma));
    return new Answer(
        new Solution(
            solution.z().times(unit / gain),
            solution.e().times(unit),
            solution.objective() * unit * unit,
            solution.residuals(),
            solution.iterations(),
            solution.stop()),
        echoes.stream().map(echo -> echo.times(sigma / gain)).toList());
  }

  private static Solution optimum(
      Problem problem, SolverSettings settings, Start start, Admm.Listener listener) {
    Supplier<Admm> admm = () -> new Admm(problem.blocks(), problem.carriers(), listener);
    return switch (start) {
      case ZERO -> admm.get().solveCold(problem, settings);
      case ATOMS ->
          admm.get()
              .solveFrom(problem, Seeds.pursue(problem, List.of(), settings.tolerance()), settings);
      case IF_NEEDED -> {
        Certificate found = Certificate.seek(problem, settings.tolerance());
        yield found.solution().stop() == Solution.Stop.CONVERGED
            ? found.solution()
            : admm.get().solveFrom(problem, found.atoms(), settings);
      }
    };
  }

  /** The same problem with the data divided by one number and the symbols by another. */
  private Problem scaled(double unit, double gain) {
    return new Problem(
        problem.blocks(),
        problem.carriers(),
        problem.received().times(1 / unit),
        problem.symbols().times(1 / gain),
        problem.lambda() / (unit * gain),
        problem.mu() / unit);
  }
}
