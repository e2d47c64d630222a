package dev.tyto.radar.estimate;

import dev.tyto.radar.solver.ComplexVector;
import java.util.List;

/**
 * What a path adds to the data: α · gain[m,n] · time_m(x) · frequency_n(y), bent by its drift. Not
 * thread-safe.
 */
public final class PathModel {
  /** A path's shape, and the shape's derivatives by x, y and drift. */
  static final int SHAPES = 4;

  /** The hardest turn, in usual accelerations. */
  private static final double MOST_DRIFTS = 20;

  final Axis time;
  final Axis frequency;

  /** The symbols' magnitudes, less where a cell is not trusted. */
  final double[] gains;

  /** The usual size of a path's drift. */
  private final double driftCells;

  private final ComplexVector timeValue;
  private final ComplexVector timeSlope;
  private final ComplexVector timeBend;
  private final ComplexVector frequencyValue;
  private final ComplexVector frequencySlope;

  PathModel(Axis time, Axis frequency, double[] gains, double driftCells) {
    this.time = time;
    this.frequency = frequency;
    this.gains = gains;
    this.driftCells = driftCells;
    timeValue = new ComplexVector(time.length());
    timeSlope = new ComplexVector(time.length());
    timeBend = new ComplexVector(time.length());
    frequencyValue = new ComplexVector(frequency.length());
    frequencySlope = new ComplexVector(frequency.length());
  }

  int cells() {
    return gains.length;
  }

  /** Minus the log of Cauchy's density: most aircraft fly straight, and a few turn hard. */
  double driftCost(double drift) {
    return StrictMath.log1p(drift * drift / (2 * driftCells * driftCells));
  }

  /** The w for which w·drift² has the slope of {@link #driftCost} here. */
  double driftWeight(double drift) {
    return 1 / (2 * driftCells * driftCells + drift * drift);
  }

  /** Past twice the series' reach, the echo would leave the region during the CPI. */
  double mostDrift() {
    return Math.min(MOST_DRIFTS * driftCells, 2 * AxisResponse.VALID_CELLS);
  }

  /** In cells. */
  double distance(Path a, Path b) {
    double x = time.distance(a.x(), b.x());
    double y = frequency.distance(a.y(), b.y());
    return Math.sqrt(x * x + y * y);
  }

  /** data + factor · Σ paths. */
  ComplexVector add(ComplexVector data, double factor, List<Path> paths) {
    ComplexVector sum = new ComplexVector(cells());
    for (Path path : paths) {
      place(path);
      sum.addProduct(factor * path.re(), factor * path.im(), timeValue, frequencyValue);
    }
    for (int i = 0; i < gains.length; i++) {
      sum.re()[i] = data.re()[i] + gains[i] * sum.re()[i];
      sum.im()[i] = data.im()[i] + gains[i] * sum.im()[i];
    }
    return sum;
  }

  /** What the path alone would put in the data: its integrated SNR. */
  double energy(Path path) {
    return add(new ComplexVector(cells()), 1, List.of(path)).energy();
  }

  /** Writes a path's {@link #SHAPES} side by side, with cell i at first + i·stride. */
  void writeShapes(Path path, double[] re, double[] im, int first, int stride) {
    place(path);
    write(timeValue, frequencyValue, re, im, first, stride);
    write(timeSlope, frequencyValue, re, im, first + 1, stride);
    write(timeValue, frequencySlope, re, im, first + 2, stride);
    write(timeBend, frequencyValue, re, im, first + 3, stride);
  }

  private void write(
      ComplexVector t, ComplexVector f, double[] re, double[] im, int first, int stride) {
    for (int n = 0, i = 0, at = first; n < f.length(); n++) {
      for (int m = 0; m < t.length(); m++, i++, at += stride) {
        re[at] = gains[i] * (t.re()[m] * f.re()[n] - t.im()[m] * f.im()[n]);
        im[at] = gains[i] * (t.re()[m] * f.im()[n] + t.im()[m] * f.re()[n]);
      }
    }
  }

  private void place(Path path) {
    time.answer(path.x(), path.drift(), timeValue, timeSlope);
    frequency.answer(path.y(), 0, frequencyValue, frequencySlope);
    for (int m = 0; m < time.length(); m++) {
      double phase = time.tangentPhase(m);
      timeBend.re()[m] = time.place(m) * timeSlope.re()[m] - phase * timeValue.im()[m];
      timeBend.im()[m] = time.place(m) * timeSlope.im()[m] + phase * timeValue.re()[m];
    }
  }
}
