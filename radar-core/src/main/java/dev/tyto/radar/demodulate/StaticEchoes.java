package dev.tyto.radar.demodulate;

import static dev.tyto.radar.kernel.Kernels.ROWS;

import dev.tyto.radar.domain.Complex;
import dev.tyto.radar.kernel.Moments;
import dev.tyto.radar.kernel.Row;
import dev.tyto.radar.kernel.fft.Workspace;
import dev.tyto.radar.waveform.Mode.Pilots;
import org.jspecify.annotations.Nullable;

/**
 * What each carrier's symbol becomes on one surveillance element, by the paths that do not move.
 */
final class StaticEchoes {
  /** At this SNR the clutter gives a block's phase to a fiftieth of a radian. */
  private static final double STEADY_CLUTTER = 1000;

  /**
   * How one block's static echoes fitted.
   *
   * @param gain against the response; the reference's if the clutter is too faint to give its own
   * @param snr behind its own
   * @param level the residual's power, over the usual noise
   */
  record Fit(Complex gain, double snr, double level) {}

  final Row response;

  /** One over the variance of what their removal leaves. */
  final float[] weights;

  /** In: a block's aligned carriers. Out: what the static echoes leave of them. */
  final Row cells;

  double noise = 1;

  StaticEchoes(int carriers, Workspace space) {
    response = space.row(carriers);
    weights = space.reals(carriers);
    cells = space.row(carriers);
  }

  /** Whether static echoes of this SNR in a block give it its own gain. */
  static boolean giveGain(double snr) {
    return snr > STEADY_CLUTTER;
  }

  /** {@code pilots} is null unless they are to be fitted apart from the data. */
  Fit subtract(
      Row sent, Complex referenceGain, @Nullable Pilots pilots, int occupied, Row scratch) {
    ROWS.multiply(sent, response, scratch);
    Moments clutter = ROWS.moments(cells, scratch, weights);
    Complex gain = giveGain(clutter.second()) ? clutter.gain() : referenceGain;
    ROWS.addScaled(scratch, gain.times(-1), cells);
    if (pilots != null) {
      ROWS.weigh(scratch, pilots.amplitudes(), scratch);
      ROWS.addScaled(scratch, ROWS.moments(cells, scratch, weights).gain().times(-1), cells);
    }
    double level = clutter.misfit(gain) / occupied;
    return new Fit(gain, clutter.second() / Math.max(1, level), level);
  }
}
