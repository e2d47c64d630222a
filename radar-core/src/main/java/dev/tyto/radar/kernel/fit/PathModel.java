package dev.tyto.radar.kernel.fit;

import dev.tyto.radar.domain.Complex;
import dev.tyto.radar.domain.ComplexVector;
import dev.tyto.radar.domain.Path;
import java.util.List;

/**
 * What a path adds to the data: α · gain[m,n] · time_m(x) · frequency_n(y), bent by its drift. Not
 * thread-safe.
 */
public final class PathModel {
  /** A path's shape, and the shape's derivatives by x, y and drift. */
  static final int SHAPES = 4;

  /** The hardest turn, in usual accelerations. */
  private static final double MAX_DRIFTS = 20;

  /** A shape's product with some data, and its own energy. */
  public record Match(Complex product, double energy) {}

  public final Axis time;
  public final Axis frequency;

  /** The symbols' magnitudes, less where a cell is not trusted. */
  public final double[] gains;

  /** Data hold a grid for each, end to end. */
  public final int elements;

  /** The usual size of a path's drift. */
  private final double driftCells;

  private final double wobbleRadians;
  private final ComplexVector timeValue;
  private final ComplexVector timeSlope;
  private final ComplexVector timeBend;
  private final ComplexVector frequencyValue;
  private final ComplexVector frequencySlope;

  public PathModel(Axis time, Axis frequency, double[] gains, int elements, Manoeuvre manoeuvre) {
    this.elements = elements;
    this.time = time;
    this.frequency = frequency;
    this.gains = gains;
    driftCells = manoeuvre.driftCells();
    wobbleRadians = manoeuvre.wobbleRadians();
    timeValue = new ComplexVector(time.length());
    timeSlope = new ComplexVector(time.length());
    timeBend = new ComplexVector(time.length());
    frequencyValue = new ComplexVector(frequency.length());
    frequencySlope = new ComplexVector(frequency.length());
  }

  public int cells() {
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
  public double mostDrift() {
    return Math.min(MAX_DRIFTS * driftCells, 2 * AxisResponse.VALID_CELLS);
  }

  /** In cells. */
  public double distance(Path a, Path b) {
    double x = time.distance(a.doppler(), b.doppler());
    double y = frequency.distance(a.delay(), b.delay());
    return Math.sqrt(x * x + y * y);
  }

  /** data + factor · Σ paths. */
  public ComplexVector add(ComplexVector data, double factor, List<Path> paths) {
    ComplexVector sum = new ComplexVector(data.length());
    for (Path path : paths) {
      place(path);
      sum.addProduct(path.amplitudes(), timeValue, frequencyValue);
    }
    for (int first = 0; first < sum.length(); first += gains.length) {
      for (int i = 0, at = first; i < gains.length; i++, at++) {
        sum.re()[at] = data.re()[at] + factor * gains[i] * sum.re()[at];
        sum.im()[at] = data.im()[at] + factor * gains[i] * sum.im()[at];
      }
    }
    return sum;
  }

  /** What the path alone would put in the data: its integrated SNR. */
  public double energy(Path path) {
    place(path);
    return path.power() * shape(timeValue, frequencyValue).energy();
  }

  /**
   * The variance is 1 by contract, but a poor fit of so many paths must not pass for a precise one.
   */
  public double noise(ComplexVector residual, int paths) {
    double freedom = Math.max(1, elements * cells() - (1 + elements) * paths);
    // Less one standard deviation, so that plain noise seldom raises it.
    return Math.max(1, residual.energy() / (freedom + Math.sqrt(freedom)));
  }

  /** Of a path's slope along x or y, less the part that is the path itself. */
  public Match slope(Path path, boolean alongX, ComplexVector data) {
    place(path);
    ComplexVector value = shape(timeValue, frequencyValue);
    ComplexVector slope =
        alongX ? shape(timeSlope, frequencyValue) : shape(timeValue, frequencySlope);
    return beside(value, slope, data);
  }

  private static Match beside(ComplexVector value, ComplexVector slope, ComplexVector data) {
    Complex shared = slope.dot(0, value).times(1 / value.energy());
    return new Match(
        data.dot(0, slope).minus(data.dot(0, value).timesConj(shared)),
        slope.energy() - shared.power() * value.energy());
  }

  /**
   * Of what a pair in phase adds to this path in its middle, for each squared cell of its width:
   * the second-order term of cos π(x·t − y·ν), less the part that is the path itself.
   *
   * @param timePower 2 for x², 1 for x·y, and 0 for y²
   */
  public Match bend(Path path, int timePower, ComplexVector data) {
    place(path);
    ComplexVector value = shape(timeValue, frequencyValue);
    ComplexVector bend = value.times(Math.PI * Math.PI * (timePower == 1 ? 1 : -0.5));
    for (int i = 0; i < cells(); i++) {
      double t = time.place(i % time.length());
      double f = frequency.place(i / time.length());
      bend.multiply(i, (timePower > 0 ? t : f) * (timePower > 1 ? t : f), 0);
    }
    return beside(value, bend, data);
  }

  /** How much of a residual's energy rough air may explain, as a cubic in this path's phase. */
  public double wobbleGain(Path path, ComplexVector residual) {
    if (wobbleRadians == 0 || time.length() < 4) {
      return 0;
    }
    place(path);
    double squares = 0;
    double fourths = 0;
    for (int m = 0; m < time.length(); m++) {
      double square = time.place(m) * time.place(m);
      squares += square;
      fourths += square * square;
    }
    for (int m = 0; m < time.length(); m++) {
      double t = time.place(m);
      // Legendre's cubic has the RMS 1/(20√7) before this factor.
      timeValue.multiply(m, 0, 20 * Math.sqrt(7) * t * (t * t - fourths / squares));
    }
    ComplexVector shape = shape(timeValue, frequencyValue);
    double product = 0;
    for (int e = 0; e < elements; e++) {
      product += residual.dot(e * cells(), shape).timesConj(path.amplitude(e)).re();
    }
    return product
        * product
        / (path.power() * shape.energy() + 1 / (2 * wobbleRadians * wobbleRadians));
  }

  private ComplexVector shape(ComplexVector inTime, ComplexVector inFrequency) {
    ComplexVector shape = new ComplexVector(cells());
    write(inTime, inFrequency, shape.re(), shape.im(), 0, 1);
    return shape;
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
    time.answer(path.doppler(), path.drift(), timeValue, timeSlope);
    frequency.answer(path.delay(), 0, frequencyValue, frequencySlope);
    for (int m = 0; m < time.length(); m++) {
      double phase = time.tangentPhase(m);
      timeBend.re()[m] = time.place(m) * timeSlope.re()[m] - phase * timeValue.im()[m];
      timeBend.im()[m] = time.place(m) * timeSlope.im()[m] + phase * timeValue.re()[m];
    }
  }
}
