package dev.tyto.radar.solver;

import dev.tyto.radar.domain.ComplexVector;
import dev.tyto.radar.domain.Path;
import dev.tyto.radar.solver.Periodogram.Peak;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Makes a start for ADMM: coordinate descent on the same objective, over an explicit list of atoms.
 * Each atom in turn takes a Newton step towards the peak of what the others leave, and its
 * amplitude is that peak less λ.
 */
public final class AtomDescent {
  /** A Newton step is trusted only within the main lobe. */
  private static final double LONGEST_STEP_CELLS = 0.25;

  /** Atoms nearer than this do one atom's work. */
  private static final double SAME_CELLS = 0.02;

  private final Problem problem;
  private final double[] weights;
  private final double totalWeight;
  private final ComplexVector time;
  private final ComplexVector frequency;
  private final double[] timeSlopes;
  private final double[] frequencySlopes;

  /** ⟨a, q⟩ and its derivatives by x, y, xx, xy and yy. */
  private final ComplexVector moments = new ComplexVector(6);

  private List<Path> atoms;

  /** conj(s)∘(r − e − s∘z). */
  private ComplexVector q;

  /** Begins with these atoms, whose amplitudes may be zero. */
  public AtomDescent(Problem problem, List<Path> start) {
    this.problem = problem;
    atoms = start;
    weights = new double[problem.cells()];
    for (int i = 0; i < weights.length; i++) {
      weights[i] = problem.symbols().power(i);
    }
    totalWeight = problem.symbols().energy();
    time = new ComplexVector(problem.blocks());
    frequency = new ComplexVector(problem.carriers());
    timeSlopes = slopes(problem.blocks(), -1);
    frequencySlopes = slopes(problem.carriers(), 1);
    q = residual(Double.POSITIVE_INFINITY);
  }

  private static double[] slopes(int length, int sign) {
    double[] slopes = new double[length];
    for (int i = 0; i < length; i++) {
      slopes[i] = sign * 2 * Math.PI * (i - (length - 1) / 2.0) / length;
    }
    return slopes;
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

  private boolean isTaken(Peak peak) {
    for (Path atom : atoms) {
      if (Math.abs(Path.wrap(atom.doppler() - peak.doppler(), problem.blocks())) < 5 * SAME_CELLS
          && Math.abs(Path.wrap(atom.delay() - peak.delay(), problem.carriers()))
              < 5 * SAME_CELLS) {
        return true;
      }
    }
    return false;
  }

  private ComplexVector residual(double threshold) {
    ComplexVector misfit = problem.misfit(Path.sum(atoms, problem.blocks(), problem.carriers()));
    Problem.clip(misfit, threshold);
    return problem.demodulate(misfit);
  }

  private void sweep() {
    List<Path> moved = new ArrayList<>(atoms.size());
    for (Path atom : atoms) {
      Path better = improve(atom);
      if (better.magnitude() > 0) {
        moved.add(better);
      }
    }
    atoms = moved;
  }

  private Path improve(Path atom) {
    place(atom.doppler(), atom.delay());
    addToResidual(atom.re(), atom.im());
    correlate();
    double[] re = moments.re();
    double[] im = moments.im();
    // Half the gradient of |⟨a, q⟩|², and minus half its Hessian, damped to stay positive.
    double gx = re[0] * re[1] + im[0] * im[1];
    double gy = re[0] * re[2] + im[0] * im[2];
    double damping = 0.1 * moments.power(0);
    double hxx = Math.max(0, -(re[0] * re[3] + im[0] * im[3] + moments.power(1))) + damping;
    double hyy = Math.max(0, -(re[0] * re[5] + im[0] * im[5] + moments.power(2))) + damping;
    double limit = 0.9 * Math.sqrt(hxx * hyy);
    double hxy = clamp(-(re[0] * re[4] + im[0] * im[4] + re[1] * re[2] + im[1] * im[2]), limit);
    double determinant = hxx * hyy - hxy * hxy;
    if (!(determinant > 0)) {
      return Path.at(atom.doppler(), atom.delay());
    }
    double dx = clamp((hyy * gx - hxy * gy) / determinant, LONGEST_STEP_CELLS);
    double dy = clamp((hxx * gy - hxy * gx) / determinant, LONGEST_STEP_CELLS);
    double peakRe = taylor(re, dx, dy);
    double peakIm = taylor(im, dx, dy);
    double scale = Problem.shrinkage(peakRe, peakIm, problem.lambda()) / totalWeight;
    Path better =
        Path.steady(atom.doppler() + dx, atom.delay() + dy, scale * peakRe, scale * peakIm);
    place(better.doppler(), better.delay());
    addToResidual(-better.re(), -better.im());
    return better;
  }

  private static double taylor(double[] c, double dx, double dy) {
    return c[0] + dx * (c[1] + dx * c[3] / 2 + dy * c[4]) + dy * (c[2] + dy * c[5] / 2);
  }

  private static double clamp(double value, double limit) {
    return Math.max(-limit, Math.min(limit, value));
  }

  private void place(double x, double y) {
    time.setTone(x);
    frequency.setTone(-y);
  }

  /** q ← q + |s|²∘α·a. */
  private void addToResidual(double alphaRe, double alphaIm) {
    int blocks = time.length();
    for (int n = 0; n < frequency.length(); n++) {
      double re = alphaRe * frequency.re()[n] - alphaIm * frequency.im()[n];
      double im = alphaRe * frequency.im()[n] + alphaIm * frequency.re()[n];
      for (int m = 0, i = n * blocks; m < blocks; m++, i++) {
        q.re()[i] += weights[i] * (re * time.re()[m] - im * time.im()[m]);
        q.im()[i] += weights[i] * (re * time.im()[m] + im * time.re()[m]);
      }
    }
  }

  private void correlate() {
    double[] re = moments.re();
    double[] im = moments.im();
    Arrays.fill(re, 0);
    Arrays.fill(im, 0);
    int blocks = time.length();
    for (int m = 0; m < blocks; m++) {
      double re0 = 0;
      double im0 = 0;
      double re1 = 0;
      double im1 = 0;
      double re2 = 0;
      double im2 = 0;
      for (int n = 0, i = m; n < frequencySlopes.length; n++, i += blocks) {
        double cellRe = frequency.re()[n] * q.re()[i] + frequency.im()[n] * q.im()[i];
        double cellIm = frequency.re()[n] * q.im()[i] - frequency.im()[n] * q.re()[i];
        double slope = frequencySlopes[n];
        re0 += cellRe;
        im0 += cellIm;
        re1 -= slope * cellIm;
        im1 += slope * cellRe;
        re2 -= slope * slope * cellRe;
        im2 -= slope * slope * cellIm;
      }
      double toneRe = time.re()[m];
      double toneIm = -time.im()[m];
      double slope = timeSlopes[m];
      addMoment(0, re0, im0, toneRe, toneIm);
      addMoment(1, re0, im0, -slope * toneIm, slope * toneRe);
      addMoment(2, re1, im1, toneRe, toneIm);
      addMoment(3, re0, im0, -slope * slope * toneRe, -slope * slope * toneIm);
      addMoment(4, re1, im1, -slope * toneIm, slope * toneRe);
      addMoment(5, re2, im2, toneRe, toneIm);
    }
  }

  private void addMoment(int k, double aRe, double aIm, double bRe, double bIm) {
    moments.re()[k] += aRe * bRe - aIm * bIm;
    moments.im()[k] += aRe * bIm + aIm * bRe;
  }
}
