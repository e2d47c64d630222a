package dev.tyto.io.live;

import dev.tyto.io.live.Radio.Burst;
import java.time.Instant;
import java.util.function.Consumer;

/** Gives a receiver's bursts one count and one time, across its losses and connections. */
final class Timeline {
  /** The quickest burst in this long shows how far the receiver's clock is from the computer's. */
  private static final double COMPARE_SECONDS = 10;

  /** Twice a cheap crystal's error. What goes beyond it is loss or delay, not drift. */
  private static final double MAX_DRIFT = 200e-6;

  /** A count that outruns the clock by more than any buffer explains has been reset. */
  private static final double MAX_AHEAD_SECONDS = 60;

  private final double rateHz;
  private final Instant start;
  private final Lateness lateness;
  private long end;
  private long theirEnd;
  private boolean joined;

  /** When sample 0 was taken, after {@link #start}. */
  private double zeroSeconds;

  private double leastLateSeconds = Double.POSITIVE_INFINITY;
  private long comparedAt;

  /** The start is when the first burst's first sample was taken, and the clock counts from it. */
  Timeline(double rateHz, Instant start, Consumer<String> warnings) {
    this.rateHz = rateHz;
    this.start = start;
    lateness = new Lateness(warnings);
  }

  /** The receiver's count starts afresh, so only the clock can say how much is lost. */
  void interrupt() {
    joined = false;
  }

  /** The index of the first sample of a burst that has come at this time. */
  long place(Burst burst, double clockSeconds) {
    long byClock = Math.round((clockSeconds - zeroSeconds) * rateHz) - burst.count() - end;
    long lost = burst.index() - theirEnd;
    if (end == 0) {
      lost = 0;
    } else if (!joined
        || burst.afterLoss()
        || lost < 0
        || lost > Math.max(0, byClock) + MAX_AHEAD_SECONDS * rateHz) {
      lost = Math.max(1, byClock);
    }
    long index = end + lost;
    end = index + burst.count();
    theirEnd = burst.index() + burst.count();
    joined = true;
    followClock(clockSeconds);
    return index;
  }

  Instant timeAt(long index) {
    return start.plusNanos(Math.round((zeroSeconds + index / rateHz) * 1e9));
  }

  /** A crystal that is 50 ppm off would otherwise put the reports 4 s out in a day. */
  private void followClock(double clockSeconds) {
    leastLateSeconds = Math.min(leastLateSeconds, clockSeconds - zeroSeconds - end / rateHz);
    if (end - comparedAt >= COMPARE_SECONDS * rateHz) {
      double most = MAX_DRIFT * COMPARE_SECONDS;
      zeroSeconds += Math.max(-most, Math.min(most, leastLateSeconds));
      lateness.check(clockSeconds - leastLateSeconds, clockSeconds);
      leastLateSeconds = Double.POSITIVE_INFINITY;
      comparedAt = end;
    }
  }
}
