package dev.tyto.radar.clutter;

import static dev.tyto.radar.signal.Kernels.ROWS;

import dev.tyto.radar.signal.Complex;
import dev.tyto.radar.signal.Fft;
import dev.tyto.radar.signal.Row;
import dev.tyto.radar.signal.Welch;
import dev.tyto.radar.signal.Workspace;
import dev.tyto.radar.waveform.Reception;

/**
 * The filter that makes the static echoes from the raw reference. It is learned on a few segments
 * spread over the CPI, and applied by overlap-save.
 */
public final class ClutterFilter {
  /** A path between two samples rings for this long on either side. */
  private static final int RINGING_TAPS = 32;

  /** A segment is this many filters long, so that its window hardly changes over one. */
  private static final int SEGMENT_FILTERS = 8;

  /** These leave an error 17 dB under the noise. */
  private static final int SEGMENTS = 12;

  private final ChannelPair pair;
  private final int taps;
  private final Fft fft;
  private final Row reference;
  private final Row surveillance;
  private final Row response;
  private final float[] spectrum;
  private double powerBefore;
  private double powerAfter;

  ClutterFilter(ChannelPair pair, int delaySamples) {
    this.pair = pair;
    Reception air = pair.air();
    Workspace space = air.space();
    taps = Math.min(delaySamples, air.count() / (4 * SEGMENT_FILTERS)) + 2 * RINGING_TAPS;
    fft = space.fft(Fft.sizeFor(SEGMENT_FILTERS * taps));
    int size = fft.size();
    reference = space.unclearedRow(size);
    surveillance = space.unclearedRow(size);
    response = space.row(size);

    Welch welch = measure();
    spectrum = welch.ofFirst;
    Row cross = welch.cross;
    Row autocorrelation = space.row(size);
    System.arraycopy(spectrum, 0, autocorrelation.re, 0, size);
    fft.inverse(autocorrelation);
    fft.inverse(cross);
    cross.unwrapTo(-RINGING_TAPS, reference, taps);
    Row filter = new WienerFilter(autocorrelation, taps, space).solve(reference);
    for (int tap = 0; tap < taps; tap++) {
      // Undoes the fall of the Hann window's own autocorrelation.
      double lag = (double) (tap - RINGING_TAPS) / size;
      double fall = 1 - 2 * Math.PI * Math.PI / 3 * lag * lag;
      response.set(tap, filter.get(tap).times(1 / (fall * size)));
    }
    fft.forward(response);
  }

  /** The reference's power spectrum, in an FFT's order. */
  float[] spectrum() {
    return spectrum;
  }

  /** Of the samples that {@link #residual} has passed. */
  double suppression() {
    return powerAfter > 0 ? powerBefore / powerAfter : 1;
  }

  /** Tried on the middle of the CPI. */
  public double trySuppression() {
    int count = Math.min(pair.air().count(), 4 * fft.size());
    residual(pair.air().first() + (pair.air().count() - count) / 2, count);
    return suppression();
  }

  /** The surveillance without its static echoes, counted in the reference's samples. */
  Row residual(int first, int count) {
    Row residual = pair.air().space().unclearedRow(count);
    residual.clear(count, residual.length());
    int size = fft.size();
    int hop = size - taps;
    for (int done = 0; done < count; done += hop) {
      pair.air().reference().read(first + done - taps + RINGING_TAPS, size, reference);
      pair.surveillance().read(first + done - taps + pair.wholeSkew(), size, surveillance);
      fft.forward(reference);
      ROWS.multiply(reference, response, reference);
      fft.inverse(reference);
      // Each tuner has its own phase noise and gain, so the filter gets a factor per segment.
      int end = taps + Math.min(hop, count - done);
      double clutter = ROWS.dot(reference, reference, taps, end).re();
      Complex shared = ROWS.dot(surveillance, reference, taps, end);
      double before = ROWS.dot(surveillance, surveillance, taps, end).re();
      ROWS.addScaled(
          reference, clutter > 0 ? shared.times(-1 / clutter) : Complex.ZERO, surveillance);
      surveillance.copyTo(taps, residual, done, end - taps);
      powerBefore += before;
      powerAfter += Math.max(1e-7 * before, before - (clutter > 0 ? shared.power() / clutter : 0));
    }
    return residual;
  }

  /** A segment with a burst in it counts for less. */
  private Welch measure() {
    Reception air = pair.air();
    int size = fft.size();
    Welch welch = new Welch(size, air.space());
    int segments = Math.max(1, Math.min(SEGMENTS, 2 * air.count() / size - 1));
    for (int i = 0; i < segments; i++) {
      int start = air.first() + (int) ((air.count() - size) * (i + 0.5) / segments);
      air.reference().read(start, size, reference);
      pair.surveillance().read(start + pair.wholeSkew(), size, surveillance);
      welch.add(reference, surveillance, Outliers.weight(ROWS.energy(surveillance) / size));
    }
    return welch;
  }
}
