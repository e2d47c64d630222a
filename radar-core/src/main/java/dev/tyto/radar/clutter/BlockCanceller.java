package dev.tyto.radar.clutter;

import static dev.tyto.radar.domain.Detection.LIGHT_MPS;
import static dev.tyto.radar.kernel.Kernels.ROWS;

import dev.tyto.radar.demodulate.ChannelFit;
import dev.tyto.radar.demodulate.ChannelModel;
import dev.tyto.radar.demodulate.Demodulator;
import dev.tyto.radar.demodulate.Demodulator.Findings;
import dev.tyto.radar.demodulate.DirectPaths;
import dev.tyto.radar.demodulate.GainSteps;
import dev.tyto.radar.demodulate.Outliers;
import dev.tyto.radar.demodulate.RangeOrigin;
import dev.tyto.radar.domain.Complex;
import dev.tyto.radar.kernel.Row;
import dev.tyto.radar.kernel.fft.Workspace;
import dev.tyto.radar.settings.Constellation;
import dev.tyto.radar.sync.BlockClock;
import dev.tyto.radar.sync.BlockShape;
import dev.tyto.radar.sync.BlockTransform;
import dev.tyto.radar.sync.ChannelPair;
import dev.tyto.radar.sync.Probe;
import dev.tyto.radar.sync.Reception;
import dev.tyto.radar.waveform.Lock;
import dev.tyto.radar.waveform.Mode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * Clutter removal for a broadcast that is demodulated. The channels are learned on a few blocks,
 * and then every block passes once, from samples to matched cells, while it is in the cache.
 */
public final class BlockCanceller {
  /** What this many leave of the static clutter is 15 dB under the noise. */
  private static final int TRAINING_BLOCKS = 32;

  /** The reference alone; both channels; both, with the distortion and without the bursts. */
  private static final int ROUNDS = 3;

  /** Beyond this decision error, one decision in five is wrong. */
  private static final double RELIABLE_ERROR = 0.55;

  /** Beyond this one, one in fifty is. */
  private static final double SURE_ERROR = 0.3;

  /** An echo this many carriers beyond the last shift loses 2 dB. */
  private static final double SHIFT_REACH = 0.4;

  /** Each shift costs two more transforms of every block. */
  private static final int MAX_SHIFTS = 8;

  private record Spectra(int start, Row reference, Row surveillance) {}

  private final ChannelPair pair;
  private final Reception air;
  private final Workspace space;
  private final Lock lock;
  private final Mode mode;
  private final int carriers;
  private final BlockTransform transform;
  private final ChannelModel model;
  private final Demodulator demodulator;
  private final List<Spectra> training = new ArrayList<>();
  private final Row reference;
  private final Row surveillance;
  private final BlockClock clock;

  /** The root of each carrier's weight. */
  private final float[] gains;

  private final RangeOrigin direct;
  private Constellation constellation;
  private double usualError = Double.POSITIVE_INFINITY;

  public BlockCanceller(ChannelPair pair, Lock lock) {
    this.pair = pair;
    this.lock = lock;
    air = pair.air();
    space = air.space();
    mode = lock.mode();
    carriers = mode.shape().carriers();
    transform = new BlockTransform(mode.shape(), lock.timing(), space);
    model = new ChannelModel(lock.response(), carriers, space);
    demodulator = new Demodulator(model, space);
    reference = space.row(carriers);
    surveillance = space.row(carriers);
    constellation = mode.constellations().get(0);
    gains = space.reals(carriers);
    clock = new BlockClock(lock.timing(), mode.start(TRAINING_BLOCKS / 4), 1);
    train();
    direct = RangeOrigin.find(model, training.size(), space);
  }

  /** The surveillance's power over what the static echoes leave of it. */
  public double suppression() {
    return 1 + model.clutterPower() / model.surveillanceNoise;
  }

  /** The share of an echo's power that the blocks' windows take in, at this delay. */
  public double share(double delaySeconds) {
    BlockShape shape = mode.shape();
    double outside = (delaySeconds * mode.sampleRateHz() - shape.prefix()) / shape.fftSize();
    double inside = Math.max(0, 1 - Math.max(0, outside));
    return inside * inside * shape.fftSize() / shape.period();
  }

