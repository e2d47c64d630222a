package dev.tyto.radar.sync;

import static dev.tyto.radar.kernel.Kernels.ROWS;

import dev.tyto.radar.domain.Band;
import dev.tyto.radar.domain.Complex;
import dev.tyto.radar.kernel.Row;
import dev.tyto.radar.kernel.fft.Workspace;
import dev.tyto.radar.kernel.samples.Channel;

/**
 * Takes a narrow band out from between its neighbours, moves it to zero and decimates it, by
 * overlap-save. Sample i of its output is at the time of the input's sample i · {@link #factor}.
 */
public final class Channeliser {
  /** Of the inverse FFT. */
  public static final int SIZE = 1024;

  /** At each end of it. The filter's ringing is 90 dB down by then. */
  public static final int OVERLAP = 64;

  /** So many samples of each block's output are sound. */
  public static final int HOP = SIZE - 2 * OVERLAP;

  /** The filter's slope on each side, as a share of the output's rate. */
  private static final double SLOPE = 0.1;

  private final int factor;
  private final int centreBin;
  private final float[] response;
  private final Row ordered;
  private final Row narrow;
  private final Workspace space;

  public Channeliser(Band band, Workspace space) {
    this.space = space;
    factor = factorFor(band);
    centreBin = (int) Math.round(band.centre() * SIZE * factor);
    ordered = space.unclearedRow(SIZE);
    narrow = space.unclearedRow(SIZE);
    response = space.reals(SIZE);
    for (int bin = -SIZE / 2; bin < SIZE / 2; bin++) {
      double beyond = (Math.abs((double) bin / SIZE) - band.width() * factor / 2) / SLOPE;
      response[bin + SIZE / 2] =
          (float) (1 + Complex.turn(Math.max(0, Math.min(1, beyond)) / 2).re());
    }
  }

  /** The greatest power of two that leaves room for this band and the filter's slopes. */
  public static int factorFor(Band band) {
    return Integer.highestOneBit((int) Math.max(1, (1 - 2 * SLOPE) / band.width()));
  }

  public int factor() {
    return factor;
  }

  /** What moves to zero, in cycles per input sample. */
  public double centre() {
    return (double) centreBin / (SIZE * factor);
  }

  /** Up to this many of the output's samples, as they are when the input is read from this one. */
  public Channel apply(Channel input, int from, int count) {
    Row wide = space.unclearedRow(SIZE * factor);
    Row output = space.row(count);
    for (int done = 0; done < count; done += HOP) {
      int start = (done - OVERLAP) * factor;
      input.read(from + start, wide.length(), wide);
      filter(wide, start).copyTo(OVERLAP, output, done, Math.min(HOP, count - done));
    }
    double energy = ROWS.energy(output);
    ROWS.scale(output, Complex.real(energy > 0 ? Math.sqrt(count / energy) : 0), output);
    return new Stored(output, count);
  }

  /**
   * One block's output, in a row that serves the next too. The block is overwritten.
   *
   * @param start the place of its first sample in the input
   */
  public Row filter(Row wide, long start) {
    space.fft(wide.length()).forward(wide);
    wide.unwrapTo(centreBin - SIZE / 2, ordered, SIZE);
    ROWS.weigh(ordered, response, ordered);
    ordered.unwrapTo(SIZE / 2, narrow, SIZE);
    space.fft(SIZE).inverse(narrow);
    ROWS.scale(narrow, Complex.turn(-centre() * Math.floorMod(start, wide.length())), narrow);
    return narrow;
  }

  private record Stored(Row samples, int count) implements Channel {
    @Override
    public void read(int from, int wanted, Row out) {
      int before = Math.min(wanted, Math.max(0, -from));
      int inside = Math.max(0, Math.min(wanted, count - from) - before);
      out.clear(0, before);
      samples.copyTo(inside > 0 ? from + before : 0, out, before, inside);
      out.clear(before + inside, out.length());
    }
  }
}
