package dev.tyto.radar.estimate;

import dev.tyto.radar.solver.ComplexVector;
import java.util.List;

/**
 * What a path adds to the data: α · gain[m,n] · time_m(x) · frequency_n(y), bent by its drift. Not
 * thread-safe.
 */
final class PathModel {
  /** A path's shape, and the shape's derivatives by x, y and drift. */
  static final int SHAPES = 4;

  final Axis time;
  final Axis frequency;

  /** The symbols' magnitudes, less where a cell is not trusted. */
  final double[] gains;

  /** The prior standard deviation of a path's drift. */
  final double driftCells;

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
    time.answer(path.x(), timeValue, timeSlope);
    frequency.answer(path.y(), frequencyValue, frequencySlope);
    for (int m = 0; m < time.length(); m++) {
      // Less its mean, so that the drift leaves the amplitude's phase alone.
      double bend = Math.PI * (time.place(m) * time.place(m) - 1.0 / 12);
      // (1 + ih)/(1 − ih) is exp(2ih) to second order, and has unit size.
      double half = path.drift() * bend / 2;
      double scale = 1 / (1 + half * half);
      timeValue.multiply(m, (1 - half * half) * scale, 2 * half * scale);
      timeSlope.multiply(m, (1 - half * half) * scale, 2 * half * scale);
      timeBend.re()[m] = -bend * scale * timeValue.im()[m];
      timeBend.im()[m] = bend * scale * timeValue.re()[m];
    }
  }
}
