package dev.tyto.radar.demodulate;

import static dev.tyto.radar.kernel.Kernels.ROWS;

import dev.tyto.radar.domain.Complex;
import dev.tyto.radar.domain.Levels;
import dev.tyto.radar.kernel.Row;
import dev.tyto.radar.kernel.fft.Workspace;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;

/**
 * What each carrier's symbol becomes on the way to the antennas, by the paths that do not move. An
 * empty carrier, and a row's padding, have zero in every table.
 */
final class ChannelModel {
  /** A carrier with more than this many times the usual noise has an interferer on it. */
  private static final float OUTLIER = 2;

  /** Floats are good to about −100 dB, and a clean test signal must not divide by zero. */
  private static final float MIN_NOISE = 1e-10f;

  final int carriers;
  final int occupied;
  final Row reference;
  final List<StaticEchoes> elements;

  /** 1/reference. */
  final Row equaliser;

  /**
   * The best estimate of a symbol is fromReference ∘ R + fromSurveillance ∘ S, of the first
   * element.
   */
  final Row fromReference;

  final Row fromSurveillance;

  /** One over that estimate's variance. */
  final float[] precision;

  /** How much of the reference's decision error is the broadcast's own distortion. */
  final float[] distortion;

  /** Whether the surveillance channel helps with the decisions. */
  boolean combined;

  /** Whether more than a few decisions are wrong. */
  boolean doubtful;

  double referenceNoise = 1;
  double meanDistortion;

  ChannelModel(Row response, int carriers, int elementCount, Workspace space) {
    this.carriers = carriers;
    reference = response;
    elements =
        Stream.generate(() -> new StaticEchoes(carriers, space)).limit(elementCount).toList();
    equaliser = space.row(carriers);
    fromReference = space.row(carriers);
    fromSurveillance = space.row(carriers);
    precision = space.reals(carriers);

    distortion = space.reals(carriers);
    occupied = Math.max(1, countOccupied());
    derive(distortion, Collections.nCopies(elementCount, distortion));
  }

  private int countOccupied() {
    int count = 0;
    for (int n = 0; n < carriers; n++) {
      count += reference.power(n) > 0 ? 1 : 0;
    }
    return count;
  }

  /** 1 on each carrier that is in use. */
  Row occupiedCarriers(Workspace space) {
    Row row = space.row(carriers);
    for (int n = 0; n < carriers; n++) {
      row.set(n, precision[n] > 0 ? 1 : 0, 0);
    }
    return row;
  }

  double referencePower() {
    return ROWS.energy(reference) / occupied;
  }

  /**
   * The receiver's oscillator and clock leak a steady share a + b·n of each symbol to the carrier
   * so many places higher, on both channels. The surveillance's leak stays in its cells, and the
   * reference's is taken from them as distortion. These four rows span both, as matched cells. The
   * first is what the oscillator leaves, whose phase noise gives it another size in every block.
   *
   * <p>Unshifted, there is at most the static echoes' own shape. The fit of a block's gain takes
   * that share of each target too, and leaves a copy of them at its Doppler once it is subtracted.
   */
  List<Row> leaks(int element, int shift, Workspace space) {
    StaticEchoes echoes = elements.get(element);
    Row own = space.row(carriers);
    ROWS.weigh(echoes.response, echoes.weights, own);
    if (shift == 0) {
      return StaticEchoes.giveGain(ROWS.dot(own, echoes.response).re()) ? List.of(own) : List.of();
    }
    Row ratio = space.row(carriers);
    ROWS.multiply(own, equaliser, ratio);
    ROWS.weigh(ratio, distortion, ratio);
    Row taken = space.row(carriers);
    ratio.unwrapTo(shift, taken, taken.length());
    ROWS.multiply(taken, reference, taken);
    float[] ramp = space.shared(float[].class, List.of(ChannelModel.class, carriers), this::ramp);
    ROWS.scale(taken, Complex.real(-1), taken);
    ROWS.addScaled(own, Complex.ONE, taken);
    List<Row> leaks = List.of(taken, own, ratio, space.row(carriers));
    ROWS.weigh(own, ramp, leaks.get(2));
    ROWS.weigh(taken, ramp, leaks.get(3));
    return leaks;
  }

  private float[] ramp() {
    float[] ramp = new float[Row.padded(carriers)];
    for (int n = 0; n < carriers; n++) {
      ramp[n] = n - carriers / 2f;
    }
    return ramp;
  }

  StaticEchoes first() {
    return elements.get(0);
  }

  /** Takes in each carrier's noise, measured on a few blocks, after the two responses changed. */
  void setNoise(float[] ofReference, List<float[]> ofElements) {
    referenceNoise = Math.max(MIN_NOISE, Levels.median(ofReference, carriers));
    for (int e = 0; e < elements.size(); e++) {
      elements.get(e).noise = Math.max(MIN_NOISE, Levels.median(ofElements.get(e), carriers));
    }
    derive(ofReference, ofElements);
  }

  private void derive(float[] ofReference, List<float[]> ofElements) {
    for (int e = 0; e < elements.size(); e++) {
      float usual = (float) elements.get(e).noise;
      float[] noise = ofElements.get(e);
      float[] weights = elements.get(e).weights;
      for (int n = 0; n < carriers; n++) {
        weights[n] = reference.power(n) > 0 ? 1 / Math.max(usual, noise[n] / OUTLIER) : 0;
      }
    }
    Row surveillance = first().response;
    float[] weights = first().weights;
    float usualReference = (float) referenceNoise;

    float shared = (float) (meanDistortion / referencePower());
    float own = (float) (1 - meanDistortion) + MIN_NOISE;
    float help = combined ? 1 : 0;
    for (int n = 0; n < carriers; n++) {
      float power = reference.re(n) * reference.re(n) + reference.im(n) * reference.im(n);
      if (!(power > 0)) {
        continue;
      }
      float clutter =
          surveillance.re(n) * surveillance.re(n) + surveillance.im(n) * surveillance.im(n);
      float referenceWeight = 1 / Math.max(usualReference, ofReference[n] / OUTLIER);

      precision[n] = power * referenceWeight + help * clutter * weights[n];
      distortion[n] = shared * power / (shared * power + own);
      conjugate(reference, n, 1 / power, equaliser);
      conjugate(reference, n, referenceWeight / precision[n], fromReference);
      conjugate(surveillance, n, help * weights[n] / precision[n], fromSurveillance);
    }
  }

  private static void conjugate(Row row, int n, float factor, Row out) {
    out.set(n, factor * row.re(n), -factor * row.im(n));
  }
}
