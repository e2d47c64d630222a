package dev.tyto.radar.solver;

import dev.tyto.radar.domain.Path;
import dev.tyto.radar.kernel.matrix.ComplexMatrix;
import dev.tyto.radar.kernel.matrix.PsdProjection;
import dev.tyto.radar.solver.Solution.Stop;
import dev.tyto.radar.solver.SolverSettings.Method;
import java.util.List;
import java.util.function.Consumer;

/**
 * Solves problems of one size by ADMM. It keeps buffers between calls and nothing else, so each
 * answer depends on the arguments alone. Not thread-safe.
 */
public final class Admm {
  /** The most blocks × carriers. Memory grows with their square, and time with their cube. */
  public static final int MAX_CELLS = 2048;

  /** Hears of each iteration. */
  public interface Listener {
    Listener NONE = (iteration, residuals) -> {};

    void iterated(int iteration, Residuals residuals);
  }

  /** τ. sGS-ADMM converges for any step below the golden ratio. */
  private static final double STEP = 1.6;

  /** The ρ at which balancing usually settles. */
  private static final double USUAL_PENALTY = 0.6;

  /** ρ is balanced this often, since the residuals take some iterations to answer a change. */
  private static final int BALANCE_PERIOD = 10;

  /** After this many iterations ρ stays, as the proof of convergence requires. */
  private static final int LAST_BALANCE = 3000;

  /** z is nearest the optimum when the primal residual is about a quarter of the dual one. */
  private static final double SGS_PRIMAL_WEIGHT = 4;

  /** The direct sweep leaves more dual residuals open, and needs a smaller ρ to close them. */
  private static final double DIRECT_PRIMAL_WEIGHT = 0.5;

  /** An exact projection this often picks up any eigenvector that tracking has missed. */
  private static final int EXACT_PERIOD = 50;

  private final Iterate iterate;
  private final PsdProjection projection;
  private final Listener listener;

  public Admm(int blocks, int carriers, Listener listener) {
    this(blocks, carriers, 1, listener);
  }

  public Admm(int blocks, int carriers, int elements, Listener listener) {
    iterate = new Iterate(blocks, carriers, elements);
    projection = new PsdProjection(blocks * carriers + elements);
    this.listener = listener;
  }

  /** Starts with every variable at zero. */
  public Solution solveCold(Problem problem, SolverSettings settings) {
    iterate.startCold(problem);
    // z moves by about μ/ρ a step, so strong data need a small penalty.
    iterate.rho = Math.min(USUAL_PENALTY, 1 / problem.level());
    return run(problem, settings);
  }

  /** Starts from the primal and dual variables that the atoms imply. */
  public Solution solveFrom(Problem problem, List<Path> atoms, SolverSettings settings) {
    iterate.startFrom(problem, atoms);
    iterate.rho = USUAL_PENALTY;
    return run(problem, settings);
  }

  private Solution run(Problem problem, SolverSettings settings) {
    // The projection's error must vanish beside the tolerance, even under a strong path.
    double accuracy =
        Math.max(1e-15, Math.min(1e-5, settings.tolerance() * 1e-2 / (10 + problem.level())));
    Consumer<ComplexMatrix> exact = matrix -> projection.project(matrix, accuracy);
    Consumer<ComplexMatrix> tracked = matrix -> projection.track(matrix, accuracy);
    boolean tracking = false;
    for (int count = 1; ; count++) {
      switch (settings.method()) {
        case SGS -> stepSymmetrically(tracking ? tracked : exact);
        case DIRECT -> stepDirectly(tracking ? tracked : exact);
      }
      Residuals residuals = iterate.residuals();
      listener.iterated(count, residuals);
      if (!Double.isFinite(residuals.largest())) {
        return iterate.solution(residuals, count, Stop.NOT_FINITE);
      }
      boolean close = residuals.largest() <= settings.tolerance();
      // The residuals take the projection on trust, so only an exact one can be the last.
      if (close && !tracking) {
        return iterate.solution(residuals, count, Stop.CONVERGED);
      }
      if (count >= settings.maxIterations()) {
        return iterate.solution(residuals, count, Stop.ITERATION_LIMIT);
      }
      boolean due = close || count % EXACT_PERIOD == 0 || count + 1 == settings.maxIterations();
      tracking = !due && projection.canTrack();
      if (count % BALANCE_PERIOD == 0 && count <= LAST_BALANCE) {
        balancePenalty(settings.method());
      }
    }
  }

  private void stepSymmetrically(Consumer<ComplexMatrix> project) {
    iterate.updateMisfit();
    iterate.updateError();
    iterate.updateMisfit();

    iterate.updateSignal();
    iterate.updateCorner();
    iterate.updateToeplitz();
    iterate.updateCone(project);
    iterate.updateToeplitz();
    iterate.updateCorner();
    iterate.updateSignal();

    iterate.updateDataMultiplier(STEP);
    iterate.updateConeMultiplier(STEP);
  }

  private void stepDirectly(Consumer<ComplexMatrix> project) {
    iterate.updateSignalDirectly();
    iterate.updateCorner();
    iterate.updateToeplitz();
    iterate.updateErrorDirectly();
    iterate.updateCone(project);
    iterate.updateConeMultiplier(1);
  }

  /** Residual balancing. Small changes are skipped, and large ones made in stages. */
  private void balancePenalty(Method method) {
    double weight = method == Method.SGS ? SGS_PRIMAL_WEIGHT : DIRECT_PRIMAL_WEIGHT;
    double factor = Math.sqrt(weight * iterate.imbalance());
    if (factor > 1.5 || factor < 1 / 1.5) {
      double rho = iterate.rho * Math.max(0.25, Math.min(4, factor));
      iterate.rho = Math.max(1e-9, Math.min(1e3, rho));
    }
  }
}
