package dev.tyto.radar.sync;

import static dev.tyto.radar.kernel.Kernels.ROWS;

import dev.tyto.radar.domain.Complex;
import dev.tyto.radar.kernel.Row;
import dev.tyto.radar.kernel.fft.Workspace;
import dev.tyto.radar.kernel.samples.Channel;
import java.util.ArrayList;
import java.util.List;

/** The carriers of the reference's first few blocks, under a timing that is being tried. */
public record Probe(BlockShape shape, Timing timing, List<Row> blocks, Workspace space) {
  /** The worst crystals in receivers are this far off. */
  public static final double MAX_CLOCK_ERROR = 150e-6;

  public static Probe take(
      Channel channel, BlockShape shape, Timing timing, int count, Workspace space) {
    BlockTransform transform = new BlockTransform(shape, timing, space);
    List<Row> blocks = new ArrayList<>();
    for (int block = 0; block < count; block++) {
      double position = timing.position() + block * shape.period() * timing.ratio();
      int start = transform.windowStart(position);
      Row row = space.unclearedRow(shape.carriers());
      transform.transform(channel, start, row);
      ROWS.rotate(row, transform.alignment(start, position, Complex.ONE), row);
      blocks.add(row);
    }
    return new Probe(shape, timing, blocks, space);
  }

  /** Raises every cell to its fourth power, which is the same for all four turns of a symbol. */
  public Probe stripped() {
    for (Row block : blocks) {
      ROWS.multiply(block, block, block);
      ROWS.multiply(block, block, block);
    }
    return this;
  }

  /** On each carrier, the sum of each cell times the conjugate of the one before it. */
  public Row steps() {
    Row sum = space.row(shape.carriers());
    Row step = space.unclearedRow(shape.carriers());
    for (int block = 1; block < blocks.size(); block++) {
      ROWS.multiplyConj(blocks.get(block), 0, blocks.get(block - 1), step);
      ROWS.addScaled(step, Complex.ONE, sum);
    }
    return sum;
  }

  public float[] energies() {
    float[] sum = space.reals(shape.carriers());
    blocks.forEach(block -> ROWS.addPower(block, 0, 1, sum));
    return sum;
  }

  /**
   * Corrects the clock and the offset.
   *
   * @param steps those of {@link #steps} that would be real and positive under a true timing, with
   *     the broadcast's centre in the middle of the row
   * @param exponent 4 if the cells were stripped, else 1
   */
  public Timing steadied(Row steps, int carriers, int exponent) {
    double blockLengths = exponent * (double) shape.period() / shape.fftSize();
    DelayProfile.Peak drift =
        new DelayProfile(steps, carriers, space).strongest(MAX_CLOCK_ERROR * blockLengths);
    return timing
        .withRatio(timing.ratio() * (1 + drift.delay() / blockLengths))
        .retuned(drift.sum().cycles() / (exponent * shape.period() * timing.ratio()));
  }
}
