package dev.tyto.radar.inspect.array;

import dev.tyto.radar.array.Manifold;
import dev.tyto.radar.domain.AntennaArray.Position;
import dev.tyto.radar.domain.Bearing;
import dev.tyto.radar.domain.ComplexVector;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** How some elements answer a wave along the ground, at each whole degree that they can report. */
final class BeamPattern {
  /** A lobe with this share of the main one's power takes its place under a little noise. */
  private static final double GRATING_LOBE = 0.9;

  /** The bearing that suits some phases best, and the share of their power that it explains. */
  record Fit(double bearingDeg, double match) {}

  /** Two bearings that give nearly the same phases. */
  record Twins(double oneDeg, double otherDeg) {}

  private final boolean line;
  private final double firstDeg;
  private final List<ComplexVector> answers;

  BeamPattern(List<Position> elements, double headingDeg, double wavelengthM) {
    Position ahead = Position.toward(headingDeg, 1);
    DoubleSummaryStatistics depthM = elements.stream().mapToDouble(ahead::dot).summaryStatistics();
    line = depthM.getMax() - depthM.getMin() < wavelengthM / 100;
    firstDeg = line ? headingDeg - 90 : 0;
    answers =
        IntStream.rangeClosed(0, line ? 180 : 360)
            .mapToObj(step -> Manifold.steering(elements, wavelengthM, firstDeg + step, 0))
            .toList();
  }

  /** Whether the elements stand side by side across the heading, and so report only the front. */
  boolean isLine() {
    return line;
  }

  Fit fit(ComplexVector phases) {
    double[] matches = matches(phases);
    int best = 0;
    for (int step = 1; step < matches.length; step++) {
      best = matches[step] > matches[best] ? step : best;
    }
    return new Fit(bearingDeg(best), matches[best]);
  }

  /** The first pair of bearings of which one lies in a grating lobe of the other. */
  Optional<Twins> twins() {
    for (int one = 0; one < answers.size(); one++) {
      double[] matches = matches(answers.get(one));
      for (int other = 1; other < matches.length - 1; other++) {
        if (other != one
            && matches[other] > GRATING_LOBE
            && matches[other] > Math.max(matches[other - 1], matches[other + 1])) {
          return Optional.of(new Twins(bearingDeg(one), bearingDeg(other)));
        }
      }
    }
    return Optional.empty();
  }

  /** |aᴴv|² / (|a|²|v|²). */
  static double match(ComplexVector answer, ComplexVector phases) {
    return answer.dot(0, phases).power() / (answer.energy() * phases.energy());
  }

  private double[] matches(ComplexVector phases) {
    return answers.stream().mapToDouble(answer -> match(answer, phases)).toArray();
  }

  private double bearingDeg(int step) {
    return new Bearing(firstDeg + step, 0).degrees();
  }
}
