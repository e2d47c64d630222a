package dev.tyto.radar.solver;

import dev.tyto.radar.domain.Complex;
import dev.tyto.radar.domain.ComplexVector;
import dev.tyto.radar.domain.Path;
import dev.tyto.radar.solver.Periodogram.Peak;
import java.util.ArrayList;
import java.util.List;

/** Coordinate descent on ADMM's objective, over an explicit list of atoms. */
public final class AtomDescent {
  /** Atoms nearer than this do one atom's work. */
  private static final double SAME_CELLS = 0.02;

  /** Momentum leaves the atoms swaying a little, which costs the gap more than the objective. */
  private static final int CALMING_SWEEPS = 3;

  private final Problem problem;
  private final AtomStep step;
  private final double totalWeight;

  private List<Path> atoms;

  /** conj(s)∘(r − e − s∘z). */
  private ComplexVector q;

  /** Begins with these atoms, whose amplitudes may be zero. */
  public AtomDescent(Problem problem, List<Path> start) {
    this.problem = problem;
    atoms = start;
    step = new AtomStep(problem);
    totalWeight = problem.symbols().energy();
    q = residual(Double.POSITIVE_INFINITY);
  }

  public List<Path> atoms() {
    return atoms;
  }

  /** Turns and moves the present atoms to suit the data, and adds none. */
  public AtomDescent settle(int sweeps) {
    for (int i = 0; i < sweeps; i++) {
      sweep();
      q = residual(Math.max(problem.mu(), 2 * Math.sqrt(q.energy() / totalWeight) / (i + 1)));
    }
    return this;
  }

  /** In each round, adds atoms at the highest peaks that exceed λ, and then settles. */
  public AtomDescent pursue(Periodogram periodogram, int rounds, int sweeps) {
    double lambda = problem.lambda();
    for (int round = 0; round < rounds; round++) {
      // The grid can miss the top of a peak, so look a little lower.
      List<Peak> peaks = periodogram.peaks(q, 0.9 * lambda * lambda);
      double highest = peaks.isEmpty() ? 0 : peaks.get(0).power();
      List<Path> grown = new ArrayList<>(atoms);
      for (Peak peak : peaks) {
        if (peak.power() > highest / 4 && grown.size() < problem.cells() && !isTaken(peak)) {
          grown.add(Path.at(peak.doppler(), peak.delay()));
        }
      }
      atoms = grown;
      // While strong paths are missing, e would take them, and give them back only μ a sweep.
      double threshold = Math.max(problem.mu(), 2 * Math.sqrt(highest) / totalWeight);
      for (int i = 0; i < sweeps; i++) {
        sweep();
        q = residual(threshold);
      }
    }
    return this;
  }

  /**
   * Sweeps with Nesterov's momentum, which begins anew whenever the objective rises. Atoms in one
   * main lobe can only move together, and plain sweeps take thousands of steps over that.
   */
  AtomDescent accelerate(int sweeps) {
    List<Path> last = atoms;
    double objective = Double.POSITIVE_INFINITY;
    for (int i = 0, run = 0; i < sweeps; i++) {
      List<Path> ahead = new ArrayList<>(atoms.size());
      for (int k = 0; k < atoms.size(); k++) {
        ahead.add(beyond(last.get(k), atoms.get(k), run / (run + 3.0)));
      }
      Primal primal = Primal.of(problem, ahead);
      run = primal.objective() > objective ? 0 : run + 1;
      objective = primal.objective();
      q = problem.demodulate(primal.misfit());
      last = atoms;
      atoms = new ArrayList<>(ahead.size());
      for (Path atom : ahead) {
        atoms.add(step.improve(atom, q));
      }
    }
    for (int i = 0; i < CALMING_SWEEPS; i++) {
      q = residual(problem.mu());
      sweep();
    }
    q = residual(problem.mu());
    return this;
  }

  private Path beyond(Path last, Path now, double share) {
    ComplexVector amplitudes = new ComplexVector(problem.elements());
    for (int e = 0; e < amplitudes.length(); e++) {
      amplitudes.set(e, now.amplitude(e).times(1 + share).minus(last.amplitude(e).times(share)));
    }
    return new Path(
        now.doppler() + share * (now.doppler() - last.doppler()),
        now.delay() + share * (now.delay() - last.delay()),
        0,
        amplitudes);
  }

  /** Adds atoms at these peaks, and joins all that are at one place. */
  AtomDescent grow(List<Peak> peaks) {
    List<Path> all = new ArrayList<>(atoms);
    peaks.forEach(peak -> all.add(Path.at(peak.doppler(), peak.delay())));
    List<Path> merged = new ArrayList<>();
    for (Path atom : all) {
      int k = 0;
      while (k < merged.size() && !isNear(atom, merged.get(k), SAME_CELLS)) {
        k++;
      }
      if (k == merged.size()) {
        merged.add(atom);
      } else {
        merged.set(k, join(merged.get(k), atom));
      }
    }
    atoms = merged;
    q = residual(problem.mu());
    sweep();
    return this;
  }

  private boolean isNear(Path a, Path b, double cells) {
    return Math.abs(Path.wrap(a.doppler() - b.doppler(), problem.blocks())) < cells
        && Math.abs(Path.wrap(a.delay() - b.delay(), problem.carriers())) < cells;
  }

  /** An atom a whole period away may have the other sign, so the second is first brought near. */
  private Path join(Path atom, Path other) {
    double dx = Path.wrap(other.doppler() - atom.doppler(), problem.blocks());
    double dy = Path.wrap(other.delay() - atom.delay(), problem.carriers());
    double periodsX = Math.rint((other.doppler() - atom.doppler()) / problem.blocks());
    double periodsY = Math.rint((other.delay() - atom.delay()) / problem.carriers());
    Complex sign =
        Complex.turn((periodsX * (problem.blocks() - 1) + periodsY * (problem.carriers() - 1)) / 2);
    ComplexVector amplitudes = new ComplexVector(problem.elements());
    for (int e = 0; e < amplitudes.length(); e++) {
      amplitudes.set(e, atom.amplitude(e).plus(other.amplitude(e).times(sign)));
    }
    double share =
        other.power() > 0 ? other.magnitude() / (atom.magnitude() + other.magnitude()) : 0;
    return new Path(atom.doppler() + share * dx, atom.delay() + share * dy, 0, amplitudes);
  }

  private boolean isTaken(Peak peak) {
    Path place = Path.at(peak.doppler(), peak.delay());
    return atoms.stream().anyMatch(atom -> isNear(atom, place, 5 * SAME_CELLS));
  }

  private ComplexVector residual(double threshold) {
    ComplexVector misfit =
        problem.misfit(Path.sum(atoms, problem.blocks(), problem.carriers(), problem.elements()));
    Problem.clip(misfit, threshold);
    return problem.demodulate(misfit);
  }

  private void sweep() {
    List<Path> moved = new ArrayList<>(atoms.size());
    for (Path atom : atoms) {
      Path better = step.improve(atom, q);
      if (better.magnitude() > 0) {
        moved.add(better);
      }
    }
    atoms = moved;
  }
}
