package dev.tyto.radar.locate.filter;

import dev.tyto.radar.locate.geometry.Vector3;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * Estimates every receiver's range offset b and clock offset τ together, by least squares that
 * forget. An aircraft's residual in a pair is b − τ·rate + g·δp. With more than three pairs, the
 * position's error δp can be projected out, and what is left depends on the offsets alone.
 */
public final class OffsetFilter {
  /** Clocks drift, so evidence fades with this time constant. */
  private static final double MEMORY_SECONDS = 300;

  /** The variance of one second's residual. */
  private static final double VARIANCE =
      Measurement.glintAsWhiteVariance(1)
          + Measurement.RANGE_SCATTER_M * Measurement.RANGE_SCATTER_M;

  /** Keeps the projection defined when the pairs cannot measure a height. */
  private static final double MAX_POSITION_ERROR_M = 3000;

  private static final double USUAL_RATE_MPS = 170;

  /** One aircraft's mean range, as measured less as predicted, in one pair over a second. */
  public record Residual(int receiver, double rangeM, double rateMps, Vector3 gradient) {}

  private DMatrixRMaj information = new DMatrixRMaj(0, 0);
  private DMatrixRMaj evidence = new DMatrixRMaj(0, 1);
  private final List<Offset> offsets = new ArrayList<>();

  public Offset of(int receiver) {
    return offsets.get(receiver);
  }

  /** Starts afresh with a receiver, which is the next in number or one that has moved. */
  public void reset(int receiver) {
    if (receiver == offsets.size()) {
      offsets.add(Offset.UNKNOWN);
      information = grown(information, 2 * offsets.size());
      evidence = grown(evidence, 1);
    }
    offsets.set(receiver, Offset.UNKNOWN);
    for (int i = 2 * receiver; i < 2 * receiver + 2; i++) {
      evidence.set(i, 0);
      for (int j = 0; j < information.numRows; j++) {
        information.set(i, j, 0);
        information.set(j, i, 0);
      }
    }
  }

  /** Takes one aircraft's residuals. */
  public void add(List<Residual> residuals) {
    int count = residuals.size();
    if (count <= 3) {
      return;
    }
    DMatrixRMaj g =
        new DMatrixRMaj(
            residuals.stream().map(each -> each.gradient().toArray()).toArray(double[][]::new));
    DMatrixRMaj normal = CommonOps_DDRM.identity(3);
    CommonOps_DDRM.scale(VARIANCE / (MAX_POSITION_ERROR_M * MAX_POSITION_ERROR_M), normal);
    CommonOps_DDRM.multAddTransA(g, g, normal);
    CommonOps_DDRM.invert(normal);
    DMatrixRMaj hat = CommonOps_DDRM.multTransB(CommonOps_DDRM.mult(g, normal, null), g, null);
    for (int i = 0; i < count; i++) {
      Residual one = residuals.get(i);
      int row = 2 * one.receiver();
      for (int j = 0; j < count; j++) {
        Residual other = residuals.get(j);
        int column = 2 * other.receiver();
        double weight = ((i == j ? 1 : 0) - hat.get(i, j)) / VARIANCE;
        information.add(row, column, weight);
        information.add(row, column + 1, -weight * other.rateMps());
        information.add(row + 1, column, -weight * one.rateMps());
        information.add(row + 1, column + 1, weight * one.rateMps() * other.rateMps());
        evidence.add(row, 0, weight * other.rangeM());
        evidence.add(row + 1, 0, -weight * one.rateMps() * other.rangeM());
      }
    }
  }

