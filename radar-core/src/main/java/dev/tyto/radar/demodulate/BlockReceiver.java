package dev.tyto.radar.demodulate;

import static dev.tyto.radar.kernel.Kernels.ROWS;

import dev.tyto.radar.demodulate.Demodulator.Findings;
import dev.tyto.radar.domain.Complex;
import dev.tyto.radar.domain.DirectPath;
import dev.tyto.radar.kernel.Row;
import dev.tyto.radar.kernel.fft.Workspace;
import dev.tyto.radar.settings.Constellation;
import dev.tyto.radar.sync.BlockClock;
import dev.tyto.radar.sync.BlockTransform;
import dev.tyto.radar.sync.Channels;
import dev.tyto.radar.sync.Reception;
import dev.tyto.radar.waveform.Lock;
import dev.tyto.radar.waveform.Mode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;

/**
 * Demodulates a broadcast that is locked. The channels are learned on a few blocks, and then every
 * block passes once, from its samples to its reader, while it is in the cache.
 */
public final class BlockReceiver {
  /** What this many leave of the static clutter is 15 dB under the noise. */
  private static final int TRAINING_BLOCKS = 32;

  /** The reference alone; both channels; both, with the distortion and without the bursts. */
  private static final int ROUNDS = 3;

  /** Beyond this decision error, one decision in five is wrong. */
  private static final double RELIABLE_ERROR = 0.55;

  /** Beyond this one, one in fifty is. */
  private static final double SURE_ERROR = 0.3;

  /**
   * One block. Its rows serve for the next block too.
   *
   * @param seconds the middle of its FFT window, from the start of the CPI's window
   * @param windowCycles that middle from the symbol's start, in cycles of the carriers' spacing
   * @param level the highest residual's power, over its usual noise
   */
  public record Block(
      double seconds, double windowCycles, Row sent, List<Residual> residuals, double level) {}

  /**
   * What the static echoes leave of an element's cells.
   *
   * @param correction what it must be multiplied by, for its tuner's phase and steps of gain
   * @param noise its usual power, over the first element's
   */
  public record Residual(Row cells, Complex correction, double noise) {}

  private record Spectra(int start, Row reference, List<Row> surveillance) {}

  private final Channels channels;
  private final Reception air;
  private final Workspace space;
  private final Lock lock;
  private final Mode mode;
  private final int carriers;
  private final BlockTransform transform;
  private final ChannelModel model;
  private final Demodulator demodulator;
  private final List<Spectra> training = new ArrayList<>();

  private final BlockClock clock;

  private final RangeOrigin direct;
  private Constellation constellation;
  private double usualError = Double.POSITIVE_INFINITY;

  public BlockReceiver(Channels channels, Lock lock) {
    this.channels = channels;
    this.lock = lock;
    air = channels.air();
    space = air.space();
    mode = lock.mode();
    carriers = mode.shape().carriers();
    transform = new BlockTransform(mode.shape(), lock.timing(), space);
    model = new ChannelModel(lock.response(), carriers, channels.surveillance().size(), space);
    demodulator = new Demodulator(model, space);

    constellation = mode.constellations().get(0);

    clock = new BlockClock(lock.timing(), mode.start(TRAINING_BLOCKS / 4), 1);
    train();
    direct = RangeOrigin.find(model, training.size(), space);
  }

  /** The surveillance's power over what the static echoes leave of it. */
  public double suppression() {
    return 1 + ROWS.energy(model.first().response) / model.occupied / model.first().noise;
  }

  /** For people to read. */
  public String describe() {
    return mode.describe(usualError < RELIABLE_ERROR ? constellation : null);
  }

  public double referenceSnr() {
    return model.referencePower() / model.referenceNoise;
  }

  /** The receiver's samples to one of the broadcast's, as far as the blocks have been followed. */
  public double clockRatio() {
    return clock.ratio();
  }

  public double spacingHz() {
    return air.sampleRateHz() / transform.usefulSamples();
  }

  /** The direct path's delay in the cells. */
  public double originSeconds() {
    return direct.delay() / spacingHz() + channels.fractionalSkewSeconds();
  }

  public List<DirectPath> directPaths() {
    return DirectPaths.find(model, channels.beam(), direct.delay(), spacingHz(), space);
  }

  /** See {@link ChannelModel#leaks}. */
  public List<Row> leaks(int element, int shift) {
    return model.leaks(element, shift, space);
  }

  /**
   * The root of each carrier's weight: that of the element on which it is worst, as the first's.
   */
  public float[] gains() {
    float[] gains = space.reals(carriers);
    Arrays.fill(gains, 0, carriers, Float.MAX_VALUE);
    for (StaticEchoes element : model.elements) {
      double noise = element.noise / model.first().noise;
      for (int n = 0; n < carriers; n++) {
        gains[n] = Math.min(gains[n], (float) Math.sqrt(element.weights[n] * noise));
      }
    }
    return gains;
  }

