package dev.tyto.radar.inspect.measure;

import static dev.tyto.radar.kernel.Kernels.ROWS;

import dev.tyto.radar.domain.Complex;
import dev.tyto.radar.kernel.Row;
import dev.tyto.radar.kernel.Tone;
import dev.tyto.radar.kernel.samples.Channel;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * Follows the beat of a broadcast's blocks, which jumps where samples were dropped without a mark.
 * The product x[n]·conj(x[n + lag]) is steady inside each prefix, so it has a line at the block
 * rate, whose phase is the beat.
 */
public final class DropFinder {
  private static final double PROBE_SECONDS = 0.04;

  /** A tenth of a block. DAB's null symbol and the worst clocks move the beat by half of that. */
  private static final double MIN_JUMP_CYCLES = 0.1;

  /** The line's size over its noise at which the phase is good to a fiftieth of a cycle. */
  private static final double SIGNIFICANCE = 8;

  /** Over a longer pause the clock's error adds up. */
  private static final double LONGEST_PAUSE_SECONDS = 3 * PROBE_SECONDS;

  private final int lag;
  private final int probe;
  private final double blockSamples;
  private final List<Double> jumpsSeconds = new ArrayList<>();
  private Complex last = Complex.ONE;
  private double lastSeconds = Double.NaN;
  private double lastJumpSeconds = Double.NaN;

  public DropFinder(Signature signature, SampleSpan first) {
    lag = (int) Math.round(signature.lagSamples());
    probe = (int) (PROBE_SECONDS * first.sampleRateHz());
    Row products =
        products(
            ChannelLevels.levelled(first.reference()), 0, Math.min(probe, first.count() - lag));
    blockSamples =
        signature.blockSamples(first.sampleRateHz()).stream()
            .max(Comparator.comparingDouble(block -> line(products, 0, block).power()))
            .orElseThrow();
  }

  /** The times by which the beat had jumped. */
  public List<Double> jumpsSeconds() {
    return jumpsSeconds;
  }

  public void follow(SampleSpan span) {
    Channel reference = ChannelLevels.levelled(span.reference());
    long first = Math.round(span.startSeconds() * span.sampleRateHz());
    for (int at = 0; at + probe + lag <= span.count(); at += probe) {
      Complex beat = line(products(reference, at, probe), first + at, blockSamples);
      double seconds = (first + at + probe) / span.sampleRateHz();
      if (beat.abs() > SIGNIFICANCE * Math.sqrt(probe)) {
        if (isSoonAfter(seconds, lastSeconds)
            && Math.abs(beat.timesConj(last).cycles()) > MIN_JUMP_CYCLES) {
          // A probe that holds the drop makes two steps of it.
          if (!isSoonAfter(seconds, lastJumpSeconds)) {
            jumpsSeconds.add(seconds);
            lastJumpSeconds = seconds;
          }
        }
        last = beat;
        lastSeconds = seconds;
      }
    }
  }

  private static boolean isSoonAfter(double seconds, double earlier) {
    return seconds > earlier && seconds - earlier < LONGEST_PAUSE_SECONDS;
  }

  private Row products(Channel channel, int at, int count) {
    Row early = new Row(count);
    Row late = new Row(count);
    channel.read(at, count, early);
    channel.read(at + lag, count, late);
    ROWS.multiplyConj(early, 0, late, early);
    return early;
  }

  /** Without the phase that the tuning error gives all the products. */
  private static Complex line(Row products, long first, double period) {
    Row turned = new Row(products.length());
    ROWS.rotate(products, new Tone(Complex.turn(-first / period), -1 / period), turned);
    return ROWS.sum(turned, 0, turned.length())
        .timesConj(ROWS.sum(products, 0, products.length()).unit());
  }
}
