package dev.tyto.cli.send;

import dev.tyto.radar.kernel.Row;
import dev.tyto.radar.sync.Channeliser;

/** Passes an unbroken run of one channel through a {@link Channeliser}, chunk by chunk. */
final class BandCutter {
  private final Channeliser channeliser;
  private final int factor;
  private final Row held;
  private final Row block;

  /** The place in the input of the first sample that is held, and how many are. */
  private long start;

  private int filled;
  private Row output = new Row(0);

  /** For a run that begins at this sample. What lies before it counts as silence. */
  BandCutter(Channeliser channeliser, long firstSample) {
    this.channeliser = channeliser;
    factor = channeliser.factor();
    held = new Row(Channeliser.SIZE * factor);
    block = new Row(held.length());
    start = (-Math.floorDiv(-firstSample, factor) - Channeliser.OVERLAP) * factor;
    filled = (int) (firstSample - start);
  }

  /** The place in the output of the next sample that it will give. */
  long nextOutput() {
    return start / factor + Channeliser.OVERLAP;
  }

  /** What the last call gave. */
  Row output() {
    return output;
  }

  /**
   * Takes the run's next samples, and returns how many more of the output are known.
   *
   * @param last whether they end the run, so that nothing is held back
   */
  int add(Row samples, int count, boolean last) {
    int most = (filled + count) / factor + Channeliser.HOP;
    output = output.length() < most ? new Row(most) : output;
    long wanted = -Math.floorDiv(-(start + filled + count), factor) - nextOutput();
    int made = 0;
    for (int taken = 0; taken < count || (last && made < wanted); ) {
      int run = Math.min(count - taken, held.length() - filled);
      samples.copyTo(taken, held, filled, run);
      taken += run;
      filled += run;
      if (filled == held.length() || last) {
        held.copyTo(0, block, 0, filled);
        block.clear(filled, block.length());
        channeliser.filter(block, start).copyTo(Channeliser.OVERLAP, output, made, Channeliser.HOP);
        made += Channeliser.HOP;
        int hop = Channeliser.HOP * factor;
        filled = Math.max(0, filled - hop);
        held.copyTo(hop, held, 0, filled);
        start += hop;
      }
    }
    return (int) Math.min(made, wanted);
  }
}
