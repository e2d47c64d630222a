package dev.tyto.radar.solver;

import dev.tyto.radar.domain.ComplexVector;
import dev.tyto.radar.kernel.matrix.ComplexMatrix;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A matrix of the form X(U, z, ε) = [T(U) z; zᴴ ε], with T(U) two-level Toeplitz. These matrices
 * are a subspace, and {@link #setMeanOf} is the orthogonal projection on it. z has a column for
 * each element, and ε is Hermitian.
 */
final class Lifted {
  /** T(U)[i, j] = u[lag[i] − lag[j]] for i ≥ j, so u[0] is the diagonal. */
  final ComplexVector u;

  final ComplexVector z;

  /** ε's lower triangle, with [e, f] at e·elements + f. */
  final ComplexVector corner;

  private final int elements;

  private final int blocks;
  private final int carriers;
  private final int[] lag;

  /** The length of each two-level diagonal. */
  private final double[] lengths;

  Lifted(int blocks, int carriers, int elements) {
    this.elements = elements;
    corner = new ComplexVector(elements * elements);
    this.blocks = blocks;
    this.carriers = carriers;
    lag = new int[blocks * carriers];
    Arrays.setAll(lag, i -> i / blocks * (2 * blocks - 1) + i % blocks);
    u = new ComplexVector(lag[lag.length - 1] + 1);
    z = new ComplexVector(lag.length * elements);
    lengths = new double[u.length()];
    for (int d = 0; d < lengths.length; d++) {
      int dn = (d + blocks - 1) / (2 * blocks - 1);
      lengths[d] = (carriers - dn) * (blocks - Math.abs(d - dn * (2 * blocks - 1)));
    }
  }

  void clear() {
    for (ComplexVector part : List.of(u, z, corner)) {
      Arrays.fill(part.re(), 0);
      Arrays.fill(part.im(), 0);
    }
  }

  /** Becomes a·x + b·y. */
  void setSum(double a, Lifted x, double b, Lifted y) {
    sum(u.re(), a, x.u.re(), b, y.u.re());
    sum(u.im(), a, x.u.im(), b, y.u.im());
    sum(z.re(), a, x.z.re(), b, y.z.re());
    sum(z.im(), a, x.z.im(), b, y.z.im());
    sum(corner.re(), a, x.corner.re(), b, y.corner.re());
    sum(corner.im(), a, x.corner.im(), b, y.corner.im());
  }

  private static void sum(double[] out, double a, double[] x, double b, double[] y) {
    for (int i = 0; i < out.length; i++) {
      out[i] = a * x[i] + b * y[i];
    }
  }

  /** Adds weight · conj(α)αᵀ to ε. */
  void addAmplitudes(double weight, ComplexVector alpha) {
    for (int e = 0; e < alpha.length(); e++) {
      for (int f = 0; f <= e; f++) {
        int at = e * elements + f;
        corner.set(at, corner.get(at).plus(alpha.get(f).timesConj(alpha.get(e)).times(weight)));
      }
    }
  }

  /** Adds shift · I to ε. */
  void shiftCorner(double shift) {
    for (int e = 0; e < elements; e++) {
      corner.re()[e * elements + e] += shift;
    }
  }

  double cornerTrace() {
    return IntStream.range(0, elements).mapToDouble(e -> corner.re()[e * elements + e]).sum();
  }

  /** ‖ε − shift·I‖². */
  double cornerEnergy(double shift) {
    double sum = 0;
    for (int e = 0; e < elements; e++) {
      double diagonal = corner.re()[e * elements + e] - shift;
      sum += diagonal * diagonal;
      for (int f = 0; f < e; f++) {
        sum += 2 * corner.power(e * elements + f);
      }
    }
    return sum;
  }

  /** Adds weight · aaᴴ to T(U), for the atom a at that position. */
  void addAtom(double weight, double x, double y) {
    ComplexVector time = new ComplexVector(2 * blocks - 1);
    ComplexVector frequency = new ComplexVector(2 * carriers - 1);
    time.setTone(x * time.length() / blocks);
    frequency.setTone(-y * frequency.length() / carriers);
    for (int dn = 0, d = 0; dn < carriers; dn++) {
      double re = weight * frequency.re()[carriers - 1 + dn];
      double im = weight * frequency.im()[carriers - 1 + dn];
      for (int m = dn == 0 ? blocks - 1 : 0; m < time.length(); m++, d++) {
        u.re()[d] += re * time.re()[m] - im * time.im()[m];
        u.im()[d] += re * time.im()[m] + im * time.re()[m];
      }
    }
  }

  /** Averages a Hermitian matrix's lower triangle over each two-level diagonal. */
  void setMeanOf(ComplexMatrix matrix) {
    double[] re = u.re();
    double[] im = u.im();
    Arrays.fill(re, 0);
    Arrays.fill(im, 0);
    int cells = lag.length;
    for (int i = 0; i < cells; i++) {
      int row = i * matrix.stride;
      for (int j = 0; j <= i; j++) {
        int d = lag[i] - lag[j];
        re[d] += matrix.re[row + j];
        im[d] += matrix.im[row + j];
      }
    }
    for (int d = 0; d < re.length; d++) {
      re[d] /= lengths[d];
      im[d] /= lengths[d];
    }
    im[0] = 0;
    for (int e = 0; e < elements; e++) {
      int row = (cells + e) * matrix.stride;
      for (int i = 0; i < cells; i++) {
        z.re()[e * cells + i] = matrix.re[row + i];
        z.im()[e * cells + i] = -matrix.im[row + i];
      }
      for (int f = 0; f <= e; f++) {
        corner.re()[e * elements + f] = matrix.re[row + cells + f];
        corner.im()[e * elements + f] = f < e ? matrix.im[row + cells + f] : 0;
      }
    }
  }

  /** out ← X + b·other on the lower triangle, and returns ‖out‖². The two may be one matrix. */
  double addInto(ComplexMatrix out, double b, ComplexMatrix other) {
    double[] uRe = u.re();
    double[] uIm = u.im();
    int cells = lag.length;

    double lower = 0;
    double diagonal = 0;
    for (int i = 0; i < cells; i++) {
      int row = i * out.stride;
      for (int j = 0; j < i; j++) {
        int d = lag[i] - lag[j];
        double re = uRe[d] + b * other.re[row + j];
        double im = uIm[d] + b * other.im[row + j];
        out.re[row + j] = re;
        out.im[row + j] = im;
        lower += re * re + im * im;
      }
      out.re[row + i] = uRe[0] + b * other.re[row + i];
      out.im[row + i] = 0;
      diagonal += out.re[row + i] * out.re[row + i];
    }
    for (int e = 0; e < elements; e++) {
      int row = (cells + e) * out.stride;
      for (int i = 0; i < cells + e; i++) {
        double re = i < cells ? z.re()[e * cells + i] : corner.re()[e * elements + i - cells];
        double im = i < cells ? -z.im()[e * cells + i] : corner.im()[e * elements + i - cells];
        out.re[row + i] = re + b * other.re[row + i];
        out.im[row + i] = im + b * other.im[row + i];
        lower += out.re[row + i] * out.re[row + i] + out.im[row + i] * out.im[row + i];
      }
      int last = row + cells + e;
      out.re[last] = corner.re()[e * elements + e] + b * other.re[last];
      out.im[last] = 0;
      diagonal += out.re[last] * out.re[last];
    }
    return 2 * lower + diagonal;
  }

  /** ‖T(U) − shift·I‖². */
  double toeplitzEnergy(double shift) {
    double sum = lengths[0] * (u.re()[0] - shift) * (u.re()[0] - shift);
    for (int d = 1; d < lengths.length; d++) {
      sum += 2 * lengths[d] * u.power(d);
    }
    return sum;
  }

  /** ‖X‖². */
  double energy() {
    return toeplitzEnergy(0) + 2 * z.energy() + cornerEnergy(0);
  }
}
