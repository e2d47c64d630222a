package dev.tyto.radar.inspect.measure;

import static dev.tyto.radar.kernel.Kernels.ROWS;

import dev.tyto.radar.domain.Complex;
import dev.tyto.radar.kernel.Row;
import dev.tyto.radar.kernel.Tone;
import dev.tyto.radar.kernel.samples.Channel;
import java.util.Comparator;
import java.util.List;

/**
 * Follows the beat of a broadcast's blocks, which jumps where samples were dropped without a mark.
 * The product x[n]·conj(x[n + lag]) is steady inside each prefix, so it has a line at the block
 * rate, whose phase is the beat.
 */
public final class DropFinder {
  private static final double GUESS_SECONDS = 0.04;

  /** Probes are short, since a slow link may lose the end of every buffer. */
  private static final int MIN_PROBE_BLOCKS = 4;

  /** The line's size over its noise at which the phase is good to a fiftieth of a cycle. */
  private static final double SIGNIFICANCE = 8;

  private final int lag;
  private final int probe;
  private final double blockSamples;
  private final Jumps jumps;

  public DropFinder(Signature signature, Channel reference, double rateHz) {
    lag = (int) Math.round(signature.lagSamples());
    int count = Math.min((int) (GUESS_SECONDS * rateHz), reference.count() - lag);
    Row products = new Row(count);
    Row scratch = new Row(count);
    multiply(reference, 0, count, products, scratch);
    blockSamples =
        signature.blockSamples(rateHz).stream()
            .max(Comparator.comparingDouble(block -> line(products, 0, block, scratch).power()))
            .orElseThrow();
    // The line is the prefix's share of the samples, and should be twice as significant as it must.
    double needed = Math.pow(2 * SIGNIFICANCE / (1 - lag / blockSamples), 2);
    probe = (int) (blockSamples * Math.max(MIN_PROBE_BLOCKS, Math.ceil(needed / blockSamples)));
    jumps = new Jumps(probe / rateHz);
  }

  /** The times by which the beat had jumped. */
  public List<Double> jumpsSeconds() {
    return jumps.seconds();
  }

  /** Takes the reference's next span, which begins at this time of its stream. */
  public void follow(Channel reference, double startSeconds, double rateHz) {
    long first = Math.round(startSeconds * rateHz);
    Row products = new Row(probe);
    Row scratch = new Row(probe);
    for (int at = 0; at + probe + lag <= reference.count(); at += probe) {
      multiply(reference, at, probe, products, scratch);
      Complex beat = line(products, first + at, blockSamples, scratch);
      if (beat.abs() > SIGNIFICANCE * Math.sqrt(ROWS.energy(products))) {
        jumps.add(beat, (first + at + probe) / rateHz);
      }
    }
  }

  private void multiply(Channel channel, int at, int count, Row products, Row scratch) {
    channel.read(at, count, products);
    channel.read(at + lag, count, scratch);
    ROWS.multiplyConj(products, 0, scratch, products);
  }

  /** Without the phase that the tuning error gives all the products. */
  private static Complex line(Row products, long first, double period, Row scratch) {
    ROWS.rotate(products, new Tone(Complex.turn(-first / period), -1 / period), scratch);
    return ROWS.sum(scratch, 0, scratch.length())
        .timesConj(ROWS.sum(products, 0, products.length()).unit());
  }
}
