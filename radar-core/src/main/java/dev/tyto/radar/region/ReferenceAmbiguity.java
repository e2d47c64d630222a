package dev.tyto.radar.region;

import static dev.tyto.radar.kernel.Kernels.ROWS;

import dev.tyto.radar.domain.Complex;
import dev.tyto.radar.domain.Levels;
import dev.tyto.radar.kernel.Row;
import dev.tyto.radar.kernel.Tone;
import dev.tyto.radar.sync.Reception;

/** The reference's own ambiguity function, measured where it is asked for, on short runs. */
public final class ReferenceAmbiguity implements Ambiguity {
  /** Spread over the CPI, so that together they have its resolution in Doppler. */
  private static final int RUNS = 64;

  /** Those that are tried first miss a repeat at the very limit once in 400 times. */
  private static final int FIRST_RUNS = 16;

  /** Taken in steps of this, the golden section of the runs, the first few are spread too. */
  private static final int STRIDE = 39;

  /** Runs of random phase sum to this many times their own power once in 20,000 times. */
  private static final double SIGNIFICANT = 10;

  /**
   * Noise moves the first measure by an eighth of the limit's amplitude, so up to this is doubt.
   */
  private static final double DOUBTFUL = 2;

  /** A doubtful repeat is measured again, on runs so many times as long. */
  private static final int CLOSER_LOOK = 16;

  /** The lags that are interpolated. */
  private static final int LAGS = 4;

  private final Reception air;

  public ReferenceAmbiguity(Reception air) {
    this.air = air;
  }

  @Override
  public boolean reaches(double delaySeconds, double dopplerHz, double power) {
    // Each run is long enough to show such a repeat at an SNR of about 1.
    double samples = Math.max(64, 1 / power);
    double seen = measure(delaySeconds, dopplerHz, power, samples);
    return seen > power
        && (seen > DOUBTFUL * power
            || measure(delaySeconds, dopplerHz, power, CLOSER_LOOK * samples) > power);
  }

  /** The repeat's share of the power. Zero if it is lost in noise, or far under this share. */
  private double measure(double delaySeconds, double dopplerHz, double power, double samples) {
    double lag = Math.abs(delaySeconds) * air.sampleRateHz();
    double cycles = Math.signum(delaySeconds) * dopplerHz / air.sampleRateHz();
    int room = Math.max(Row.STEP, (air.count() - (int) lag) / RUNS);
    int length = Row.padded((int) Math.min(room, samples));
    Row early = new Row(length);
    Row late = new Row(length + LAGS);
    Row moved = new Row(length);
    Complex sum = Complex.ZERO;
    double spread = 0;
    double energy = 0;
    for (int done = 0; done < RUNS; done++) {
      // Most places hold no repeat, which the first few runs show: they lack half its amplitude.
      if (done == FIRST_RUNS && sum.power() < power * energy * energy / 4) {
        return 0;
      }
      int run = done * STRIDE % RUNS;
      int start =
          air.first() + run * room + (int) (run * run * 0.618 % 1 * Math.max(0, room - length));
      air.reference().read(start, length, early);
      air.reference().read(start + (int) lag - 1, length + LAGS, late);
      energy += ROWS.energy(early);
      ROWS.rotate(early, Tone.through(-start, Complex.ONE, cycles), early);
      Complex part = Complex.ZERO;
      for (int i = 0; i < LAGS; i++) {
        late.copyTo(i, moved, 0, length);
        part = part.plus(ROWS.dot(moved, early).times(Levels.sinc(i - 1 - lag % 1)));
      }
      sum = sum.plus(part);
      spread += part.power();
    }
    return sum.power() > SIGNIFICANT * spread ? sum.power() / (energy * energy) : 0;
  }
}
