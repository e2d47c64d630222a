package dev.tyto.radar.array;

import dev.tyto.radar.domain.Bearing;
import dev.tyto.radar.domain.Complex;
import dev.tyto.radar.domain.ComplexVector;
import dev.tyto.radar.domain.Elevation;
import dev.tyto.radar.kernel.fit.Echo;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * The likeliest bearing of an echo with the amplitudes b: where |vᴴ·b|²/‖v‖² peaks on the manifold
 * v. A line measures only the angle from its axis, and takes its front. Other shapes fit the
 * elevation too, since it shortens every phase.
 */
public final class BearingFinder {
  /**
   * A source within an echo.
   *
   * @param share of the echo's power
   */
  public record Source(@Nullable Bearing bearing, double share) {
    public static final Source UNPLACED = new Source(null, 1);
  }

  private record Direction(double bearingDeg, double elevationDeg, ComplexVector answer) {}

  /** Several points on the main lobe of eight elements, a wavelength apart. */
  private static final double STEP_DEG = 2.5;

  private static final double[] ELEVATIONS_DEG = {0, 25, 40, 52, 64};
  private static final double MAX_ELEVATION_DEG = 75;

  /** Cables that are 20° off leave this share of an echo unexplained. More is a second aircraft. */
  private static final double MAX_MODEL_ERROR = 0.1;

  /** Noise gives a second source this much less than once in 10,000 times. */
  private static final double SECOND_SOURCE_GAIN = 12;

  /** For the manifold's slope in the elevation's cosine. */
  private static final double COSINE_STEP = 0.01;

  private static final int PAIR_ROUNDS = 8;

  /** That of a bearing about which nothing is known. */
  private static final double MAX_STD_DEG = 104;

  private final Manifold manifold;
  private final OptionalDouble front;
  private final List<Direction> grid = new ArrayList<>();

  public BearingFinder(Manifold manifold) {
    this.manifold = manifold;
    front = manifold.front();
    int steps = (int) ((front.isPresent() ? 90 : 180) / STEP_DEG);
    for (double elevationDeg : front.isPresent() ? new double[] {0} : ELEVATIONS_DEG) {
      for (int step = -steps; step < steps; step++) {
        grid.add(direction(front.orElse(0) + (step + 0.5) * STEP_DEG, elevationDeg));
      }
    }
  }

  /** One source, or two where aircraft share a cell at different bearings. */
  public List<Source> find(Echo echo) {
    return find(echo.path().amplitudes(), echo.amplitudeVariance());
  }

  List<Source> find(ComplexVector amplitudes, double noise) {
    Direction first = best(amplitudes, null);
    double left = without(amplitudes, first).energy();
    if (amplitudes.length() > 2
        && left > MAX_MODEL_ERROR * amplitudes.energy() + SECOND_SOURCE_GAIN * noise) {
      // Ziskind and Wax's alternating projection.
      Direction second = best(amplitudes, first);
      Direction refined = first;
      for (int round = 0; round < PAIR_ROUNDS; round++) {
        refined = best(amplitudes, second);
        second = best(amplitudes, refined);
      }
      ComplexVector rest = without(without(amplitudes, refined), without(second.answer(), refined));
      if (left - rest.energy() > SECOND_SOURCE_GAIN * noise
          && rest.energy() < MAX_MODEL_ERROR * left + amplitudes.length() * noise) {
        return List.of(
            source(amplitudes, noise, refined, second), source(amplitudes, noise, second, refined));
      }
    }
    return List.of(source(amplitudes, noise, first, null));
  }

  /** The Cramér-Rao bound, in the noise or in what the fit leaves, with the calibration's error. */
  private Source source(
      ComplexVector amplitudes, double noise, Direction own, @Nullable Direction other) {
    ComplexVector answer = without(own.answer(), other);
    Complex gain = amplitudes.dot(0, answer).times(1 / answer.energy());
    ComplexVector slope = without(without(slope(own), other), answer);
    if (other != null) {
      slope = without(slope, without(without(slope(other), other), answer));
    }
    double freedom = amplitudes.length() - (other == null ? 1.5 : 3);
    double misfit = without(without(amplitudes, other), answer).energy();
    // Less two standard deviations, so that plain noise seldom raises it.
    double variance =
        freedom > 0 ? Math.max(noise, misfit / (freedom + 2 * Math.sqrt(freedom))) : noise;
    double squared = bound(slope, variance / gain.power());
    return new Source(
        new Bearing(
            own.bearingDeg(),
            squared < MAX_STD_DEG * MAX_STD_DEG ? Math.sqrt(squared) : MAX_STD_DEG,
            front.isEmpty() && other == null
                ? elevation(own, slope, variance / gain.power())
                : null),
        other == null
            ? 1
            : Math.min(1, gain.power() * own.answer().energy() / amplitudes.energy()));
  }

