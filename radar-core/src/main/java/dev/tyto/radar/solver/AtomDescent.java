package dev.tyto.radar.solver;

import dev.tyto.radar.domain.Complex;
import dev.tyto.radar.domain.ComplexVector;
import dev.tyto.radar.domain.Path;
import dev.tyto.radar.solver.Periodogram.Peak;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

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
    ComplexVector misfit =
        problem.misfit(Path.sum(atoms, problem.blocks(), problem.carriers(), problem.elements()));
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
    addToResidual(atom.amplitudes());
    // Half the gradient of ‖⟨a, q⟩‖², and minus half its Hessian, damped to stay positive.
    double gx = 0;
    double gy = 0;
    double hxx = 0;
    double hxy = 0;
    double hyy = 0;
    double damping = 0;
    List<ComplexVector> moments =
        IntStream.range(0, problem.elements()).mapToObj(this::correlate).toList();
    for (ComplexVector each : moments) {
      double[] re = each.re();
      double[] im = each.im();
      gx += re[0] * re[1] + im[0] * im[1];
      gy += re[0] * re[2] + im[0] * im[2];
      hxx -= re[0] * re[3] + im[0] * im[3] + each.power(1);
      hxy -= re[0] * re[4] + im[0] * im[4] + re[1] * re[2] + im[1] * im[2];
      hyy -= re[0] * re[5] + im[0] * im[5] + each.power(2);
      damping += 0.1 * each.power(0);
    }
    hxx = Math.max(0, hxx) + damping;
    hyy = Math.max(0, hyy) + damping;
    hxy = clamp(hxy, 0.9 * Math.sqrt(hxx * hyy));
    double determinant = hxx * hyy - hxy * hxy;
    if (!(determinant > 0)) {
      return Path.at(atom.doppler(), atom.delay());
    }
    double dx = clamp((hyy * gx - hxy * gy) / determinant, LONGEST_STEP_CELLS);
    double dy = clamp((hxx * gy - hxy * gx) / determinant, LONGEST_STEP_CELLS);
    ComplexVector peak =
        ComplexVector.of(
            moments.stream()
                .map(each -> new Complex(taylor(each.re(), dx, dy), taylor(each.im(), dx, dy)))
                .toList());
    double scale = Problem.shrinkage(Math.sqrt(peak.energy()), 0, problem.lambda()) / totalWeight;
    Path better = new Path(atom.doppler() + dx, atom.delay() + dy, 0, peak.times(scale));
    place(better.doppler(), better.delay());
    addToResidual(peak.times(-scale));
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
  private void addToResidual(ComplexVector alpha) {
    ComplexVector atom = new ComplexVector(q.length());
    atom.addProduct(alpha, time, frequency);
    for (int first = 0; first < q.length(); first += weights.length) {
      for (int i = 0; i < weights.length; i++) {
        q.re()[first + i] += weights[i] * atom.re()[first + i];
        q.im()[first + i] += weights[i] * atom.im()[first + i];
      }
    }
  }

  /** ⟨a, q⟩ on one element, and its derivatives by x, y, xx, xy and yy. */
  private ComplexVector correlate(int element) {
    ComplexVector moments = new ComplexVector(6);
    int blocks = time.length();
    for (int m = 0; m < blocks; m++) {
      double re0 = 0;
      double im0 = 0;
      double re1 = 0;
      double im1 = 0;
      double re2 = 0;
      double im2 = 0;
      for (int n = 0, i = element * weights.length + m;
          n < frequencySlopes.length;
          n++, i += blocks) {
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
      addMoment(moments, 0, re0, im0, toneRe, toneIm);
      addMoment(moments, 1, re0, im0, -slope * toneIm, slope * toneRe);
      addMoment(moments, 2, re1, im1, toneRe, toneIm);
      addMoment(moments, 3, re0, im0, -slope * slope * toneRe, -slope * slope * toneIm);
      addMoment(moments, 4, re1, im1, -slope * toneIm, slope * toneRe);
      addMoment(moments, 5, re2, im2, toneRe, toneIm);
    }
    return moments;
  }

  private static void addMoment(
      ComplexVector moments, int k, double aRe, double aIm, double bRe, double bIm) {
    moments.re()[k] += aRe * bRe - aIm * bIm;
    moments.im()[k] += aRe * bIm + aIm * bRe;
  }
}
