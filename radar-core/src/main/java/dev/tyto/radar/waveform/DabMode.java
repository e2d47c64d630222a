package dev.tyto.radar.waveform;

import dev.tyto.radar.settings.Constellation;
import dev.tyto.radar.settings.Waveform;
import dev.tyto.radar.sync.BlockShape;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * DAB's mode I, with a phase reference symbol as block 0. Its differential QPSK is decided as
 * coherent QPSK that turns by an eighth with each block, so a wrong decision does not spread.
 */
public record DabMode() implements Mode {
  static final BlockShape SHAPE =
      BlockShape.centred(DabFrame.FFT_SIZE, DabFrame.PREFIX, DabFrame.CARRIERS);

  @Override
  public Waveform waveform() {
    return Waveform.DAB;
  }

  @Override
  public BlockShape shape() {
    return SHAPE;
  }

  @Override
  public double sampleRateHz() {
    return DabFrame.SAMPLE_RATE_HZ;
  }

  @Override
  public List<Constellation> constellations() {
    return List.of(Constellation.QPSK);
  }

  @Override
  public String describe(@Nullable Constellation constellation) {
    return "mode I";
  }

  @Override
  public double start(int block) {
    return (double) block * SHAPE.period()
        + (double) Math.floorDiv(block, DabFrame.BLOCKS) * DabFrame.NULL_SAMPLES;
  }

  @Override
  public double meanPeriod() {
    return DabFrame.MEAN_PERIOD;
  }

  /** The phase reference lies on the axes, an eighth of a turn from QPSK. */
  @Override
  public double turn(int block) {
    return (block & 1) == 0 ? 0.125 : 0;
  }
}