  /** What the training blocks show of the broadcast, for a grid that was made without them. */
  public Cancelled describe(CellGrid grid, double suppression) {
    double rate = air.sampleRateHz();
    return new Cancelled(
        grid,
        mode.describe(usualError < RELIABLE_ERROR ? constellation : null),
        model.referencePower() / model.referenceNoise,
        lock.timing().offset() * rate,
        (clock.ratio() * mode.sampleRateHz() / rate - 1) * 1e6,
        suppression,
        DirectPaths.find(model, direct.delay(), rate / transform.usefulSamples(), space));
  }

  public Cancelled cancel(double maxDelaySeconds, double maxRateMps) {
    for (int n = 0; n < carriers; n++) {
      gains[n] = (float) Math.sqrt(model.weights[n]);
    }

    List<CellGrid.Block> blocks = pass(clock.copy(), -1, -1);
    Collections.reverse(blocks);
    blocks.addAll(pass(clock, 0, 1));

    double rate = air.sampleRateHz();
    double useful = transform.usefulSamples();
    double offsetHz = lock.timing().offset() * rate;
    // An offset that the oscillator's error can explain is no part of the broadcast's frequency.
    boolean mistuned =
        Math.abs(offsetHz - air.offsetHz()) < Probe.MAX_CLOCK_ERROR * pair.frequencyHz();
    double middleHz = (mode.shape().firstCarrier() + (carriers - 1) / 2.0) * rate / useful;

    double frequencyHz = pair.frequencyHz() + (mistuned ? air.offsetHz() : offsetHz) + middleHz;
    double spacingHz = rate / useful;
    double wantedHz = maxRateMps * frequencyHz / LIGHT_MPS;
    // Always one shift, so that a fast echo is known for what it is, and not taken for its alias.
    int shifts =
        (int) Math.max(1, Math.min(MAX_SHIFTS, Math.ceil(wantedHz / spacingHz - SHIFT_REACH)));
    return describe(
        new CellGrid(
            blocks,
            mode.meanPeriod() * clock.ratio() / rate,
            carriers,
            spacingHz,
            frequencyHz,
            direct.delay() * useful / rate + pair.fractionalSkewSeconds(),
            maxDelaySeconds,
            Math.min(wantedHz, (shifts + SHIFT_REACH) * spacingHz),
            shifts),
        suppression());
  }

  private void train() {
    for (int block = 0; block < TRAINING_BLOCKS; block++) {
      int start = transform.windowStart(clock.position(mode.start(block)));
      if (block > TRAINING_BLOCKS / 4
          && !(isInWindow(start) && centre(start) < air.first() + air.count())) {
        break;
      }
      training.add(read(start, space.unclearedRow(carriers), space.unclearedRow(carriers)));
    }
    constellation = chooseConstellation();
    for (int round = 0; round < ROUNDS; round++) {
      ChannelFit fit = new ChannelFit(model, space);
      Follower follower = new Follower(clock);
      for (int block = 0; block < training.size(); block++) {
        Findings findings = follower.demodulate(block, training.get(block));
        follower.steer(block, findings, round == 0 ? 1 : findings.precision());
        double weight = round == 0 ? 1 : Outliers.weight(findings.level());
        fit.add(demodulator, findings, weight * weight);
      }
      usualError = fit.meanDecisionError();
      // Unreliable decisions would follow the surveillance channel, and swallow its targets.
      model.combined = round == 0 || (model.combined && usualError < RELIABLE_ERROR);
      model.doubtful = round > 0 && usualError > SURE_ERROR;
      fit.correct();
    }
  }

  /** QAM is never far from QPSK's points, so QPSK must fit well, and not merely best. */
  private Constellation chooseConstellation() {
    Constellation best = constellation;
    double least = Double.POSITIVE_INFINITY;
    for (Constellation tried : mode.constellations()) {
      constellation = tried;
      double error = new Follower(clock).demodulate(0, training.get(0)).decisionError();
      if (error < least && (tried != Constellation.QPSK || error < RELIABLE_ERROR)) {
        least = error;
        best = tried;
      }
    }
    return best;
  }

