package dev.tyto.radar.waveform;

import static dev.tyto.radar.kernel.Kernels.ROWS;

import dev.tyto.radar.domain.Complex;
import dev.tyto.radar.kernel.Row;
import dev.tyto.radar.kernel.Tone;
import dev.tyto.radar.kernel.fft.Workspace;
import dev.tyto.radar.sync.BlockShape;
import dev.tyto.radar.sync.DelayProfile;
import dev.tyto.radar.sync.Timing;

/**
 * A broadcast that was found in the reference.
 *
 * @param response a first estimate of the reference's channel at block 0; zero on an empty carrier
 */
public record Lock(Mode mode, Timing timing, Row response) {
  /** A path 20 dB down, such as another transmitter's, would spoil 64-QAM if the window cut it. */
  private static final double EARLY_PATH_POWER = 0.01;

  /** Within this many samples of the direct path, its own sidelobes are that strong. */
  private static final double SIDELOBE_SAMPLES = 8;

  /**
   * Moves the timing onto the strongest path, and fills the response in between the known cells.
   *
   * @param measured cells over their known symbols, and zero where none is known
   * @param known 1 where one is
   * @param span the delays that those cells can tell apart, as a share of the block's length
   */
  static Lock fromKnownCells(
      Mode mode, Timing timing, Row measured, Row known, double span, Workspace space) {
    BlockShape shape = mode.shape();
    int carriers = shape.carriers();
    DelayProfile profile = new DelayProfile(measured, carriers, space);
    DelayProfile.Peak direct = profile.strongest(span / 2);
    double prefix = (double) shape.prefix() / shape.fftSize();
    double near = SIDELOBE_SAMPLES / shape.fftSize();
    double from = direct.delay() - Math.min(prefix, span - prefix);
    double early =
        direct.delay()
            - near
            - profile.first(from, direct.delay() - near, EARLY_PATH_POWER * direct.sum().power());
    early += early > near / 2 ? near : 0;

    ROWS.rotate(
        measured, Tone.through(-shape.firstCarrier(), Complex.ONE, direct.delay()), measured);
    double margin = 0.03;
    Row paths =
        new DelayProfile(measured, carriers, space).gated(-early - margin, prefix - early + margin);
    // The same gate on a flat channel shows what it does to the band's edges.
    Row flat =
        new DelayProfile(known, carriers, space).gated(-early - margin, prefix - early + margin);
    Row response = space.row(carriers);
    divide(paths, flat, carriers, response);
    double useful = shape.fftSize() * timing.ratio();
    return new Lock(
        mode, timing.delayed(direct.delay() * useful).withEarlyPath(early * useful), response);
  }

  private static void divide(Row a, Row b, int count, Row out) {
    for (int n = 0; n < count; n++) {
      double scale = b.power(n) > 0 ? 1 / b.power(n) : 0;
      out.set(
          n,
          (float) (scale * a.re(n) * b.re(n) + scale * a.im(n) * b.im(n)),
          (float) (scale * a.im(n) * b.re(n) - scale * a.re(n) * b.im(n)));
    }
  }
}
