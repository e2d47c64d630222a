package dev.tyto.radar.kernel.fit;

import dev.tyto.radar.domain.Complex;
import dev.tyto.radar.domain.ComplexVector;
import dev.tyto.radar.domain.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Fits a given number of paths to data by damped Gauss-Newton steps. Not thread-safe. */
public final class PathFit {
  /**
   * Paths with what they leave of the data.
   *
   * @param cost the residual's energy plus the priors, in units of the noise
   */
  public record Fitted(List<Path> paths, ComplexVector residual, double cost) {}

  /** A step that gains less than this moves no path by a tenth of its standard deviation. */
  private static final double SETTLED_COST = 0.005;

  /** Close pairs lie in a curved valley, and take up to this many steps. */
  private static final int MAX_STEPS = 30;

  /** The linear model holds only within the main lobe. */
  private static final double LONGEST_STEP_CELLS = 0.3;

  private static final double FIRST_DAMPING = 1e-4;
  private static final double MAX_DAMPING = 1e3;

  private final PathModel model;
  private final NormalEquations equations;

  /**
   * The prior on amplitudes: no echo is expected to hold much more energy than the data do. Without
   * it two paths may meet and cancel each other at any size.
   */
  private final double ridge;

  private final @Nullable PairPrior prior;

  public PathFit(PathModel model, double dataEnergy) {
    this(model, dataEnergy, null);
  }

  /** With a prior, it fits just two paths. */
  public PathFit(PathModel model, double dataEnergy, @Nullable PairPrior prior) {
    this.prior = prior;
    this.model = model;
    ridge = 1 / (1 + dataEnergy);
    equations = new NormalEquations(model, ridge, prior);
  }

  /** The paths as they stand. */
  public Fitted assess(ComplexVector data, List<Path> paths) {
    ComplexVector residual = model.add(data, -1, paths);
    double cost = residual.energy() + (prior == null ? 0 : prior.cost(paths));
    for (Path path : paths) {
      cost += ridge * model.energy(path) + model.driftCost(path.drift());
    }
    return new Fitted(paths, residual, cost);
  }

  /** The nearest minimum: amplitudes first, since a path without one has no slope. */
  public Fitted refine(ComplexVector data, List<Path> start) {
    Fitted best = assess(data, start);
    if (start.isEmpty()) {
      return best;
    }
    equations.linearise(best.paths(), best.residual());
    best = assess(data, moved(start, equations.amplitudeStep()));
    double damping = FIRST_DAMPING;
    for (int step = 0; step < MAX_STEPS; step++) {
      equations.linearise(best.paths(), best.residual());
      Fitted next = assess(data, moved(best.paths(), equations.step(damping)));
      while (!(next.cost() < best.cost() + SETTLED_COST)) {
        damping *= 8;
        if (damping > MAX_DAMPING) {
          return best;
        }
        next = assess(data, moved(best.paths(), equations.step(damping)));
      }
      boolean settled = best.cost() - next.cost() < SETTLED_COST * start.size();
      best = next;
      damping /= 4;
      if (settled) {
        break;
      }
    }
    return best;
  }

  /** Each path's uncertainty in noise of this variance, from the Fisher matrix. */
  public List<Echo> describe(Fitted fitted, double noise) {
    equations.linearise(fitted.paths(), fitted.residual());
    return equations.echoes(fitted.paths(), noise);
  }

  private List<Path> moved(List<Path> paths, double[] step) {
    List<Path> moved = new ArrayList<>(paths.size());
    for (int k = 0; k < paths.size(); k++) {
      Path path = paths.get(k);
      ComplexVector amplitudes = new ComplexVector(model.elements);
      int at = k * equations.unknowns;
      for (int e = 0; e < model.elements; e++, at += 2) {
        amplitudes.set(e, path.amplitude(e).plus(new Complex(step[at], step[at + 1])));
      }
      double length = Math.max(Math.abs(step[at]), Math.abs(step[at + 1]));
      double most = model.mostDrift();
      double share = Math.min(1, LONGEST_STEP_CELLS / length);
      moved.add(
          new Path(
              model.time.confine(path.doppler() + share * step[at]),
              model.frequency.confine(path.delay() + share * step[at + 1]),
              Math.max(-most, Math.min(most, path.drift() + share * step[at + 2])),
              amplitudes));
    }
    return moved;
  }
}