  /** What the reader makes of each of the CPI's blocks, in order of time. Call it once. */
  public <T> List<T> read(Function<Block, T> reader) {
    List<T> results = pass(clock.copy(), -1, -1, reader);
    Collections.reverse(results);
    results.addAll(pass(clock, 0, 1, reader));
    return results;
  }

  private void train() {
    for (int block = 0; block < TRAINING_BLOCKS; block++) {
      int start = transform.windowStart(clock.position(mode.start(block)));
      if (block > TRAINING_BLOCKS / 4
          && !(isInWindow(start) && centre(start) < air.first() + air.count())) {
        break;
      }
      training.add(transform(start, blank()));
    }
    constellation = chooseConstellation();
    for (int round = 0; round < ROUNDS; round++) {
      ChannelFit fit = new ChannelFit(model, !channels.beam(), space);
      Follower follower = new Follower(clock);
      for (int block = 0; block < training.size(); block++) {
        Findings findings = follower.demodulate(block, training.get(block));
        follower.steer(block, findings, round == 0 ? 1 : findings.precision());
        double weight = round == 0 ? 1 : Outliers.weight(findings.level());
        fit.add(demodulator, findings, weight * weight);
      }
      usualError = fit.meanDecisionError();
      // Unreliable decisions would follow the surveillance channel, and swallow its targets.
      model.combined =
          round == 0 ? !channels.beam() : model.combined && usualError < RELIABLE_ERROR;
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
  private <T> List<T> pass(BlockClock clock, int first, int direction, Function<Block, T> reader) {
    List<T> blocks = new ArrayList<>();
    Spectra rows = blank();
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
          follower.demodulate(block, trained ? training.get(block) : transform(start, rows));
      if (!trained) {
        follower.steer(block, findings, findings.precision());
      }
      if (direct.shape() != null) {
        ROWS.multiply(demodulator.sent, direct.shape(), demodulator.sent);
      }
      blocks.add(
          reader.apply(
              new Block(
                  centre(start) / air.sampleRateHz(),
                  (centre(start) - 0.5 - position) / transform.usefulSamples(),
                  demodulator.sent,
                  follower.residuals,
                  findings.level())));
    }
  }

  private double centre(int start) {
    return start + transform.windowSamples() / 2.0;
  }

  private boolean isInWindow(int start) {
    int skew = channels.wholeSkew();
    return start + Math.min(0, skew) >= 0
        && start + Math.max(0, skew) + transform.windowSamples() <= air.reference().count();
  }

  private Spectra blank() {
    return new Spectra(
        0,
        space.unclearedRow(carriers),
        model.elements.stream().map(unused -> space.unclearedRow(carriers)).toList());
  }

  private Spectra transform(int start, Spectra rows) {
    transform.transform(air.reference(), start, rows.reference());
    for (int e = 0; e < rows.surveillance().size(); e++) {
      transform.transform(
          channels.surveillance().get(e), start + channels.wholeSkew(), rows.surveillance().get(e));
    }
    return new Spectra(start, rows.reference(), rows.surveillance());
  }

  /** One tuner's phase and gain, as the blocks so far have shown them. */
  private static final class Tuner {
    private final GainSteps steps = new GainSteps(1);
    private Complex phase = Complex.ONE;

    /** What undoes both. */
    Complex inverse() {
      return phase.conj().times(1 / steps.level());
    }

    /** Takes a block's gain after that, and returns what undoes the rest. */
    Complex follow(Complex gain, double snr, boolean sound) {
      double level = steps.level();
      steps.follow(level * gain.abs(), snr);
      phase = sound ? phase.times(gain).unit() : phase;
      return gain.unit().conj().times(level / steps.level());
    }
  }

  /** Carries the timing and each tuner's state from one block to the next. */
  private final class Follower {
    private final BlockClock clock;
    private final Tuner reference = new Tuner();
    private final List<Tuner> elements =
        model.elements.stream().map(unused -> new Tuner()).toList();

    /** The last block's. */
    final List<Residual> residuals = new ArrayList<>();

    Follower(BlockClock clock) {
      this.clock = clock;
    }

    Findings demodulate(int block, Spectra spectra) {
      double position = clock.position(mode.start(block));
      Complex back = Complex.turn(-mode.turn(block));
      ROWS.rotate(
          spectra.reference(),
          transform.alignment(spectra.start(), position, back.times(reference.inverse())),
          demodulator.reference);
      for (int e = 0; e < elements.size(); e++) {
        ROWS.rotate(
            spectra.surveillance().get(e),
            transform.alignment(spectra.start(), position, back.times(elements.get(e).inverse())),
            model.elements.get(e).cells);
      }
      Findings findings = demodulator.demodulate(constellation, mode.pilots(block));
      reference.follow(findings.gain(), findings.precision(), isSound(findings));
      residuals.clear();
      for (int e = 0; e < elements.size(); e++) {
        StaticEchoes.Fit fit = findings.elements().get(e);
        StaticEchoes element = model.elements.get(e);
        residuals.add(
            new Residual(
                element.cells,
                elements.get(e).follow(fit.gain(), fit.snr(), isSound(findings)),
                element.noise / model.first().noise));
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
