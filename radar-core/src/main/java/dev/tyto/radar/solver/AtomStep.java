package dev.tyto.radar.solver;

import dev.tyto.radar.domain.Complex;
import dev.tyto.radar.domain.ComplexVector;
import dev.tyto.radar.domain.Path;
import dev.tyto.radar.solver.Periodogram.Peak;
import java.util.Arrays;
import java.util.Optional;

/**
 * One atom's step of coordinate descent: a Newton step towards the peak of what the others leave.
 * Its amplitude is that peak less λ. The residual q is conj(s)∘(r − e − s∘z). Not thread-safe.
 */
final class AtomStep {
  /** A Newton step is trusted only within the main lobe. */
  private static final double LONGEST_STEP_CELLS = 0.25;

  /** From a step this short, the Taylor series gives a peak's height to a millionth. */
  private static final double SHORT_STEP_CELLS = 2e-3;

  private static final int MAX_CLIMB_STEPS = 12;

  /** ⟨a, q⟩ and its derivatives by x, y, xx, xy and yy. */
  private static final int MOMENTS = 6;

  /** A step, with ‖⟨a, q⟩‖² at its start, and ⟨a, q⟩ on each element at its end. */
  private record Move(double x, double y, double power, ComplexVector peak) {
    double length() {
      return Math.max(Math.abs(x), Math.abs(y));
    }
  }

  private final Problem problem;
  private final double[] weights;
  private final double totalWeight;
  private final double[] timeSlopes;
  private final double[] frequencySlopes;
  private final ComplexVector time;
  private final ComplexVector frequency;
  private final ComplexVector nextTime;
  private final ComplexVector nextFrequency;
  private final ComplexVector[] moments;

  /** What a unit atom in the residual adds to its own moments, wherever it lies. */
  private final ComplexVector own = new ComplexVector(MOMENTS);

  AtomStep(Problem problem) {
    this.problem = problem;
    weights = new double[problem.cells()];
    Arrays.setAll(weights, problem.symbols()::power);
    totalWeight = problem.symbols().energy();
    timeSlopes = slopes(problem.blocks(), -1);
    frequencySlopes = slopes(problem.carriers(), 1);
    time = new ComplexVector(problem.blocks());
    frequency = new ComplexVector(problem.carriers());
    nextTime = new ComplexVector(problem.blocks());
    nextFrequency = new ComplexVector(problem.carriers());
    moments = new ComplexVector[problem.elements()];
    Arrays.setAll(moments, e -> new ComplexVector(MOMENTS));
    place(0, 0);
    correlate(new ComplexVector(weights, new double[weights.length]), 0, own);
  }

  private static double[] slopes(int length, int sign) {
    double[] slopes = new double[length];
    for (int i = 0; i < length; i++) {
      slopes[i] = sign * 2 * Math.PI * (i - (length - 1) / 2.0) / length;
    }
    return slopes;
  }

  /** The better atom, whose amplitude may be zero. The residual follows the change. */
  Path improve(Path atom, ComplexVector q) {
    Move move = newton(atom, q);
    double scale =
        Problem.shrinkage(Math.sqrt(move.peak().energy()), 0, problem.lambda()) / totalWeight;
    Path better =
        new Path(atom.doppler() + move.x(), atom.delay() + move.y(), 0, move.peak().times(scale));
    nextTime.setTone(better.doppler());
    nextFrequency.setTone(-better.delay());
    for (int e = 0; e < moments.length; e++) {
      exchange(atom.amplitude(e), better.amplitude(e), q, e * weights.length);
    }
    return better;
  }

  /** The peak of ‖⟨a, q⟩‖² that lies uphill from here, unless the first step is a long one. */
  Optional<Peak> climb(double doppler, double delay, ComplexVector q) {
    Move move = newton(Path.at(doppler, delay), q);
    if (move.length() == LONGEST_STEP_CELLS) {
      return Optional.empty();
    }
    Peak best = new Peak(doppler, delay, move.power());
    double share = 1;
    for (int steps = 0; steps < MAX_CLIMB_STEPS && move.length() > SHORT_STEP_CELLS; steps++) {
      Path tried = Path.at(best.doppler() + share * move.x(), best.delay() + share * move.y());
      Move next = newton(tried, q);
      if (next.power() > best.power()) {
        best = new Peak(tried.doppler(), tried.delay(), next.power());
        move = next;
      } else {
        share /= 2;
      }
    }
    return Optional.of(
        move.length() > SHORT_STEP_CELLS
            ? best
            : new Peak(best.doppler() + move.x(), best.delay() + move.y(), move.peak().energy()));
  }

