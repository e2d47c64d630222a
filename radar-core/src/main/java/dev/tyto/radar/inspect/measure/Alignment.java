package dev.tyto.radar.inspect.measure;

import dev.tyto.radar.inspect.measure.Correlator.View;
import dev.tyto.radar.kernel.samples.Channel;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Where the reference's signal is on the surveillance channel.
 *
 * @param skewSamples how much later
 * @param offsetHz how much higher; zero if the two share an oscillator
 * @param isMirrored whether only one of the two has I and Q exchanged
 * @param likeness the size of their correlation coefficient at that skew and offset
 */
public record Alignment(int skewSamples, double offsetHz, boolean isMirrored, double likeness) {
  /** Less of a turn over a probe can come from noise, or from clutter that sways. */
  private static final double MIN_TURN_CYCLES = 0.02;

  /** No change of the signal's spectrum under static multipath can turn it this far. */
  private static final double PLAIN_TURN_CYCLES = 0.5;

  private static final double MIN_OFFSET_HZ = 2;

  /** Pilots repeat, and match at wrong skews with up to a sixth of the signal's power. */
  private static final double CONVINCING_LIKENESS = 0.25;

  /** Searches from the middle of the samples, so as to reach equally far both ways. */
  public static Optional<Alignment> find(Channel reference, Channel surveillance, double rateHz) {
    Correlator correlator = new Correlator(reference, surveillance);
    int at = (reference.count() - correlator.probeSamples()) / 2;
    Optional<Integer> plain = correlator.search(at, at, View.SAMPLES);
    if (plain.isEmpty() || correlator.likeness(at, plain.get()) < CONVINCING_LIKENESS) {
      Optional<Integer> blind =
          correlator.search(at, at, View.POWERS).or(() -> correlator.search(at, at, View.STEPS));
      // Exchanging I and Q leaves the envelope as it was.
      if (blind.isPresent() && blind.equals(correlator.search(at, at, View.MIRRORED))) {
        return Optional.of(new Alignment(blind.get(), 0, true, 0));
      }
      plain = blind.isPresent() ? blind : plain;
    }
    return plain.map(
        skew -> {
          double cycles = correlator.turnCycles(at, skew);
          double offsetHz = cycles * rateHz / correlator.probeSamples();
          boolean turns =
              Math.abs(offsetHz) > MIN_OFFSET_HZ
                  && (Math.abs(cycles) > PLAIN_TURN_CYCLES
                      || turnsSteadily(correlator, at, skew, cycles));
          return new Alignment(
              skew, turns ? offsetHz : 0, false, correlator.likeness(at, skew, turns ? cycles : 0));
        });
  }

  /**
   * A signal whose spectrum changes, as LTE's does, turns a little either way from probe to probe.
   */
  private static boolean turnsSteadily(Correlator correlator, int middle, int skew, double cycles) {
    return IntStream.rangeClosed(-2, 2)
        .map(i -> middle + i * correlator.probeSamples())
        .filter(at -> correlator.covers(at, skew))
        .allMatch(at -> Math.signum(cycles) * correlator.turnCycles(at, skew) > MIN_TURN_CYCLES);
  }

  /** Whether more matches than a broadcast's pilots could. */
  public boolean isConvincing() {
    return isMirrored || likeness >= CONVINCING_LIKENESS;
  }

  /** Whether the channels differ by nothing but their skew. */
  public boolean isCoherent() {
    return offsetHz == 0 && !isMirrored;
  }
}
