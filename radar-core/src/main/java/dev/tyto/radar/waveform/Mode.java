package dev.tyto.radar.waveform;

import dev.tyto.radar.kernel.Row;
import dev.tyto.radar.settings.Constellation;
import dev.tyto.radar.settings.Waveform;
import dev.tyto.radar.sync.BlockShape;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A broadcast's blocks and what their cells may hold. Blocks before block 0 count downwards. */
public interface Mode {
  Waveform waveform();

  BlockShape shape();

  double sampleRateHz();

  /** Those that the data may use, smallest first. */
  List<Constellation> constellations();

  /** For people to read. The constellation is null if it could not be told. */
  String describe(@Nullable Constellation constellation);

  /** From block 0 to this one, in the broadcast's own samples. */
  default double start(int block) {
    return (double) block * shape().period();
  }

  /** The mean distance between blocks, with a pause counted as a block. */
  default double meanPeriod() {
    return shape().period();
  }

  /** The delays that can be searched: the prefix, or as far as an echo loses 2.5 dB beyond it. */
  default double reachSeconds() {
    return Math.max(shape().prefix(), shape().fftSize() / 4) / sampleRateHz();
  }

  /** By how many cycles this block's constellation is turned. */
  default double turn(int block) {
    return 0;
  }

  /** Null if the block has none. */
  default @Nullable Pilots pilots(int block) {
    return null;
  }

  static String name(@Nullable Constellation constellation) {
    if (constellation == null) {
      return "constellation unclear";
    }
    int points = constellation.side() * constellation.side();
    return points == 4 ? "QPSK" : points + "-QAM";
  }

  /**
   * A block's cells that hold no data.
   *
   * @param amplitudes of each cell that is real, whether or not its sign is known
   * @param values of those whose sign is known
   */
  @SuppressWarnings("ArrayRecordComponent")
  record Pilots(float[] amplitudes, Row values) {}
}
