package dev.tyto.radar.demodulate;

import static dev.tyto.radar.kernel.Kernels.ROWS;

import dev.tyto.radar.demodulate.Demodulator.Findings;
import dev.tyto.radar.domain.Complex;
import dev.tyto.radar.kernel.Moments;
import dev.tyto.radar.kernel.Row;
import dev.tyto.radar.kernel.fft.Workspace;
import java.util.List;

/** One round of reweighted least squares on each carrier: corrects the model by its residuals. */
final class ChannelFit {
  private final ChannelModel model;
  private final boolean independent;
  private final Row referenceCross;
  private final List<Row> elementCross;
  private final float[] referenceLeft;
  private final List<float[]> elementLeft;
  private final float[] energy;
  private final Row product;

  private double blocks;
  private double distortionCross;
  private double distortionEnergy;
  private double decisionError;

  /** Only a reference whose noise is {@code independent} of the surveillance's shows distortion. */
  ChannelFit(ChannelModel model, boolean independent, Workspace space) {
    this.independent = independent;
    this.model = model;
    referenceCross = space.row(model.carriers);
    elementCross = model.elements.stream().map(unused -> space.row(model.carriers)).toList();
    referenceLeft = space.reals(model.carriers);
    elementLeft = model.elements.stream().map(unused -> space.reals(model.carriers)).toList();
    energy = space.reals(model.carriers);
    product = space.row(model.carriers);
  }

  void add(Demodulator block, Findings findings, double weight) {

    blocks += weight;
    decisionError += weight * findings.decisionError();
    ROWS.addPower(block.symbols, 0, (float) weight, energy);
    ROWS.addPower(block.reference, 0, (float) weight, referenceLeft);

    ROWS.multiplyConj(block.reference, 0, block.symbols, product);
    ROWS.addScaled(product, Complex.real(weight), referenceCross);
    for (int e = 0; e < elementCross.size(); e++) {
      StaticEchoes element = model.elements.get(e);
      Complex back = findings.elements().get(e).gain().unit().conj().times(weight);
      ROWS.addPower(element.cells, 0, (float) weight, elementLeft.get(e));
      ROWS.multiplyConj(element.cells, 0, block.sent, product);
      ROWS.addScaled(product, back, elementCross.get(e));
      if (e == 0 && independent) {
        ROWS.multiply(block.reference, element.response, product);
        Moments distortion = ROWS.moments(element.cells, product, element.weights);
        distortionCross += distortion.cross().times(back).re();
        distortionEnergy += weight * distortion.second();
      }
    }
  }

  double meanDecisionError() {
    return decisionError / blocks;
  }

  void correct() {
    float[] shares = new float[model.carriers];
    float freedom = (float) Math.max(1, blocks - 1);
    for (int n = 0; n < model.carriers; n++) {
      float re = model.reference.re(n);
      float im = model.reference.im(n);
      float power = re * re + im * im;
      float share = power > 0 && energy[n] > 0 ? 1 / energy[n] : 0;
      model.reference.add(
          n,
          share * (re * referenceCross.re(n) - im * referenceCross.im(n)),
          share * (re * referenceCross.im(n) + im * referenceCross.re(n)));

      referenceLeft[n] =
          power * (referenceLeft[n] - share * (float) referenceCross.power(n)) / freedom;
      shares[n] = share;
    }
    for (int e = 0; e < elementCross.size(); e++) {
      Row cross = elementCross.get(e);
      Row response = model.elements.get(e).response;
      float[] left = elementLeft.get(e);
      for (int n = 0; n < model.carriers; n++) {
        response.add(n, shares[n] * cross.re(n), shares[n] * cross.im(n));
        left[n] = (left[n] - shares[n] * (float) cross.power(n)) / freedom;
      }
    }
    if (distortionEnergy > 0) {
      model.meanDistortion =
          Math.max(0, Math.min(1, model.meanDistortion + distortionCross / distortionEnergy));
    }
    model.setNoise(referenceLeft, elementLeft);
  }
}
