package dev.tyto.radar.clutter;

import static dev.tyto.radar.kernel.Kernels.ROWS;

import dev.tyto.radar.demodulate.GainSteps;
import dev.tyto.radar.demodulate.Outliers;
import dev.tyto.radar.domain.Complex;
import dev.tyto.radar.kernel.Moments;
import dev.tyto.radar.kernel.Row;
import dev.tyto.radar.kernel.fft.Fft;
import dev.tyto.radar.kernel.fft.Welch;
import dev.tyto.radar.kernel.fft.Workspace;
import dev.tyto.radar.kernel.samples.Channel;
import dev.tyto.radar.sync.Channels;
import dev.tyto.radar.sync.Reception;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The filter that makes one element's static echoes from the raw reference. It is learned on a few
 * segments spread over the CPI, and applied by overlap-save.
 */
final class EcaFilter {
  /** A path between two samples rings for this long on either side. */
  private static final int RINGING_TAPS = 32;

  /** A segment is this many filters long, so that its window hardly changes over one. */
  private static final int SEGMENT_FILTERS = 8;

  /** These leave an error 17 dB under the noise. */
  private static final int MIN_SEGMENTS = 12;

  /**
   * A narrow signal's segments are cheap, and its spectrum changes, so it gets this many samples.
   */
  private static final int TRAINING_SAMPLES = 1 << 17;

  /** Halves of a segment whose gains differ by this share may have a step between them. */
  private static final double UNEVEN_GAIN = 0.01;

  /** A segment with a step in it matters only if all have one. */
  private static final double STEPPED_WEIGHT = 1e-3;

  private static final double MIN_IMAGE_SHARE = 0.1;

  /** Noise gives an image this many times the power of one sample once in 20,000 times. */
  private static final double NOISY_IMAGE = 10;

  /** So many pieces of a segment, of about a millisecond, follow the mains' second harmonic. */
  private static final int PIECES = 8;

  /** A shorter piece of FM is a tone, whose gain would take in the targets. */
  private static final int MIN_PIECE_SAMPLES = 800;

  /** The pieces' evidence of hum or phase noise is averaged over some four segments. */
  private static final double SMOOTHING = 0.25;

  /** Noise alone gives that average 1, and this much once in 500 times. */
  private static final double STEADY_EVIDENCE = 1.45;

  /** Samples of a segment over which the surveillance is one multiple of the filter's output. */
  private record Run(int from, int to, Moments fit) {
    double misfit() {
      return Math.max(1e-7 * fit.first(), fit.misfit(fit.gain()));
    }

    /** How far its gain is from the one expected, over what noise gives on average. */
    double evidence(double expected) {
      return fit.gain().minus(Complex.real(expected)).power()
          * fit.second()
          * (to - from)
          / (misfit() + Double.MIN_NORMAL);
    }

    /** Of its gain. */
    double snr() {
      return (to - from) * (fit.first() / misfit() - 1);
    }
  }

  private final Channels channels;
  private final ReferenceSegments segments;
  private final Channel element;
  private final int taps;
  private final Fft fft;
  private final Row reference;
  private final Row surveillance;
  private final Row difference;
  private final Row response;
  private final float[] evenWeights;

  /** From each sample on at which the gain stepped, the product of the steps. */
  private final TreeMap<Integer, Double> levels = new TreeMap<>();

  /**
   * A zero-IF tuner adds i·conj(x) times a factor. This is what the two channels differ by in it.
   */
  private @Nullable Complex image;

  private float[] spectrum;
  private double powerBefore;
  private double powerAfter;

  EcaFilter(Channels channels, ReferenceSegments segments, Channel element, int delaySamples) {
    this.segments = segments;
    this.channels = channels;
    this.element = element;
    Reception air = channels.air();
    Workspace space = air.space();
    taps = Math.min(delaySamples, air.count() / (4 * SEGMENT_FILTERS)) + 2 * RINGING_TAPS;
    fft = space.fft(Fft.sizeFor(SEGMENT_FILTERS * taps));
    int size = fft.size();
    reference = space.unclearedRow(size);
    surveillance = space.unclearedRow(size);
    difference = space.unclearedRow(size);
    response = space.row(size);
    evenWeights = space.unclearedReals(size);
    Arrays.fill(evenWeights, 1);
    spectrum = train();
    image = findImage();
    if (image != null) {
      spectrum = train();
    }
  }

  /** Null unless the mirror image adds a tenth to what the filter leaves of one segment. */
  private @Nullable Complex findImage() {
    int count = Math.min(channels.air().count(), fft.size() - taps);
    Row left = channels.air().space().unclearedRow(count);
    subtract(channels.air().first(), count, left);
    left.copyTo(0, difference, taps, count);
    Row mirrored = reference.swapped();
    Complex shared = ROWS.dot(difference, mirrored, taps, taps + count);
    double energy = ROWS.dot(mirrored, mirrored, taps, taps + count).re();
    levels.clear();
    return shared.power() > Math.max(MIN_IMAGE_SHARE, NOISY_IMAGE / count) * powerAfter * energy
        ? shared.times(1 / energy)
        : null;
  }

  private void readSurveillance(int start) {
    element.read(start + channels.wholeSkew(), fft.size(), surveillance);
    if (image != null) {
      surveillance.copyTo(0, difference, 0, fft.size());
      ROWS.addScaled(difference.swapped(), image.times(-1), surveillance);
    }
  }