  /** On the residual with this atom put back. */
  private Move newton(Path atom, ComplexVector q) {
    place(atom.doppler(), atom.delay());
    // Half the gradient of ‖⟨a, q⟩‖², and minus half its Hessian, damped to stay positive.
    double gx = 0;
    double gy = 0;
    double hxx = 0;
    double hxy = 0;
    double hyy = 0;
    double power = 0;
    for (int e = 0; e < moments.length; e++) {
      ComplexVector each = moments[e];
      double[] re = each.re();
      double[] im = each.im();
      Complex alpha = atom.amplitude(e);
      for (int k = 0; k < MOMENTS; k++) {
        re[k] = alpha.re() * own.re()[k] - alpha.im() * own.im()[k];
        im[k] = alpha.re() * own.im()[k] + alpha.im() * own.re()[k];
      }
      correlate(q, e * weights.length, each);
      gx += re[0] * re[1] + im[0] * im[1];
      gy += re[0] * re[2] + im[0] * im[2];
      hxx -= re[0] * re[3] + im[0] * im[3] + each.power(1);
      hxy -= re[0] * re[4] + im[0] * im[4] + re[1] * re[2] + im[1] * im[2];
      hyy -= re[0] * re[5] + im[0] * im[5] + each.power(2);
      power += each.power(0);
    }
    hxx = Math.max(0, hxx) + 0.1 * power;
    hyy = Math.max(0, hyy) + 0.1 * power;
    hxy = clamp(hxy, 0.9 * Math.sqrt(hxx * hyy));
    double determinant = hxx * hyy - hxy * hxy;
    ComplexVector peak = new ComplexVector(moments.length);
    if (!(determinant > 0)) {
      return new Move(0, 0, power, peak);
    }
    double dx = clamp((hyy * gx - hxy * gy) / determinant, LONGEST_STEP_CELLS);
    double dy = clamp((hxx * gy - hxy * gx) / determinant, LONGEST_STEP_CELLS);
    for (int e = 0; e < moments.length; e++) {
      peak.re()[e] = taylor(moments[e].re(), dx, dy);
      peak.im()[e] = taylor(moments[e].im(), dx, dy);
    }
    return new Move(dx, dy, power, peak);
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

  /** q ← q + |s|²∘(α·a − α′·a′), on the grid that begins at the first index. */
  private void exchange(Complex alpha, Complex next, ComplexVector q, int first) {
    for (int n = 0, i = 0; n < frequencySlopes.length; n++) {
      double oldRe = alpha.re() * frequency.re()[n] - alpha.im() * frequency.im()[n];
      double oldIm = alpha.re() * frequency.im()[n] + alpha.im() * frequency.re()[n];
      double newRe = next.re() * nextFrequency.re()[n] - next.im() * nextFrequency.im()[n];
      double newIm = next.re() * nextFrequency.im()[n] + next.im() * nextFrequency.re()[n];
      for (int m = 0; m < timeSlopes.length; m++, i++) {
        double re = time.re()[m];
        double im = time.im()[m];
        double nextRe = nextTime.re()[m];
        double nextIm = nextTime.im()[m];
        q.re()[first + i] +=
            weights[i] * (oldRe * re - oldIm * im - newRe * nextRe + newIm * nextIm);
        q.im()[first + i] +=
            weights[i] * (oldRe * im + oldIm * re - newRe * nextIm - newIm * nextRe);
      }
    }
  }

  /** Adds the moments of the grid that begins at the first index. */
  private void correlate(ComplexVector q, int first, ComplexVector moments) {
    int blocks = time.length();
    for (int m = 0; m < blocks; m++) {
      double re0 = 0;
      double im0 = 0;
      double re1 = 0;
      double im1 = 0;
      double re2 = 0;
      double im2 = 0;
      for (int n = 0, i = first + m; n < frequencySlopes.length; n++, i += blocks) {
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
  }

  private static void addMoment(
      ComplexVector moments, int k, double aRe, double aIm, double bRe, double bIm) {
    moments.re()[k] += aRe * bRe - aIm * bIm;
    moments.im()[k] += aRe * bIm + aIm * bRe;
  }
}
