package dev.tyto.radar.inspect.measure;

import java.util.ArrayList;
import java.util.List;

/** Follows the skew through a capture, and notes where it jumps. */
public final class Slips {
  private static final double PROBE_EVERY_SECONDS = 0.05;
  private static final int MIN_PROBES = 8;

  /** Four of rtl_sdr's buffers. */
  private static final int REACH_SAMPLES = 1 << 19;

  /** A search is dear, and this many show the trouble. */
  private static final int MAX_SEARCHES = 20;

  /** By this time, the surveillance had become so many samples later. */
  public record Slip(double seconds, int samples) {}

  private final List<Slip> found = new ArrayList<>();
  private final double usualLikeness;
  private int skew;
  private boolean held;
  private int searches;

  /** From an alignment that is right somewhere in the first span. */
  public Slips(Alignment alignment) {
    skew = alignment.skewSamples();
    usualLikeness = alignment.likeness();
  }

  public List<Slip> found() {
    return List.copyOf(found);
  }

  public void follow(SampleSpan span) {
    Correlator correlator =
        new Correlator(
            ChannelLevels.levelled(span.reference()), ChannelLevels.levelled(span.surveillance()));
    int last = span.count() - correlator.probeSamples();
    int probes = (int) Math.max(MIN_PROBES, span.seconds() / PROBE_EVERY_SECONDS);
    for (int i = 0; i <= probes; i++) {
      int at = (int) ((long) last * i / probes);
      if (!correlator.covers(at, skew)) {
        continue;
      }
      if (!matches(correlator, at, skew) && searches++ < MAX_SEARCHES) {
        int other =
            correlator
                .search(at, Math.abs(skew) + REACH_SAMPLES, Correlator.View.SAMPLES)
                .orElse(skew);
        if (other != skew && matches(correlator, at, other)) {
          if (held) {
            found.add(new Slip(span.startSeconds() + at / span.sampleRateHz(), other - skew));
          }
          skew = other;
        }
      }
      held = held || matches(correlator, at, skew);
    }
  }

  private boolean matches(Correlator correlator, int at, int candidate) {
    return correlator.likeness(at, candidate) > usualLikeness / 2;
  }
}
