package dev.tyto.radar.demodulate;

/**
 * Follows a tuner's automatic gain, from the level of the static echoes. A step scales the moving
 * echoes too, and must be undone, or each would get sidelobes in Doppler. A slow change is the
 * static echoes' own, and is left alone.
 */
public final class GainSteps {
  /** A third of a dB. No tuner's step is smaller, and no sway or hum is that sudden. */
  private static final double MIN_STEP = 0.04;

  /** A greater change is a dropout. */
  private static final double MAX_STEP = 30;

  /** At this SNR a gain's error is a sixth of the least step. */
  public static final double MIN_SNR = 18 / (MIN_STEP * MIN_STEP);

  /** The steady gain follows each new one by this share. */
  private static final double SMOOTHING = 0.25;

  private double level = 1;
  private double steady;

  /** A step may lie within the samples that showed it, so the next gain completes it. */
  private boolean settling;

  /** {@code steady} is the gain that is expected, or 0 if the first one is to be taken. */
  public GainSteps(double steady) {
    this.steady = steady;
  }

  /** The product of the steps so far. */
  public double level() {
    return level;
  }

  /** Takes the next gain, which was measured at this SNR. */
  public void follow(double gain, double snr) {
    double ratio = steady > 0 ? gain / steady : 1;
    if (!(snr > MIN_SNR && ratio < MAX_STEP && ratio > 1 / MAX_STEP)) {
      return;
    }
    boolean stepped = isStep(ratio);
    if (stepped || settling || steady == 0) {
      level *= ratio;
      steady = gain;
    }
    steady += SMOOTHING * (gain - steady);
    settling = stepped;
  }

  public static boolean isStep(double ratio) {
    return Math.abs(ratio - 1) > MIN_STEP;
  }
}