  /**
   * Estimates the offsets anew, some seconds after the last time. A loose prior first shows which
   * are far out. The others then get the tight prior of a careful set-up.
   *
   * @return the sum of the squares by which this has moved the receivers' ranges
   */
  public double solve(double seconds) {
    CommonOps_DDRM.scale(Math.exp(-seconds / MEMORY_SECONDS), information);
    CommonOps_DDRM.scale(Math.exp(-seconds / MEMORY_SECONDS), evidence);
    int size = information.numRows;
    DMatrixRMaj loose = covariance(Offset.UNKNOWN.possible(), new double[size]);
    double[] rough = fromMiddleClock(CommonOps_DDRM.mult(loose, evidence, null).data);
    double[] possible = variances(loose);
    double[] excess = new double[size];
    // Cables differ by degrees, but a clock is either on NTP or plainly out.
    Arrays.setAll(excess, i -> Math.max(0, rough[i] * rough[i] - i % 2 * possible[i]));
    DMatrixRMaj tight = covariance(Offset.UNKNOWN.likely(), excess);
    DMatrixRMaj best = CommonOps_DDRM.mult(tight, evidence, null);
    double moved = 0;
    for (int range = 0; range < size; range += 2) {
      int clock = range + 1;
      Offset before = offsets.get(range / 2);
      moved +=
          new Offset.Doubt(
                  best.get(range) - before.rangeM(), best.get(clock) - before.clockSeconds())
              .rangeVariance(USUAL_RATE_MPS);
      offsets.set(
          range / 2,
          new Offset(
              best.get(range),
              best.get(clock),
              new Offset.Doubt(
                  Math.sqrt(tight.get(range, range)), Math.sqrt(tight.get(clock, clock))),
              new Offset.Doubt(Math.sqrt(possible[range]), Math.sqrt(possible[clock]))));
    }
    return moved;
  }

  public void write(DataOutput out) throws IOException {
    Matrices.write(information, out);
    Matrices.write(evidence, out);
    for (Offset offset : offsets) {
      out.writeDouble(offset.rangeM());
      out.writeDouble(offset.clockSeconds());
      for (Offset.Doubt doubt : List.of(offset.likely(), offset.possible())) {
        out.writeDouble(doubt.rangeM());
        out.writeDouble(doubt.clockSeconds());
      }
    }
  }

  public static OffsetFilter read(DataInput in) throws IOException {
    OffsetFilter filter = new OffsetFilter();
    filter.information = Matrices.read(in);
    filter.evidence = Matrices.read(in);
    for (int left = filter.evidence.numRows / 2; left > 0; left--) {
      filter.offsets.add(
          new Offset(
              in.readDouble(),
              in.readDouble(),
              new Offset.Doubt(in.readDouble(), in.readDouble()),
              new Offset.Doubt(in.readDouble(), in.readDouble())));
    }
    return filter;
  }

  /** No echo shows an error that all clocks share, so the middle clock is taken to be right. */
  private static double[] fromMiddleClock(double[] estimates) {
    int count = estimates.length / 2;
    double[] clocks =
        IntStream.range(0, count).mapToDouble(i -> estimates[2 * i + 1]).sorted().toArray();
    double median = (clocks[(count - 1) / 2] + clocks[count / 2]) / 2;
    return IntStream.range(0, 2 * count).mapToDouble(i -> estimates[i] - i % 2 * median).toArray();
  }

  /** For the same reason, a clock's variance is that of its difference from the best known one. */
  private static double[] variances(DMatrixRMaj covariance) {
    int best = 1;
    for (int clock = 1; clock < covariance.numRows; clock += 2) {
      best = covariance.get(clock, clock) < covariance.get(best, best) ? clock : best;
    }
    double[] variances = new double[covariance.numRows];
    for (int i = 0; i < variances.length; i++) {
      double own = covariance.get(i, i);
      double apart = own + covariance.get(best, best) - 2 * covariance.get(i, best);
      variances[i] = i % 2 == 0 ? own : Math.min(own, Math.max(0, apart));
    }
    return variances;
  }

  /** The posterior covariance, under a prior that is widened where the offsets seem larger. */
  private DMatrixRMaj covariance(Offset.Doubt prior, double[] excess) {
    DMatrixRMaj total = information.copy();
    for (int i = 0; i < total.numRows; i++) {
      double std = i % 2 == 0 ? prior.rangeM() : prior.clockSeconds();
      total.add(i, i, 1 / (std * std + excess[i]));
    }
    CommonOps_DDRM.invertSPD(total, total);
    return total;
  }

  private DMatrixRMaj grown(DMatrixRMaj matrix, int columns) {
    DMatrixRMaj larger = new DMatrixRMaj(2 * offsets.size(), columns);
    if (matrix.numRows > 0) {
      CommonOps_DDRM.insert(matrix, larger, 0, 0);
    }
    return larger;
  }
}