  /** The CPI's blocks from this one on, in one direction. A block is where its centre is. */
  private List<CellGrid.Block> pass(BlockClock clock, int first, int direction) {
    List<CellGrid.Block> blocks = new ArrayList<>();
    Follower follower = new Follower(clock);
    for (int block = first; ; block += direction) {
      boolean trained = block >= 0 && block < training.size();
      int start =
          trained
              ? training.get(block).start()
              : transform.windowStart(clock.position(mode.start(block)));
      double place = (centre(start) - air.first()) / air.count();
      if (direction > 0 ? !(place < 1) : !(place >= 0)) {
        return blocks;
      }
      if (place < 0 || place >= 1 || !isInWindow(start)) {
        continue;
      }
      double position = clock.position(mode.start(block));
      Findings findings =
          follower.demodulate(
              block, trained ? training.get(block) : read(start, reference, surveillance));
      if (!trained) {
        follower.steer(block, findings, findings.precision());
      }
      if (direct.shape() != null) {
        ROWS.multiply(demodulator.sent, direct.shape(), demodulator.sent);
      }
      CellGrid.Block cells =
          CellGrid.Block.blank(
              centre(start) / air.sampleRateHz(),
              (centre(start) - 0.5 - position) / transform.usefulSamples(),
              carriers,
              space);
      cells.fill(
          demodulator.surveillance,
          demodulator.sent,
          gains,
          Outliers.limit(findings.level()),
          findings.surveillanceGain().unit().conj().times(Outliers.weight(findings.level())),
          follower.step);
      blocks.add(cells);
    }
  }

  private double centre(int start) {
    return start + transform.windowSamples() / 2.0;
  }

  private boolean isInWindow(int start) {
    int skew = pair.wholeSkew();
    return start + Math.min(0, skew) >= 0
        && start + Math.max(0, skew) + transform.windowSamples() <= air.reference().count();
  }

  private Spectra read(int start, Row ofReference, Row ofSurveillance) {
    transform.transform(air.reference(), start, ofReference);
    transform.transform(pair.surveillance(), start + pair.wholeSkew(), ofSurveillance);
    return new Spectra(start, ofReference, ofSurveillance);
  }

  /** Carries the timing and each channel's phase from one block to the next. */
  private final class Follower {
    private final BlockClock clock;
    private Complex referencePhase = Complex.ONE;
    private Complex surveillancePhase = Complex.ONE;
    private final GainSteps referenceSteps = new GainSteps(1);
    private final GainSteps surveillanceSteps = new GainSteps(1);

    /** By what factor the surveillance's gain stepped in the last block. */
    double step = 1;

    Follower(BlockClock clock) {
      this.clock = clock;
    }

    Findings demodulate(int block, Spectra spectra) {
      double position = clock.position(mode.start(block));
      Complex back = Complex.turn(-mode.turn(block));
      ROWS.rotate(
          spectra.reference(),
          transform.alignment(
              spectra.start(),
              position,
              back.timesConj(referencePhase).times(1 / referenceSteps.level())),
          demodulator.reference);
      ROWS.rotate(
          spectra.surveillance(),
          transform.alignment(
              spectra.start(),
              position,
              back.timesConj(surveillancePhase).times(1 / surveillanceSteps.level())),
          demodulator.surveillance);
      Findings findings = demodulator.demodulate(constellation, mode.pilots(block));
      double level = surveillanceSteps.level();
      surveillanceSteps.follow(level * findings.surveillanceGain().abs(), findings.clutterSnr());
      step = surveillanceSteps.level() / level;
      referenceSteps.follow(referenceSteps.level() * findings.gain().abs(), findings.precision());
      if (isSound(findings)) {
        referencePhase = referencePhase.times(findings.gain()).unit();
        surveillancePhase = surveillancePhase.times(findings.surveillanceGain()).unit();
      }
      return findings;
    }

    void steer(int block, Findings findings, double weight) {
      if (isSound(findings)) {
        clock.observe(
            mode.start(block), findings.lateCells() * transform.usefulSamples() / carriers, weight);
      }
    }

    /** A burst or a dropout must not throw the followers off. */
    private boolean isSound(Findings findings) {
      return findings.decisionError() < 2 * usualError + 0.1;
    }
  }
}
