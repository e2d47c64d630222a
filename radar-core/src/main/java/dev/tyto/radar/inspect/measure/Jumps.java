package dev.tyto.radar.inspect.measure;

import dev.tyto.radar.domain.Complex;
import java.util.ArrayList;
import java.util.List;

/** The jumps in the phase of a beat that a broadcast keeps steady, read probe by probe. */
final class Jumps {
  /** DAB's null symbol and the worst clocks move a beat by half of this. */
  private static final double MIN_JUMP_CYCLES = 0.1;

  /** Over a longer pause the clock's error adds up. */
  private static final int LONGEST_PAUSE_PROBES = 8;

  /** A beat that is back within so many probes was a neighbour's, heard in a pause. */
  private static final double RETURN_PROBES = 5.5;

  private record Reading(Complex beat, double seconds) {
    static final Reading NONE = new Reading(Complex.ONE, Double.NaN);

    double cyclesFrom(Reading other) {
      return Math.abs(beat.timesConj(other.beat).cycles());
    }
  }

  private final double probeSeconds;
  private final List<Double> found = new ArrayList<>();
  private Reading last = Reading.NONE;

  /** The latest beat that two probes in a row agreed on. */
  private Reading settled = Reading.NONE;

  private Reading beforeJump = Reading.NONE;

  Jumps(double probeSeconds) {
    this.probeSeconds = probeSeconds;
  }

  /** The times by which the beat had jumped. */
  List<Double> seconds() {
    return List.copyOf(found);
  }

  /** Takes the beat of the probe that ends at this time. */
  void add(Complex beat, double seconds) {
    Reading reading = new Reading(beat, seconds);
    if (follows(reading, last, LONGEST_PAUSE_PROBES)
        && reading.cyclesFrom(last) < MIN_JUMP_CYCLES / 2) {
      settle(reading);
    }
    last = reading;
  }

  private void settle(Reading reading) {
    if (follows(reading, settled, LONGEST_PAUSE_PROBES)
        && reading.cyclesFrom(settled) > MIN_JUMP_CYCLES) {
      if (follows(reading, beforeJump, RETURN_PROBES)
          && reading.cyclesFrom(beforeJump) < MIN_JUMP_CYCLES) {
        found.remove(found.size() - 1);
        beforeJump = Reading.NONE;
      } else {
        found.add(last.seconds());
        beforeJump = settled;
      }
    }
    settled = reading;
  }

  private boolean follows(Reading reading, Reading earlier, double probes) {
    return reading.seconds() > earlier.seconds()
        && reading.seconds() - earlier.seconds() < probes * probeSeconds;
  }
}
