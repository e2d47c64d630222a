package dev.tyto.radar.solver;

import dev.tyto.radar.domain.ComplexVector;
import dev.tyto.radar.domain.Path;
import dev.tyto.radar.kernel.matrix.ComplexMatrix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/**
 * Σ|⟨a, v⟩|² over some vectors v, for the atoms a of a fine grid. The sizes are small and
 * arbitrary, so the transform is two matrix products. Not thread-safe.
 */
public final class Periodogram {
  /** A local maximum, placed between the grid's points. */
  public record Peak(double doppler, double delay, double power) {}

  /** Points to a cell: enough to show two peaks half a cell apart. */
  private static final int FINENESS = 4;

  private final int blocks;
  private final int carriers;
  private final ComplexMatrix time;
  private final ComplexMatrix frequency = new ComplexMatrix();
  private final ComplexMatrix input;
  private final ComplexMatrix half = new ComplexMatrix();
  private final ComplexMatrix output = new ComplexMatrix();
  private final double[][] power;

  /** For vectors that fill the grid. */
  public Periodogram(int blocks, int carriers) {
    this(blocks, carriers, blocks, carriers);
  }

  /** For vectors that cover only a window of the grid. */
  Periodogram(int blocks, int carriers, int windowBlocks, int windowCarriers) {
    this.blocks = blocks;
    this.carriers = carriers;
    time = transform(windowBlocks, points(blocks), -1);
    frequency.setAdjoint(transform(windowCarriers, points(carriers), -1));
    input = new ComplexMatrix(windowCarriers, windowBlocks);
    power = new double[points(carriers)][points(blocks)];
  }

  private static int points(int cells) {
    return cells == 1 ? 1 : cells * FINENESS;
  }

  private static ComplexMatrix transform(int length, int points, int sign) {
    ComplexMatrix matrix = new ComplexMatrix(length, points);
    for (int i = 0; i < length; i++) {
      for (int k = 0; k < points; k++) {
        double angle = sign * 2 * Math.PI * (i * k % points) / points;
        matrix.re[i * matrix.stride + k] = StrictMath.cos(angle);
        matrix.im[i * matrix.stride + k] = StrictMath.sin(angle);
      }
    }
    return matrix;
  }

  /** The peaks above a power, highest first, of each element's grid in a vector. */
  public List<Peak> peaks(ComplexVector vector, double floor) {
    form(vector);
    return peaks(floor);
  }

  /** The grid's own points above a power, whether they are peaks or not. */
  List<Peak> points(ComplexVector vector, double floor) {
    form(vector);
    List<Peak> points = new ArrayList<>();
    for (int j = 0; j < power.length; j++) {
      for (int i = 0; i < power[j].length; i++) {
        if (power[j][i] > floor) {
          points.add(new Peak((double) i / FINENESS, (double) j / FINENESS, power[j][i]));
        }
      }
    }
    return points;
  }

  private void form(ComplexVector vector) {
    clear();
    for (int first = 0; first < vector.length(); first += input.rows * input.columns) {
      add(vector.re(), vector.im(), first, 1);
    }
  }

  void clear() {
    for (double[] row : power) {
      Arrays.fill(row, 0);
    }
  }

  /** Adds the vector whose entry i is at first + i·step. */
  void add(double[] re, double[] im, int first, int step) {
    for (int n = 0, at = first; n < input.rows; n++) {
      for (int m = 0; m < input.columns; m++, at += step) {
        input.re[n * input.stride + m] = re[at];
        input.im[n * input.stride + m] = im[at];
      }
    }
    half.setProduct(input, time);
    output.setProduct(frequency, half);
    for (int j = 0; j < output.rows; j++) {
      double[] row = power[j];
      for (int i = 0, at = j * output.stride; i < row.length; i++, at++) {
        row[i] += output.re[at] * output.re[at] + output.im[at] * output.im[at];
      }
    }
  }

  List<Peak> peaks(double floor) {
    List<Peak> peaks = new ArrayList<>();
    for (int j = 0; j < power.length; j++) {
      for (int i = 0; i < power[j].length; i++) {
        if (power[j][i] > floor && isPeak(i, j)) {
          peaks.add(vertex(i, j));
        }
      }
    }
    peaks.sort(Comparator.comparingDouble(peak -> -peak.power()));
    return peaks;
  }

  private boolean isPeak(int i, int j) {
    for (int dj = -1; dj <= 1; dj++) {
      for (int di = -1; di <= 1; di++) {
        if (at(i + di, j + dj) > power[j][i]) {
          return false;
        }
      }
    }
    return true;
  }

  private double at(int i, int j) {
    double[] row = power[j < 0 ? power.length - 1 : j == power.length ? 0 : j];
    return row[i < 0 ? row.length - 1 : i == row.length ? 0 : i];
  }

  /** The top of the quadratic through a point and its neighbours. */
  private Peak vertex(int i, int j) {
    double slopeX = (at(i + 1, j) - at(i - 1, j)) / 2;
    double slopeY = (at(i, j + 1) - at(i, j - 1)) / 2;
    // The small term stands in along an axis of one point, which has no curvature.
    double xx = (2 + 1e-9) * at(i, j) - at(i - 1, j) - at(i + 1, j);
    double yy = (2 + 1e-9) * at(i, j) - at(i, j - 1) - at(i, j + 1);
    double xy = (at(i + 1, j - 1) + at(i - 1, j + 1) - at(i + 1, j + 1) - at(i - 1, j - 1)) / 4;
    double determinant = xx * yy - xy * xy;
    double dx = (yy * slopeX - xy * slopeY) / determinant;
    double dy = (xx * slopeY - xy * slopeX) / determinant;
    boolean near = determinant > 0 && Math.abs(dx) < 1 && Math.abs(dy) < 1;
    return new Peak(
        Path.wrap((near ? i + dx : i) / FINENESS, blocks),
        Path.wrap((near ? j + dy : j) / FINENESS, carriers),
        at(i, j));
  }
}
