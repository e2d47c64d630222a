package dev.tyto.radar.demodulate;

import static dev.tyto.radar.kernel.Kernels.ROWS;

import dev.tyto.radar.domain.Complex;
import dev.tyto.radar.domain.ComplexVector;
import dev.tyto.radar.domain.Levels;
import dev.tyto.radar.kernel.Row;
import dev.tyto.radar.kernel.Tone;
import dev.tyto.radar.kernel.fft.Workspace;
import dev.tyto.radar.kernel.fit.ChannelPaths;
import dev.tyto.radar.sync.DelayProfile;
import org.jspecify.annotations.Nullable;

/**
 * The origin of every range, and the shape that every echo has. What the reference's channel holds
 * beside its direct path is one of two things. Its own multipath pulls the peak, and is fitted
 * apart. The transmitter's and the receiver's filters show on the surveillance channel too, and on
 * every echo, so the symbols take them in.
 *
 * @param delay in cycles per carrier
 * @param shape null if it is flat
 */
record RangeOrigin(double delay, @Nullable Row shape) {
  /** The log-likelihood ratio beyond which the two channels are taken to share their shape. */
  private static final double SHARED_EVIDENCE = 2.5;

  /** The clutter that could fake a shared shape is measured over these cells of delay. */
  private static final double CLUTTER_CELLS = 16;

  /**
   * The shape is smoothed over this part of the band each way, which keeps a few cells of delay.
   */
  private static final int SMOOTHING_PARTS = 24;

  private static final int TILES = 40;

  /** No real channel is a sum of a few paths to better than this. */
  private static final double BEST_SNR = 3e5;

  /** Multipath pulls the peak by less than this. A fit that says more has gone astray. */
  private static final double MAX_PULL_CELLS = 0.2;

  /** The model was fitted on this many blocks. */
  static RangeOrigin find(ChannelModel model, int blocks, Workspace space) {
    int carriers = model.carriers;
    double peak =
        new DelayProfile(model.reference, carriers, space).strongest(2.0 / carriers).delay();
    Row occupied = model.occupiedCarriers(space);
    Row reference = deviation(model.reference, peak, occupied, space);
    Row surveillance = deviation(model.first().response, peak, occupied, space);
    if (isShared(reference, surveillance, carriers, space)) {
      Row shape = space.row(carriers);
      smoothReals(reference, carriers, shape);
      smoothReals(reference.swapped(), carriers, shape.swapped());
      ROWS.addScaled(occupied, Complex.ONE, shape);
      return new RangeOrigin(peak, shape);
    }
    double snr =
        Math.min(BEST_SNR, carriers * blocks * model.referencePower() / model.referenceNoise);
    return new RangeOrigin(peak + pull(reference, carriers, snr), null);
  }

  /** A channel over its direct path, less 1. */
  private static Row deviation(Row channel, double delay, Row occupied, Workspace space) {
    Row row = space.unclearedRow(channel.length());
    ROWS.rotate(channel, new Tone(Complex.ONE, delay), row);
    ROWS.scale(row, ROWS.dot(row, occupied).inverse().times(ROWS.energy(occupied)), row);
    ROWS.addScaled(occupied, Complex.real(-1), row);
    return row;
  }

  private static boolean isShared(Row reference, Row surveillance, int carriers, Workspace space) {
    double own = ROWS.energy(reference);
    double common = ROWS.dot(surveillance, reference).re();
    if (!(2 * common > own)) {
      return false;
    }
    ROWS.addScaled(reference, Complex.real(-common / own), surveillance);
    double clutter =
        new DelayProfile(surveillance, carriers, space)
            .meanPower(1.0 / carriers, CLUTTER_CELLS / carriers);
    return (2 * common - own) * carriers > SHARED_EVIDENCE * clutter;
  }

  private static void smoothReals(Row row, int carriers, Row out) {
    int reach = carriers / SMOOTHING_PARTS;
    out.setReals(
        Levels.smoothed(Levels.smoothed(row.reals(), carriers, reach), carriers, reach), carriers);
  }

  private static double pull(Row deviation, int carriers, double snr) {
    int tiles = Math.min(TILES, carriers);
    int width = carriers / tiles;
    int first = (carriers - tiles * width) / 2;
    ComplexVector response = new ComplexVector(tiles);
    for (int i = 0; i < tiles; i++) {
      Complex sum = ROWS.sum(deviation, first + i * width, first + (i + 1) * width);
      response.re()[i] = 1 + sum.re() / width;
      response.im()[i] = sum.im() / width;
    }
    double cells = ChannelPaths.strongestDelay(response.times(Math.sqrt(snr / tiles)));
    return Math.abs(cells) < MAX_PULL_CELLS ? cells / (tiles * width) : 0;
  }
}