  /** Learns the response, and returns the reference's spectrum. */
  private float[] train() {
    Workspace space = channels.air().space();
    int size = fft.size();
    Welch welch = measure();
    response.clear();
    Row cross = welch.cross;
    Row autocorrelation = space.row(size);
    autocorrelation.setReals(welch.ofFirst, size);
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
    return welch.ofFirst;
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
  double trySuppression() {
    int count = Math.min(channels.air().count(), 4 * fft.size());
    subtract(
        channels.air().first() + (channels.air().count() - count) / 2,
        count,
        channels.air().space().unclearedRow(count));
    return suppression();
  }

  /**
   * The surveillance without its static echoes, counted in the reference's samples. Zeros follow
   * it, so that whole vectors can be read from any place.
   */
  Row residual(int first, int count) {
    Row residual = channels.air().space().unclearedRow(count + Row.STEP);
    residual.clear(count, residual.length());
    subtract(first, count, residual);
    if (!levels.isEmpty()) {
      spectrum = train();
      subtract(first, count, residual);
    }
    return residual;
  }

  private void subtract(int first, int count, Row residual) {
    GainSteps steps = new GainSteps(0);
    double unsteadiness = 1;
    levels.clear();
    powerBefore = 0;
    powerAfter = 0;
    int size = fft.size();
    int hop = size - taps;
    for (int done = 0; done < count; done += hop) {
      readSurveillance(first + done - taps);
      ROWS.multiply(
          segments.spectrum(first + done - taps + RINGING_TAPS, fft, reference),
          response,
          reference);
      fft.inverse(reference);
      int end = taps + Math.min(hop, count - done);
      for (Run run : runs(end)) {
        int at = done + run.from() - taps;

        double level = steps.level();
        steps.follow(run.fit().gain().abs(), run.snr());
        if (steps.level() != level) {
          levels.put(first + at, steps.level());
        }
        List<Run> pieces = pieces(run);
        double seen =
            pieces.stream()
                .mapToDouble(piece -> piece.evidence(steps.level()))
                .average()
                .orElseThrow();
        unsteadiness += SMOOTHING * (seen - unsteadiness);
        // A gain that is all noise would spread the clutter over Doppler.
        double followed = Math.max(0, 1 - STEADY_EVIDENCE / unsteadiness);
        for (Run piece : followed > 0 ? pieces : List.of(run)) {
          Complex gain =
              piece.fit().gain().times(followed).plus(Complex.real((1 - followed) * steps.level()));
          // Each tuner has its own phase noise and gain, so the filter gets a factor for each
          // piece.
          leave(piece, gain, steps.level(), residual, done + piece.from() - taps);
          powerBefore += piece.fit().first();
          powerAfter += piece.misfit();
        }
      }
    }
  }

  /** Writes what the filter's output, with this gain, leaves of a run. */
  private void leave(Run run, Complex gain, double level, Row residual, int at) {
    int from = run.from() - run.from() % Row.STEP;
    Row left = difference.head(run.to() - from);
    surveillance.copyTo(from, left, 0, left.length());
    ROWS.addScaled(reference, from, gain.times(-1), left);
    if (level != 1) {
      ROWS.scale(left, Complex.real(1 / level), left);
    }
    left.copyTo(run.from() - from, residual, at, run.to() - run.from());
  }

  private List<Run> pieces(Run run) {
    int length = run.to() - run.from();
    int count = Math.max(1, Math.min(PIECES, length / MIN_PIECE_SAMPLES));
    return IntStream.range(0, count)
        .mapToObj(i -> run(run.from() + i * length / count, run.from() + (i + 1) * length / count))
        .toList();
  }

  /** The segment as one run, or as two if the gain steps within it. */
  private List<Run> runs(int end) {
    Run early = run(taps, (taps + end) / 2);
    Run late = run(early.to(), end);
    Run whole = new Run(taps, end, early.fit().plus(late.fit()));
    double uneven = Math.abs(late.fit().gain().abs() / early.fit().gain().abs() - 1);
    if (!(uneven > UNEVEN_GAIN && whole.snr() > GainSteps.MIN_SNR)) {
      return List.of(whole);
    }
    // The step is where the sum of the misfit along the clutter strays furthest.
    Complex gain = whole.fit().gain();
    double sum = 0;
    double furthest = 0;
    int step = early.to();
    for (int n = taps; n < end - 1; n++) {
      Complex clutter = reference.get(n).times(gain);
      sum += surveillance.get(n).minus(clutter).timesConj(clutter).re();
      step = Math.abs(sum) > furthest ? n + 1 : step;
      furthest = Math.max(furthest, Math.abs(sum));
    }
    Run before = run(taps, step);
    Run after = run(step, end);
    return GainSteps.isStep(after.fit().gain().abs() / before.fit().gain().abs())
        ? List.of(before, after)
        : List.of(whole);
  }

  private Run run(int from, int to) {
    return new Run(from, to, ROWS.moments(surveillance, reference, evenWeights, from, to));
  }

  /** A segment with a burst or a step of gain in it counts for less. */
  private Welch measure() {
    Reception air = channels.air();
    int size = fft.size();
    Welch welch = new Welch(size, air.space());
    int count =
        Math.max(
            1,
            Math.min(Math.max(MIN_SEGMENTS, TRAINING_SAMPLES / size), 2 * air.count() / size - 1));
    for (int i = 0; i < count; i++) {
      int start = air.first() + (int) ((air.count() - size) * (i + 0.5) / count);
      air.reference().read(start, size, reference);
      readSurveillance(start);
      Map.Entry<Integer, Double> level = levels.floorEntry(start);
      if (level != null) {
        ROWS.scale(surveillance, Complex.real(1 / level.getValue()), surveillance);
      }
      double weight = levels.subMap(start + 1, start + size).isEmpty() ? 1 : STEPPED_WEIGHT;
      welch.add(
          reference, surveillance, weight * Outliers.weight(ROWS.energy(surveillance) / size));
    }
    return welch;
  }
}