  /** The variance of a parameter on which the manifold has this slope. */
  private double bound(ComplexVector slope, double noiseOverSignal) {
    double squared = noiseOverSignal / (2 * slope.energy());
    for (int e = 0; e < manifold.elements().size(); e++) {
      Complex pull = Complex.ZERO;
      for (int k = 0; k < slope.length(); k++) {
        pull = pull.plus(slope.get(k).times(manifold.rows().get(k).get(e)));
      }
      squared +=
          manifold.calibrationVariance() * pull.power() / (2 * slope.energy() * slope.energy());
    }
    return squared;
  }

  /** Null if the elements are too few to tell it from the bearing and the amplitude. */
  private @Nullable Elevation elevation(
      Direction own, ComplexVector bearingSlope, double noiseOverSignal) {
    double cosine = StrictMath.cos(Math.toRadians(own.elevationDeg()));
    ComplexVector higher =
        manifold.answer(own.bearingDeg(), new Elevation(cosine - COSINE_STEP, 0).degrees());
    ComplexVector slope = without(higher, own);
    // The bearing is real, so only the part in phase with its slope can be mistaken for it.
    double shared = slope.dot(0, bearingSlope).re() / bearingSlope.energy();
    for (int k = 0; k < slope.length(); k++) {
      slope.set(k, slope.get(k).minus(bearingSlope.get(k).times(shared)));
    }
    double std = COSINE_STEP * Math.sqrt(bound(slope, noiseOverSignal));
    return std < cosine ? new Elevation(cosine, std) : null;
  }

  /** The manifold's change over one degree of bearing. */
  private ComplexVector slope(Direction at) {
    ComplexVector slope = manifold.answer(at.bearingDeg() + 0.5, at.elevationDeg());
    ComplexVector before = manifold.answer(at.bearingDeg() - 0.5, at.elevationDeg());
    for (int k = 0; k < slope.length(); k++) {
      slope.set(k, slope.get(k).minus(before.get(k)));
    }
    return slope;
  }

  /** The direction that explains most of what another one, if any, leaves. */
  private Direction best(ComplexVector amplitudes, @Nullable Direction other) {
    ComplexVector rest = without(amplitudes, other);
    Comparator<Direction> byFit =
        Comparator.comparingDouble(tried -> explained(rest, tried, other));
    Direction best = Collections.max(grid, byFit);
    for (double step = STEP_DEG / 2; step > 0.002; step *= 0.6) {
      double rise = front.isPresent() ? 0 : 5 * step;
      for (int sign = -1; sign <= 1; sign += 2) {
        best =
            Collections.max(
                List.of(best, direction(best.bearingDeg() + sign * step, best.elevationDeg())),
                byFit);
        best =
            Collections.max(
                List.of(best, direction(best.bearingDeg(), best.elevationDeg() + sign * rise)),
                byFit);
      }
    }
    return best;
  }

  private static double explained(ComplexVector rest, Direction tried, @Nullable Direction other) {
    double energy = tried.answer().energy();
    double shared =
        other == null ? 0 : tried.answer().dot(0, other.answer()).power() / other.answer().energy();
    // Two directions that are nearly the same would fit a slope, with huge amplitudes.
    return rest.dot(0, tried.answer()).power()
        / Math.max(MAX_MODEL_ERROR * energy, energy - shared);
  }

  private Direction direction(double bearingDeg, double elevationDeg) {
    double bearing =
        front.isPresent()
            ? Math.max(front.getAsDouble() - 90, Math.min(front.getAsDouble() + 90, bearingDeg))
            : bearingDeg;
    double elevation = Math.max(0, Math.min(MAX_ELEVATION_DEG, elevationDeg));
    return new Direction(bearing, elevation, manifold.answer(bearing, elevation));
  }

  private static ComplexVector without(ComplexVector vector, @Nullable Direction direction) {
    return direction == null ? vector : without(vector, direction.answer());
  }

  /** Less its projection on another vector. */
  private static ComplexVector without(ComplexVector vector, ComplexVector along) {
    Complex gain = vector.dot(0, along).times(along.energy() > 0 ? 1 / along.energy() : 0);
    ComplexVector rest = new ComplexVector(vector.length());
    for (int k = 0; k < rest.length(); k++) {
      rest.set(k, vector.get(k).minus(along.get(k).times(gain)));
    }
    return rest;
  }
}
