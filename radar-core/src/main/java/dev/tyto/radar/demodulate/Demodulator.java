package dev.tyto.radar.demodulate;

import static dev.tyto.radar.kernel.Kernels.CELLS;
import static dev.tyto.radar.kernel.Kernels.ROWS;

import dev.tyto.radar.domain.Complex;
import dev.tyto.radar.kernel.CellKernels;
import dev.tyto.radar.kernel.Moments;
import dev.tyto.radar.kernel.Row;
import dev.tyto.radar.kernel.fft.Workspace;
import dev.tyto.radar.settings.Constellation;
import dev.tyto.radar.waveform.Mode.Pilots;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Decides a block's symbols, and takes their static echoes out of each element. */
final class Demodulator {
  /** A gain that is off by less than this share of the levels' spacing changes few decisions. */
  private static final double SETTLED_SPACINGS = 0.05;

  private static final int MAX_TRIES = 4;

  /** A block's gain is believed within this factor of the model's. */
  private static final double MAX_FADE = 8;

  /**
   * What one block showed, beyond the rows.
   *
   * @param gain of the reference, against the model
   * @param lateCells the block's delay against the model
   * @param precision the SNR behind that
   * @param decisionError its power, over what random cells would give
   * @param elements how each one's static echoes fitted
   */
  record Findings(
      Complex gain,
      double lateCells,
      double precision,
      double decisionError,
      List<StaticEchoes.Fit> elements) {
    /** The highest residual, over its usual noise. */
    double level() {
      return elements.stream().mapToDouble(StaticEchoes.Fit::level).max().orElseThrow();
    }
  }

  /** In: the reference's aligned carriers. Out: the equalised cells less their symbols. */
  final Row reference;

  final Row symbols;

  /** The symbols with the broadcast's own distortion, which every echo has too. */
  final Row sent;

  private final ChannelModel model;
  private final Row estimate;

  private final float[] noPilots;

  Demodulator(ChannelModel model, Workspace space) {
    this.model = model;
    reference = space.row(model.carriers);

    symbols = space.row(model.carriers);
    sent = space.row(model.carriers);
    estimate = space.row(model.carriers);

    noPilots = space.reals(model.carriers);
  }

  Findings demodulate(Constellation constellation, @Nullable Pilots pilots) {
    ROWS.multiply(reference, model.fromReference, estimate);
    if (model.combined) {
      ROWS.addProduct(model.first().cells, 0, model.fromSurveillance, estimate, 0);
    }
    Complex gain = Complex.ONE;
    Complex step =
        pilots == null ? gain : ROWS.moments(estimate, pilots.values(), model.precision).gain();
    float[] known = pilots == null ? noPilots : pilots.amplitudes();
    int side = constellation.side();
    double spacing = CellKernels.spacing(side);
    int half = Row.padded(model.carriers / 2 - Row.STEP / 2);
    Moments lower;
    Moments upper;
    int tries = 0;
    do {
      gain = bounded(gain.times(step));
      Complex back = gain.inverse();
      lower = CELLS.slice(estimate, back, side, known, model.precision, symbols, 0, half);
      upper =
          CELLS.slice(
              estimate, back, side, known, model.precision, symbols, half, symbols.length());
      step = lower.plus(upper).gain();
    } while (++tries < MAX_TRIES && step.minus(Complex.ONE).abs() > SETTLED_SPACINGS * spacing);
    gain = bounded(gain.times(step));
    Moments decided = lower.plus(upper);

    CELLS.distort(reference, model.equaliser, gain.inverse(), symbols, model.distortion, sent);
    List<StaticEchoes.Fit> fits = new ArrayList<>();
    for (StaticEchoes element : model.elements) {
      // Wrong decisions shrink the data and not the pilots, whose pattern would copy the clutter.
      fits.add(
          element.subtract(sent, gain, model.doubtful ? pilots : null, model.occupied, estimate));
    }
    return new Findings(
        gain,
        -2 * upper.cross().timesConj(lower.cross()).cycles(),
        decided.second(),
        decided.misfit(step) / decided.second() / (spacing * spacing / 6),
        fits);
  }

  private static Complex bounded(Complex gain) {
    return gain.unit().times(Math.max(1 / MAX_FADE, Math.min(MAX_FADE, gain.abs())));
  }
}
