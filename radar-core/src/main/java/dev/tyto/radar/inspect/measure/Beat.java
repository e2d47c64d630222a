package dev.tyto.radar.inspect.measure;

import dev.tyto.radar.domain.Complex;
import dev.tyto.radar.kernel.Moments;
import dev.tyto.radar.kernel.fft.Workspace;
import dev.tyto.radar.kernel.samples.Channel;
import dev.tyto.radar.waveform.Lock;
import java.util.stream.IntStream;

/**
 * Whether a locked broadcast's blocks still lie where they should at both ends of a CPI. A block's
 * prefix is like its end, so a thousand samples tell.
 */
public final class Beat {
  private static final int PROBE_SAMPLES = 1024;

  /** Eight times what noise gives. */
  private static final double MIN_LIKENESS = 0.25;

  /** The measured clock may be this far off. */
  private static final double CLOCK_ERROR = 10e-6;

  private final Channel reference;
  private final Lock lock;
  private final double ratio;
  private final int prefix;
  private final int blocks;
  private final Likeness likeness;

  /** The ratio is the receiver's samples to one of the broadcast's, as the scan measured it. */
  public Beat(Channel reference, Lock lock, double ratio, Workspace space) {
    this.reference = reference;
    this.lock = lock;
    this.ratio = ratio;
    prefix = Math.max(1, (int) (lock.mode().shape().prefix() * ratio));
    blocks = (PROBE_SAMPLES + prefix - 1) / prefix;
    likeness = new Likeness(Math.min(prefix, PROBE_SAMPLES), space);
  }

  /** True only if the prefixes are found in another place: a fade or a burst is no jump. */
  public boolean jumps(int first, int count) {
    double period = lock.mode().meanPeriod() * ratio;
    // A pause counts as a block in the mean period, and has no number.
    int early = (int) Math.ceil((first - position(0)) / period) + 1;
    int late = (int) ((first + count - position(0)) / period);
    while (position(late + blocks + 1) > first + count) {
      late--;
    }
    double usual = likeness(0, 0);
    return usual > MIN_LIKENESS
        && late > early
        && (hasMoved(early, usual) || hasMoved(late, usual));
  }

  private boolean hasMoved(int block, double usual) {
    if (likeness(block, 0) > usual / 2) {
      return false;
    }
    int least = (int) (prefix / 2.0 + CLOCK_ERROR * Math.abs(position(block) - position(0)));
    int period = (int) (lock.mode().shape().period() * ratio);
    return IntStream.iterate(
            least,
            shift -> shift <= period / 2 + prefix / 4,
            shift -> shift + Math.max(1, prefix / 4))
        .anyMatch(
            shift -> Math.max(likeness(block, shift), likeness(block, -shift)) > 0.75 * usual);
  }

  private double likeness(int firstBlock, int shift) {
    int lag = (int) Math.round(lock.mode().shape().fftSize() * ratio);
    Moments sum = new Moments(Complex.ZERO, 0, 0);
    for (int block = firstBlock; block < firstBlock + blocks; block++) {
      int from = (int) position(block) - (prefix + Math.min(prefix, PROBE_SAMPLES)) / 2 + shift;
      sum = sum.plus(likeness.moments(reference, from, reference, from + lag));
    }
    return Likeness.of(sum);
  }

  private double position(int block) {
    return lock.timing().position() + ratio * lock.mode().start(block);
  }
}
