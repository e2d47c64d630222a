package dev.tyto.radar.simulate.propagation;

import static dev.tyto.radar.kernel.Kernels.ROWS;

import dev.tyto.radar.domain.Complex;
import dev.tyto.radar.kernel.Row;
import dev.tyto.radar.kernel.Tone;
import dev.tyto.radar.kernel.fft.Fft;
import dev.tyto.radar.simulate.broadcast.Air;

/**
 * Delays the broadcast by fractions of a sample, one hop at a time, by overlap and save. The hop's
 * samples come out at the start of the row.
 */
public final class Delays {

  /** Room on both sides of a delay for the tails of its interpolator. */
  static final int MARGIN = 128;

  /** The outermost part of the band, where a response fades to keep those tails short. */
  private static final double FADE = 0.02;

  private static final int MIN_SIZE = 2048;

  private final Fft fft;
  private final int lead;
  private final float[] fade;
  private final Row half;
  private final Row work;

  /** For responses whose delays are from 0 to this many samples. */
  public Delays(double spreadSamples) {
    lead = (int) Math.ceil(spreadSamples) + 1 + MARGIN;
    fft = new Fft(Fft.sizeFor(Math.max(MIN_SIZE, 4 * (lead + MARGIN))));
    work = new Row(size());
    half = new Row(size() / 2);
    fade = new float[size()];
    for (int k = 0; k < size(); k++) {
      double fromEdge = Math.min(1, Math.abs((double) k / size() - 0.5) / FADE);
      fade[k] = (float) (0.5 - 0.5 * Complex.turn(fromEdge / 2).re());
    }
  }

  public int size() {
    return fft.size();
  }

  public int hop() {
    return size() - lead - MARGIN;
  }

  /** Writes the response of one path of unit gain. */
  void respond(double delaySamples, Row response) {
    double step = (lead - delaySamples) / size();
    // The upper half holds the negative frequencies.
    for (int from = 0; from < size(); from += half.length()) {
      half.clear();
      half.fill(0, half.length(), Complex.ONE);
      ROWS.rotate(half, Tone.through(from, Complex.ONE, step), half);
      half.copyTo(0, response, from, half.length());
    }
    if (delaySamples != 0) {
      ROWS.weigh(response, fade, response);
    }
  }

  /** The hop that starts at this sample, times {@link #size}. The row lasts until the next call. */
  Row apply(Air air, long first, Row response) {
    air.read(first - lead, work);
    fft.forward(work);
    ROWS.multiply(work, response, work);
    fft.inverse(work);
    return work;
  }
}
