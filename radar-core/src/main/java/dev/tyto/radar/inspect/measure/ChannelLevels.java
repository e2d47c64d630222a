package dev.tyto.radar.inspect.measure;

import dev.tyto.radar.domain.Complex;
import dev.tyto.radar.domain.Levels;
import dev.tyto.radar.kernel.Row;
import dev.tyto.radar.kernel.samples.Channel;
import dev.tyto.radar.kernel.samples.SampleFormat;
import dev.tyto.radar.kernel.samples.Samples;

/**
 * One channel's values, with full scale at 1.
 *
 * @param power without the DC
 * @param clippedShare the share of I and Q values that are piled up at their extreme
 * @param isBalanced whether I and Q are about equally strong
 * @param isPlausible whether the values are spread as a receiver's are, not as misread bytes are
 */
public record ChannelLevels(
    SampleFormat format,
    double power,
    Complex dc,
    double clippedShare,
    boolean isBalanced,
    boolean isPlausible) {

  private static final int PIECES = 64;
  private static final int PIECE_SAMPLES = 2048;

  /** The width of the band of values that counts as the extreme: two codes of eight bits. */
  private static final double RAIL = 0.015;

  /** A constant envelope puts 2.4 times as many values in that band as in the next. */
  private static final double PILE_UP = 3.5;

  /** Random bytes have an RMS of 0.58, and a Gaussian that large is badly clipped. */
  private static final double MAX_RMS = 0.5;

  private static final double MAX_IQ_POWER_RATIO = 2;

  /** Misread floats have exponents all over the place. */
  private static final double MAX_RMS_OVER_MEDIAN = 100;

  /** From pieces that are spread evenly over the samples. */
  public static ChannelLevels of(Samples samples) {
    int length = Math.min(PIECE_SAMPLES, samples.count());
    int pieces = Math.min(PIECES, samples.count() / Math.max(1, length));
    int count = pieces * length;
    float[] sizes = new float[2 * count];
    Row piece = new Row(length);
    Complex sum = Complex.ZERO;
    double powerI = 0;
    double powerQ = 0;
    for (int p = 0; p < pieces; p++) {
      samples.read((int) ((long) p * samples.count() / pieces), length, piece);
      for (int n = 0; n < length; n++) {
        Complex value = piece.get(n);
        sum = sum.plus(value);
        powerI += value.re() * value.re() / count;
        powerQ += value.im() * value.im() / count;
        sizes[2 * (p * length + n)] = Math.abs(piece.re(n));
        sizes[2 * (p * length + n) + 1] = Math.abs(piece.im(n));
      }
    }
    Complex dc = sum.times(1.0 / Math.max(1, count));
    double acI = powerI - dc.re() * dc.re();
    double acQ = powerQ - dc.im() * dc.im();
    double rms = Math.sqrt(Math.max(powerI, powerQ));
    boolean balanced = Math.max(acI, acQ) < MAX_IQ_POWER_RATIO * Math.min(acI, acQ);
    boolean plausible =
        balanced
            && rms
                < (samples.format() == SampleFormat.CF32
                    ? MAX_RMS_OVER_MEDIAN * Levels.median(sizes, sizes.length)
                    : MAX_RMS);
    return new ChannelLevels(
        samples.format(),
        Math.max(0, acI + acQ),
        dc,
        clipped(sizes, samples.format()),
        balanced,
        plausible);
  }

  public boolean isFinite() {
    return Double.isFinite(power);
  }

  /** Over a tone of full scale. */
  public double levelDb() {
    return Levels.decibels(power);
  }

  /** These samples without their own DC and at unit power, so that no sum overflows a float. */
  public static Channel levelled(Samples samples) {
    return of(samples).level(samples);
  }

  public Channel level(Samples samples) {
    return Channel.of(samples, dc, power);
  }

  /** Over the rest of the channel's power. */
  public double dcDb() {
    return Levels.decibels(dc.power()) - levelDb();
  }

  /** The RMS of I or Q in steps of the converter; infinite for floats. */
  public double rmsSteps() {
    double steps = format == SampleFormat.CF32 ? Double.POSITIVE_INFINITY : format.fullScale();
    return power == 0 ? 0 : steps * Math.sqrt(power / 2);
  }

  private static double clipped(float[] sizes, SampleFormat format) {
    float peak = 0;
    for (float size : sizes) {
      peak = Math.max(peak, size);
    }
    // Wider formats often hold a 12-bit converter's values, whose extreme is then 1/16.
    if (!(peak >= (format.bytesPerSample() == 2 ? 0.9 : 0.05))) {
      return 0;
    }
    int onRail = countFrom(sizes, (1 - RAIL) * peak);
    return onRail > PILE_UP * (countFrom(sizes, (1 - 2 * RAIL) * peak) - onRail)
        ? (double) onRail / sizes.length
        : 0;
  }

  private static int countFrom(float[] sizes, double least) {
    int count = 0;
    for (float size : sizes) {
      count += size >= least ? 1 : 0;
    }
    return count;
  }
}
