package dev.tyto.radar.solver;

import dev.tyto.radar.domain.ComplexVector;
import dev.tyto.radar.domain.Path;
import dev.tyto.radar.solver.Periodogram.Peak;
import java.util.ArrayList;
import java.util.List;

/**
 * How near a list of atoms is to the optimum, by their duality gap. Any g with |g| ≤ μ, whose
 * product with no atom exceeds λ, makes Re⟨g, r⟩ − ½‖g‖² a lower bound of the objective. The atoms'
 * own misfit is scaled down until it is one. That shows in a few passes over the cells what ADMM's
 * dual matrix takes hundreds of eigendecompositions to show.
 *
 * @param excess where that product exceeds λ, so that an atom is too weak or missing
 * @param solution with no iterations, and the relative gap as its residual of the cone
 */
public record Certificate(List<Path> atoms, List<Peak> excess, Solution solution) {
  /**
   * The gap is relative to the objective only up to this much a cell. Otherwise a very strong path
   * would hide errors as large as the weak ones.
   */
  private static final double LARGEST_SCALE = 25;

  /** By Bernstein's inequality, the periodogram's grid shows at least this share of a peak. */
  private static final double GRID_SHARE = 0.5;

  private static final int MAX_ROUNDS = 30;
  private static final int ACCELERATED_SWEEPS = 80;

  /** Descends from no atoms until the gap is within the tolerance, or for a bounded time. */
  public static Certificate seek(Problem problem, double tolerance) {
    Periodogram periodogram = new Periodogram(problem.blocks(), problem.carriers());
    AtomDescent descent = Seeds.rough(problem, periodogram);
    for (int round = 0; ; round++) {
      Certificate certificate = of(problem, descent.atoms(), tolerance, periodogram);
      if (certificate.solution().stop() != Solution.Stop.ITERATION_LIMIT || round == MAX_ROUNDS) {
        return certificate;
      }
      descent.grow(certificate.excess()).accelerate(ACCELERATED_SWEEPS);
    }
  }

  static Certificate of(
      Problem problem, List<Path> atoms, double tolerance, Periodogram periodogram) {
    Primal primal = Primal.of(problem, atoms);
    ComplexVector g = primal.misfit();
    List<Peak> excess = excess(problem, g, periodogram);
    double highest = excess.stream().mapToDouble(Peak::power).max().orElse(0);
    double scale = Math.min(1, problem.lambda() / Math.sqrt(highest));
    double bound = scale * g.dot(0, problem.received()).re() - scale * scale * g.energy() / 2;
    double gap =
        Math.max(0, primal.objective() - bound)
            / (1 + Math.min(primal.objective(), LARGEST_SCALE * g.length()));
    Solution.Stop stop = gap <= tolerance ? Solution.Stop.CONVERGED : Solution.Stop.ITERATION_LIMIT;
    return new Certificate(
        atoms,
        excess,
        new Solution(
            primal.z(),
            primal.e(),
            primal.objective(),
            new Residuals(0, 0, 0, 0, 0, 0, 0, gap),
            0,
            Double.isFinite(gap) ? stop : Solution.Stop.NOT_FINITE));
  }

  /** The peaks of the misfit's product with an atom that exceed λ. */
  private static List<Peak> excess(Problem problem, ComplexVector g, Periodogram periodogram) {
    ComplexVector q = problem.demodulate(g);
    AtomStep step = new AtomStep(problem);
    double limit = problem.lambda() * problem.lambda();
    List<Peak> excess = new ArrayList<>();
    // Not from the grid's peaks alone: along a ridge of clutter, two peaks may share one of them.
    for (Peak point : periodogram.points(q, GRID_SHARE * limit)) {
      step.climb(point.doppler(), point.delay(), q)
          .filter(peak -> peak.power() > limit)
          .ifPresent(excess::add);
    }
    return excess;
  }
}
