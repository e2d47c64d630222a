package dev.tyto.radar.locate.filter;

import dev.tyto.radar.locate.geometry.LocalFrame;
import dev.tyto.radar.locate.geometry.Pair;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.List;
import org.ejml.data.DMatrixRMaj;

/**
 * Two interacting extended Kalman filters (IMM) of one aircraft, for steady flight and for
 * manoeuvres. Nothing changes a filter once it is made.
 *
 * @param turningShare the probability that the second is the right one
 */
public record AircraftFilter(Gaussian steady, Gaussian turning, double turningShare) {
  /** The share of the time that aircraft near an airport spend in manoeuvres, and their length. */
  public static final double USUAL_TURNING_SHARE = 0.25;

  private static final double TURN_SECONDS = 20;

  /** Longer steps would outrun the motion model's first-order terms. */
  private static final double MAX_STEP_SECONDS = 1;

  /** A height's variance over a range's, for an aircraft a few degrees over the horizon. */
  private static final double HEIGHT_DILUTION = 50;

  /** The filter after an echo, and how well the echo fitted. */
  public record Update(AircraftFilter filter, double logLikelihood, double chiSquare) {}

  public static AircraftFilter of(Gaussian state) {
    return new AircraftFilter(state, state, USUAL_TURNING_SHARE);
  }

  public Gaussian combined() {
    return steady.mix(turning, turningShare);
  }

  /** The filter some seconds on, near the frame's origin. */
  public AircraftFilter predict(double seconds, LocalFrame frame, boolean level) {
    AircraftFilter filter = this;
    int steps = (int) Math.ceil(seconds / MAX_STEP_SECONDS);
    for (int step = 0; step < steps; step++) {
      filter = filter.step(seconds / steps, frame, level);
    }
    return filter;
  }

  /** With an echo of the filter's own time, from a receiver whose CPIs are this far apart. */
  public Update update(Pair pair, Offset offset, Measurement echo, double cpiSeconds) {
    Innovation one = update(steady, pair, offset, echo, cpiSeconds);
    Innovation other = update(turning, pair, offset, echo, cpiSeconds);
    double best = Math.max(one.logLikelihood(), other.logLikelihood());
    double turns = turningShare * Math.exp(other.logLikelihood() - best);
    double total = turns + (1 - turningShare) * Math.exp(one.logLikelihood() - best);
    return new Update(
        new AircraftFilter(one.state(), other.state(), turns / total),
        best + Math.log(total),
        Math.min(one.chiSquare(), other.chiSquare()));
  }

  /** Sites near one plane cannot tell an aircraft from its mirror image under the ground. */
  public AircraftFilter above(double altitudeM, LocalFrame frame) {
    return new AircraftFilter(
        above(steady, altitudeM, frame), above(turning, altitudeM, frame), turningShare);
  }

  /** After the offsets have moved the ranges by this mean square, the position is less sure. */
  public AircraftFilter loosened(double movedM2, LocalFrame frame) {
    AircraftFilter loose = new AircraftFilter(steady.copy(), turning.copy(), turningShare);
    for (Gaussian state : List.of(loose.steady, loose.turning)) {
      state.addCovariance(
          Gaussian.POSITION, Gaussian.POSITION, frame.up(), movedM2, HEIGHT_DILUTION * movedM2);
    }
    return loose;
  }

  public void write(DataOutput out) throws IOException {
    steady.write(out);
    turning.write(out);
    out.writeDouble(turningShare);
  }

  public static AircraftFilter read(DataInput in) throws IOException {
    return new AircraftFilter(Gaussian.read(in), Gaussian.read(in), in.readDouble());
  }

  private AircraftFilter step(double seconds, LocalFrame frame, boolean level) {
    double forgotten = -Math.expm1(-seconds / TURN_SECONDS);
    double starts = (1 - turningShare) * forgotten * USUAL_TURNING_SHARE;
    double ends = turningShare * forgotten * (1 - USUAL_TURNING_SHARE);
    double share = turningShare + starts - ends;
    Gaussian one = steady.mix(turning, ends / (1 - share));
    Gaussian other = turning.mix(steady, starts / share);
    MotionModel.STEADY.predict(one, seconds, frame.up(), level);
    MotionModel.TURNING.predict(other, seconds, frame.up(), level);
    return new AircraftFilter(one, other, share);
  }

  private static Innovation update(
      Gaussian before, Pair pair, Offset offset, Measurement echo, double cpiSeconds) {
    Linearisation model = new Linearisation(pair, before, -offset.clockSeconds());
    Innovation fit = new Innovation(before.copy());
    if (echo.hasBearing()) {
      fit.take(model.bearing(echo.bearing()), echo.bearing(), echo.bearingVariance());
    }
    double range = echo.rangeVariance() + model.curvatureVariance(before);
    fit.take(
        model.range(),
        echo.rangeM() - offset.rangeM(),
        range
            + Measurement.GLINT_M * Measurement.GLINT_M
            + offset.possible().rangeVariance(echo.rateMps()),
        range + Measurement.glintAsWhiteVariance(cpiSeconds));
    fit.take(
        model.rate(),
        echo.rateMps(),
        echo.rateVariance()
            + offset.possible().rateVariance(model.acceleration().at(before))
            + model.rateCurvatureVariance(before));
    return fit;
  }

  private static Gaussian above(Gaussian state, double altitudeM, LocalFrame frame) {
    double under = altitudeM - frame.altitudeM(state.position());
    if (under <= 0) {
      return state;
    }
    Gaussian lifted = state.copy();
    lifted.shift(Gaussian.row(Gaussian.POSITION, frame.up()), under);
    DMatrixRMaj climb = Gaussian.row(Gaussian.VELOCITY, frame.up());
    lifted.shift(climb, Math.max(0, -lifted.mean(climb)));
    return lifted;
  }
}
