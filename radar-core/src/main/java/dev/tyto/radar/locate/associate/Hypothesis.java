package dev.tyto.radar.locate.associate;

import static dev.tyto.radar.locate.filter.Gaussian.ACCELERATION;
import static dev.tyto.radar.locate.filter.Gaussian.POSITION;
import static dev.tyto.radar.locate.filter.Gaussian.VELOCITY;

import dev.tyto.radar.locate.filter.AircraftFilter;
import dev.tyto.radar.locate.filter.Gaussian;
import dev.tyto.radar.locate.filter.Innovation;
import dev.tyto.radar.locate.filter.Linearisation;
import dev.tyto.radar.locate.geometry.LocalFrame;
import dev.tyto.radar.locate.geometry.Vector3;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Some tracklets, taken to be one aircraft.
 *
 * @param state the flight that fits them best, at {@link Search#STATE_SECONDS}
 * @param logOdds of that aircraft, against the tracklets having nothing to do with each other
 */
public record Hypothesis(List<Member> members, Gaussian state, LocalFrame frame, double logOdds) {
  /** Wide enough to say nothing about where on the map the aircraft is. */
  private static final double ANYWHERE_M = 30_000;

  private static final int MAX_ITERATIONS = 8;

  /** A step this short leaves a linearisation error of centimetres. */
  private static final double CONVERGED_M = 50;

  /** The 99.99% point of χ² with n degrees of freedom lies below 16 + 2n. */
  static double maxChiSquare(int dimensions) {
    return 16 + 2 * dimensions;
  }

  /** One Kalman pass round a guess, which is trusted for its height to within a deviation. */
  static Hypothesis near(
      List<Member> members, Gaussian guess, LocalFrame frame, double heightStdM) {
    Innovation fit = pass(members, guess, frame, frame.altitudeM(guess.position()), heightStdM);
    return new Hypothesis(members, fit.state(), frame, Double.NEGATIVE_INFINITY);
  }

  /** The iterated Kalman fit from a guess; null if no aircraft could make these tracklets. */
  static @Nullable Hypothesis fit(List<Member> members, Gaussian guess, LocalFrame frame) {
    int dimensions = members.stream().mapToInt(Member::dimensions).sum();
    double groundM = members.get(0).view().pair().rx().place().altitudeM();
    Gaussian about = guess;
    for (int i = 0; i < MAX_ITERATIONS; i++) {
      Innovation fit =
          pass(members, about, frame, Envelope.USUAL_ALTITUDE_M, Envelope.ALTITUDE_STD_M);
      Gaussian state = fit.state();
      boolean fits = fit.chiSquare() < maxChiSquare(dimensions) && Envelope.holds(state, frame);
      if (!fits && i > 0) {
        return null;
      }
      if (fits && state.position().distance(about.position()) < CONVERGED_M) {
        return frame.altitudeM(state.position()) < groundM - Envelope.MAX_DEPTH_M
            ? null
            : new Hypothesis(members, state, frame, logOdds(members, fit, frame));
      }
      about = state;
    }
    return null;
  }

  /** What a further member would add to the log odds, to first order. */
  double gain(Member member) {
    Innovation fit = new Innovation(state.copy());
    member.addTo(fit, state, true);
    return fit.chiSquare() < maxChiSquare(member.dimensions())
        ? fit.logLikelihood() - member.logStrayDensity()
        : Double.NEGATIVE_INFINITY;
  }

  @Nullable Hypothesis with(Member more) {
    List<Member> all = new ArrayList<>(members);
    all.add(more);
    return fit(all, state, frame);
  }

  Hypothesis weighed(double logFactor) {
    return new Hypothesis(members, state, frame, logOdds + logFactor);
  }

  boolean sharesTrack(Hypothesis other) {
    return members.stream().anyMatch(one -> other.members.stream().anyMatch(one::sharesTrack));
  }

  private static Innovation pass(
      List<Member> members, Gaussian about, LocalFrame frame, double altitudeM, double heightStdM) {
    Vector3 up = frame.up();
    Vector3 centre = about.position().plus(altitudeM - frame.altitudeM(about.position()), up);
    Gaussian prior = Gaussian.at(centre, Vector3.ZERO);
    spread(prior, POSITION, up, ANYWHERE_M, heightStdM);
    spread(prior, VELOCITY, up, Envelope.SPEED_STD_MPS, Envelope.CLIMB_STD_MPS);
    spread(
        prior,
        ACCELERATION,
        up,
        Envelope.TURNING_ACCELERATION_STD_MPS2,
        Envelope.UPWARD_ACCELERATION_STD_MPS2);
    Innovation fit = new Innovation(prior);
    for (Member member : members) {
      member.addTo(fit, about, false);
    }
    return fit;
  }

  private static void spread(Gaussian prior, int part, Vector3 up, double level, double upward) {
    prior.addCovariance(part, part, up, level * level, upward * upward);
  }

  /** Each free tracklet of a pair is taken to stand for one aircraft somewhere in its cover. */
  private static double logOdds(List<Member> members, Innovation fit, LocalFrame frame) {
    double aircraftPerM2 = 0;
    double strays = 0;
    for (Member member : members) {
      View view = member.view();
      aircraftPerM2 += view.tracklets().size() / view.pair().areaM2(view.maxRangeM());
      strays += member.logStrayDensity();
    }
    double aircraft = aircraftPerM2 / members.size() * 2 * Math.PI * ANYWHERE_M * ANYWHERE_M;
    return Math.log(aircraft) + fit.logLikelihood() + logSteadiness(fit.state(), frame) - strays;
  }

  /** The fit assumed a manoeuvre. This is what the odds gain since most flight is steady. */
  private static double logSteadiness(Gaussian state, LocalFrame frame) {
    double steady = Math.pow(Envelope.STEADY_ACCELERATION_STD_MPS2, 2);
    double turning = Math.pow(Envelope.TURNING_ACCELERATION_STD_MPS2, 2);
    Innovation still = new Innovation(state.copy());
    for (Vector3 axis : List.of(frame.east(), frame.north())) {
      still.take(new Linearisation.Line(Gaussian.row(ACCELERATION, axis), 0), 0, steady);
    }
    double ratio = Math.exp(still.logLikelihood()) * 2 * Math.PI * (turning + steady);
    return Math.log(
        AircraftFilter.USUAL_TURNING_SHARE + (1 - AircraftFilter.USUAL_TURNING_SHARE) * ratio);
  }
}
