package dev.tyto.radar.clutter;

import static dev.tyto.radar.domain.Detection.LIGHT_MPS;

import dev.tyto.radar.demodulate.BlockReceiver;
import dev.tyto.radar.demodulate.Outliers;
import dev.tyto.radar.sync.BlockShape;
import dev.tyto.radar.sync.Channels;
import dev.tyto.radar.sync.Probe;
import dev.tyto.radar.sync.Reception;
import dev.tyto.radar.waveform.Lock;
import java.util.List;

/** Clutter removal for a broadcast that is locked: by its symbols, where those reach far enough. */
public final class BlockCanceller {
  /** An echo this many carriers beyond the last shift loses 2 dB. */
  private static final double SHIFT_REACH = 0.4;

  /** Each shift costs two more transforms of every block. */
  private static final int MAX_SHIFTS = 8;

  /** The blocks serve while the furthest echo keeps this share of a near one's power. */
  private static final double MIN_FAR_SHARE = 0.25;

  /** They cost less than batches, and are clean of the reference's multipath: worth 3 dB. */
  private static final double BLOCKS_WORTH = 2;

  private final Channels channels;
  private final Lock lock;
  private final BlockReceiver receiver;

  private BlockCanceller(Channels channels, Lock lock) {
    this.channels = channels;
    this.lock = lock;
    receiver = new BlockReceiver(channels, lock);
  }

  /**
   * Beyond the prefix an echo lies partly in the next block, so it is weaker, and clutter from
   * there is noise. Where that costs too much, the raw reference serves instead, unless the
   * estimator needs the blocks.
   */
  public static Cancelled cancel(Channels channels, Lock lock, Reach reach, boolean blocksOnly) {
    BlockCanceller blocks = new BlockCanceller(channels, lock);
    double share = blocks.share(reach.delaySeconds());
    if (share < 1 && !blocksOnly) {
      BatchEca batches = new BatchEca(channels, reach);
      if (share <= MIN_FAR_SHARE
          || BLOCKS_WORTH * share * blocks.receiver.suppression() <= batches.trySuppression()) {
        Cancelled raw = batches.cancel();
        return blocks.describe(raw.grids(), raw.emptyModes(), raw.suppression());
      }
    }
    return blocks.describe(blocks.grids(reach), 0, blocks.receiver.suppression());
  }

  /** The share of an echo's power that the blocks' windows take in, at this delay. */
  private double share(double delaySeconds) {
    BlockShape shape = lock.mode().shape();
    double outside = (delaySeconds * lock.mode().sampleRateHz() - shape.prefix()) / shape.fftSize();
    double inside = Math.max(0, 1 - Math.max(0, outside));
    return inside * inside;
  }

  private Cancelled describe(List<CellGrid> grids, int emptyModes, double suppression) {
    double rate = channels.air().sampleRateHz();
    return new Cancelled(
        grids,
        emptyModes,
        receiver.describe(),
        receiver.referenceSnr(),
        lock.timing().offset() * rate,
        (receiver.clockRatio() * lock.mode().sampleRateHz() / rate - 1) * 1e6,
        suppression,
        receiver.directPaths());
  }

  private List<CellGrid> grids(Reach reach) {
    Reception air = channels.air();
    float[] gains = receiver.gains();
    List<List<CellGrid.Block>> times =
        receiver.read(
            block ->
                CellGrid.Block.weigh(
                    block,
                    gains,
                    Outliers.limit(block.level()),
                    Outliers.weight(block.level()),
                    air.space()));

    BlockShape shape = lock.mode().shape();
    double spacingHz = receiver.spacingHz();
    double offsetHz = lock.timing().offset() * air.sampleRateHz();
    // An offset that the oscillator's error can explain is no part of the broadcast's frequency.
    boolean mistuned =
        Math.abs(offsetHz - air.offsetHz()) < Probe.MAX_CLOCK_ERROR * channels.frequencyHz();
    double middleHz = (shape.firstCarrier() + (shape.carriers() - 1) / 2.0) * spacingHz;
    double frequencyHz = channels.frequencyHz() + (mistuned ? air.offsetHz() : offsetHz) + middleHz;
    double wantedHz = reach.rateMps() * frequencyHz / LIGHT_MPS;
    // Always one shift, so that a fast echo is known for what it is, and not taken for its alias.
    int shifts =
        (int) Math.max(1, Math.min(MAX_SHIFTS, Math.ceil(wantedHz / spacingHz - SHIFT_REACH)));
    return CellGrid.ofElements(
        times,
        channels.surveillance().size(),
        (element, blocks) ->
            new CellGrid(
                blocks,
                lock.mode().meanPeriod() * receiver.clockRatio() / air.sampleRateHz(),
                shape.carriers(),
                spacingHz,
                frequencyHz,
                receiver.originSeconds(),
                reach.delaySeconds(),
                Math.min(wantedHz, (shifts + SHIFT_REACH) * spacingHz),
                shifts,
                shift -> receiver.leaks(element, shift)));
  }
}
