package dev.tyto.radar.estimate;

import dev.tyto.radar.solver.Atom;
import dev.tyto.radar.solver.ComplexVector;
import org.jspecify.annotations.Nullable;

/**
 * One axis of a grid: how its points answer a unit echo.
 *
 * @param sign of the ideal tone's phase: +1 along time, −1 along frequency
 * @param series null where the answer is the ideal tone
 */
record Axis(int length, int sign, @Nullable AxisResponse series) {
  static Axis time(int blocks, @Nullable AxisResponse series) {
    return new Axis(blocks, 1, series);
  }

  static Axis frequency(int carriers, @Nullable AxisResponse series) {
    return new Axis(carriers, -1, series);
  }

  /** Where point i lies, from −½ to ½. */
  double place(int i) {
    return (i - (length - 1) / 2.0) / length;
  }

  /** The nearest position at which the answer is known. */
  double confine(double cells) {
    return series == null
        ? cells
        : Math.max(-AxisResponse.VALID_CELLS, Math.min(AxisResponse.VALID_CELLS, cells));
  }

  /** Ideal tones repeat, so their distance is the shorter way round. */
  double distance(double a, double b) {
    return Math.abs(series == null ? Atom.wrap(a - b, length) : a - b);
  }

  /** The answer to an echo at this position, and its derivative by the position. */
  void answer(double cells, ComplexVector value, ComplexVector slope) {
    if (series == null) {
      value.setTone(sign * cells);
      for (int i = 0; i < length; i++) {
        double rate = sign * 2 * Math.PI * place(i);
        slope.re()[i] = -rate * value.im()[i];
        slope.im()[i] = rate * value.re()[i];
      }
    } else {
      horner(series.re(), series.terms(), cells, value.re(), slope.re());
      horner(series.im(), series.terms(), cells, value.im(), slope.im());
    }
  }

  private void horner(double[] coefficients, int terms, double x, double[] value, double[] slope) {
    for (int i = 0; i < length; i++) {
      double sum = 0;
      double derivative = 0;
      for (int k = terms - 1; k >= 0; k--) {
        derivative = derivative * x + sum;
        sum = sum * x + coefficients[i * terms + k];
      }
      value[i] = sum;
      slope[i] = derivative;
    }
  }
}
