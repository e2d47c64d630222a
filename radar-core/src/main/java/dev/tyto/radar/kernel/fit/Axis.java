package dev.tyto.radar.kernel.fit;

import dev.tyto.radar.domain.Complex;
import dev.tyto.radar.domain.ComplexVector;
import dev.tyto.radar.domain.Path;
import org.jspecify.annotations.Nullable;

/**
 * One axis of a grid: how its points answer a unit echo.
 *
 * @param sign of the ideal tone's phase: +1 along time, −1 along frequency
 * @param series null where the answer is the ideal tone
 */
public record Axis(int length, int sign, @Nullable AxisResponse series) {
  public static Axis time(int blocks, @Nullable AxisResponse series) {
    return new Axis(blocks, 1, series);
  }

  public static Axis frequency(int carriers, @Nullable AxisResponse series) {
    return new Axis(carriers, -1, series);
  }

  /** Where point i lies, from −½ to ½. */
  double place(int i) {
    return (i - (length - 1) / 2.0) / length;
  }

  /** The nearest position at which the answer is known. */
  public double confine(double cells) {
    return series == null
        ? cells
        : Math.max(-AxisResponse.VALID_CELLS, Math.min(AxisResponse.VALID_CELLS, cells));
  }

  /** Ideal tones repeat, so their distance is the shorter way round. */
  public double distance(double a, double b) {
    return Math.abs(series == null ? Path.wrap(a - b, length) : a - b);
  }

  /**
   * The answer to an echo, and its derivative by the echo's position.
   *
   * @param drift how far the position moves along the axis: each tile is asked where it is by then
   */
  public void answer(double cells, double drift, ComplexVector value, ComplexVector slope) {
    if (series == null) {
      value.setTone(sign * cells);
    }
    for (int i = 0; i < length; i++) {
      double place = place(i);
      if (series == null) {
        turn(value, i, sign * 2 * Math.PI * drift * place * place);
        slope.re()[i] = -sign * 2 * Math.PI * place * value.im()[i];
        slope.im()[i] = sign * 2 * Math.PI * place * value.re()[i];
      } else {
        horner(series, i, confine(cells + drift * place), value, slope);
      }
      turn(value, i, drift * tangentPhase(i));
      turn(slope, i, drift * tangentPhase(i));
    }
  }

  /**
   * A chirp's phase π(t² − 1/12), less the 2πt² of the tone that touches it at point i. The 1/12
   * leaves the mean phase alone.
   */
  double tangentPhase(int i) {
    return -sign * Math.PI * (place(i) * place(i) + 1.0 / 12);
  }

  private static void turn(ComplexVector vector, int i, double angle) {
    if (angle != 0) {
      Complex turn = Complex.turn(angle / (2 * Math.PI));
      vector.multiply(i, turn.re(), turn.im());
    }
  }

  private static void horner(
      AxisResponse series, int i, double x, ComplexVector value, ComplexVector slope) {
    double re = 0;
    double im = 0;
    double slopeRe = 0;
    double slopeIm = 0;
    for (int k = (i + 1) * series.terms() - 1; k >= i * series.terms(); k--) {
      slopeRe = slopeRe * x + re;
      slopeIm = slopeIm * x + im;
      re = re * x + series.re()[k];
      im = im * x + series.im()[k];
    }
    value.re()[i] = re;
    value.im()[i] = im;
    slope.re()[i] = slopeRe;
    slope.im()[i] = slopeIm;
  }
}
