package dev.tyto.radar.demodulate;

import static dev.tyto.radar.kernel.Kernels.ROWS;

import dev.tyto.radar.demodulate.Demodulator.Findings;
import dev.tyto.radar.domain.Complex;
import dev.tyto.radar.kernel.Moments;
import dev.tyto.radar.kernel.Row;
import dev.tyto.radar.kernel.fft.Workspace;

/** One round of reweighted least squares on each carrier: corrects the model by its residuals. */
public final class ChannelFit {
  private final ChannelModel model;
  private final Row referenceCross;
  private final Row surveillanceCross;
  private final float[] referenceLeft;
  private final float[] surveillanceLeft;
  private final float[] energy;
  private final Row product;

  private double blocks;
  private double distortionCross;
  private double distortionEnergy;
  private double decisionError;

  public ChannelFit(ChannelModel model, Workspace space) {
    this.model = model;
    referenceCross = space.row(model.carriers);
    surveillanceCross = space.row(model.carriers);
    referenceLeft = space.reals(model.carriers);
    surveillanceLeft = space.reals(model.carriers);
    energy = space.reals(model.carriers);
    product = space.row(model.carriers);
  }

  public void add(Demodulator block, Findings findings, double weight) {
    Complex back = findings.surveillanceGain().unit().conj().times(weight);
    blocks += weight;
    decisionError += weight * findings.decisionError();
    ROWS.addPower(block.symbols, 0, (float) weight, energy);
    ROWS.addPower(block.reference, 0, (float) weight, referenceLeft);
    ROWS.addPower(block.surveillance, 0, (float) weight, surveillanceLeft);
    ROWS.multiplyConj(block.reference, 0, block.symbols, product);
    ROWS.addScaled(product, Complex.real(weight), referenceCross);
    ROWS.multiplyConj(block.surveillance, 0, block.sent, product);
    ROWS.addScaled(product, back, surveillanceCross);
    ROWS.multiply(block.reference, model.surveillance, product);
    Moments distortion = ROWS.moments(block.surveillance, product, model.weights);
    distortionCross += distortion.cross().times(back).re();
    distortionEnergy += weight * distortion.second();
  }

  public double meanDecisionError() {
    return decisionError / blocks;
  }

  public void correct() {
    float freedom = (float) Math.max(1, blocks - 1);
    for (int n = 0; n < model.carriers; n++) {
      float re = model.reference.re[n];
      float im = model.reference.im[n];
      float power = re * re + im * im;
      float share = power > 0 && energy[n] > 0 ? 1 / energy[n] : 0;
      model.reference.re[n] += share * (re * referenceCross.re[n] - im * referenceCross.im[n]);
      model.reference.im[n] += share * (re * referenceCross.im[n] + im * referenceCross.re[n]);
      model.surveillance.re[n] += share * surveillanceCross.re[n];
      model.surveillance.im[n] += share * surveillanceCross.im[n];
      referenceLeft[n] =
          power * (referenceLeft[n] - share * (float) referenceCross.power(n)) / freedom;
      surveillanceLeft[n] =
          (surveillanceLeft[n] - share * (float) surveillanceCross.power(n)) / freedom;
    }
    if (distortionEnergy > 0) {
      model.meanDistortion =
          Math.max(0, Math.min(1, model.meanDistortion + distortionCross / distortionEnergy));
    }
    model.setNoise(referenceLeft, surveillanceLeft);
  }
}
