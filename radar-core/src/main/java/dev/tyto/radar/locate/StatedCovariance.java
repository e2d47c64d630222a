package dev.tyto.radar.locate;

import dev.tyto.radar.locate.associate.Envelope;
import dev.tyto.radar.locate.filter.Gaussian;
import dev.tyto.radar.locate.filter.Linearisation;
import dev.tyto.radar.locate.filter.Measurement;
import dev.tyto.radar.locate.filter.Offset;
import dev.tyto.radar.locate.geometry.LocalFrame;
import dev.tyto.radar.locate.geometry.Vector3;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.mult.VectorVectorMult_DDRM;

/**
 * A position's covariance: the filter's, and that of the errors which no averaging removes. Those
 * are the receivers' offsets, the arrays' biases and an assumed height. With their information J,
 * and Λ for what the filter would not follow, they add (J + Λ)⁻¹ J (J + Λ)⁻¹.
 */
final class StatedCovariance {
  private StatedCovariance() {}

  static List<Double> of(
      Gaussian state,
      LocalFrame frame,
      List<Hold> holds,
      Function<String, Offset> offsets,
      boolean level) {
    List<Vector3> axes = List.of(frame.east(), frame.north(), frame.up());
    DMatrixRMaj information = new DMatrixRMaj(3, 3);
    for (Hold hold : holds) {
      Vector3 gradient = hold.pair().gradient(state.position());
      Offset.Doubt doubt = offsets.apply(hold.pair().receiver()).likely();
      add(information, axes, gradient, doubt.rangeVariance(gradient.dot(state.velocity())));
      if (hold.hasBearing()) {
        double[] h = new Linearisation(hold.pair(), state, 0).bearing(0).h().data;
        add(
            information,
            axes,
            new Vector3(h[0], h[1], h[2]),
            Math.pow(Measurement.BEARING_BIAS, 2));
      }
    }
    if (level) {
      add(information, axes, frame.up(), Math.pow(Envelope.ALTITUDE_STD_M, 2));
    }
    double followedM = level ? 10 * Envelope.ALTITUDE_STD_M : Envelope.ALTITUDE_STD_M / 4;
    DMatrixRMaj inverse = CommonOps_DDRM.identity(3);
    CommonOps_DDRM.add(1 / (followedM * followedM), inverse, information, inverse);
    CommonOps_DDRM.invert(inverse);
    DMatrixRMaj total =
        CommonOps_DDRM.mult(CommonOps_DDRM.mult(inverse, information, null), inverse, null);
    for (int i = 0; i < 3; i++) {
      for (int j = 0; j <= i; j++) {
        total.add(i, j, state.covariance(Gaussian.POSITION, axes.get(i), axes.get(j)));
      }
    }
    CommonOps_DDRM.symmLowerToFull(total);
    return Arrays.stream(total.data).boxed().toList();
  }

  private static void add(
      DMatrixRMaj information, List<Vector3> axes, Vector3 gradient, double variance) {
    DMatrixRMaj h = new DMatrixRMaj(axes.stream().mapToDouble(gradient::dot).toArray());
    VectorVectorMult_DDRM.rank1Update(1 / variance, information, h, h);
  }
}
