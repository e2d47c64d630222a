package dev.tyto.radar.inspect.measure;

import static dev.tyto.radar.kernel.Kernels.ROWS;

import dev.tyto.radar.domain.Band;
import dev.tyto.radar.kernel.Row;
import dev.tyto.radar.kernel.fft.Fft;
import dev.tyto.radar.kernel.samples.Channel;
import dev.tyto.radar.waveform.DabFrame;
import dev.tyto.radar.waveform.DvbtCarriers;
import java.util.List;
import java.util.Optional;

/**
 * An OFDM broadcast, recognised without its sample rate: the cyclic prefix repeats after as many
 * samples as the band, in shares of the rate, has carriers.
 *
 * @param lagSamples after how many the prefix repeats
 */
public record Signature(Standard standard, double lagSamples) {
  private static final int MAX_SAMPLES = 1 << 19;

  /** The band's edges are known to about a hundredth each. */
  private static final double WIDTH_ERROR = 0.03;

  /** Half of what the shortest prefix gives. */
  private static final double MIN_LIKENESS = 0.015;

  /** Standard deviations of the likeness of noise. */
  private static final double SIGNIFICANCE = 5;

  /** At a rate that gives less, the shortest prefix is no more than four samples. */
  private static final int MIN_LAG = 128;

  /** Five times the error of the worst crystals. */
  private static final double RATE_ERROR = 5e-4;

  /**
   * A family of modes.
   *
   * @param spacingsHz between carriers, the commonest first
   * @param blocks the mean lengths that a block may have, in lags
   */
  public record Standard(String name, int carriers, List<Double> spacingsHz, List<Double> blocks) {}

  private static final List<Standard> STANDARDS =
      List.of(
          television(2048),
          new Standard(
              "DAB",
              DabFrame.CARRIERS,
              List.of(DabFrame.SAMPLE_RATE_HZ / DabFrame.FFT_SIZE),
              List.of(DabFrame.MEAN_PERIOD / DabFrame.FFT_SIZE)),
          television(8192));

  public static Optional<Signature> find(Channel channel, Band band) {
    int count = Math.min(MAX_SAMPLES, channel.count());
    Fft fft = new Fft(Fft.sizeFor(2.0 * count));
    Row lags = new Row(fft.size());
    channel.read(0, count, lags);
    fft.forward(lags);
    ROWS.multiplyConj(lags, 0, lags, lags);
    fft.inverse(lags);
    double least = Math.max(MIN_LIKENESS, SIGNIFICANCE / Math.sqrt(count * band.width()));
    // DVB-T 2k comes first, since its pilots also repeat near the other two's lags.
    for (Standard standard : STANDARDS) {
      double expected = standard.carriers() / band.width();
      int best = 0;
      for (int lag = (int) (expected * (1 - WIDTH_ERROR));
          lag < Math.min(count / 2.0, expected * (1 + WIDTH_ERROR));
          lag++) {
        best = best == 0 || lags.power(lag) > lags.power(best) ? lag : best;
      }
      if (best > 0 && lags.get(best).abs() > least * lags.get(0).abs()) {
        return Optional.of(new Signature(standard, best + Correlator.vertex(lags, best)));
      }
    }
    return Optional.empty();
  }

  /**
   * The standard whose prefix repeats best at this rate. It serves for a slice too, which has no
   * edges.
   */
  public static Optional<Signature> atRate(Channel channel, double rateHz) {
    int count = Math.min(MAX_SAMPLES, channel.count());
    Row samples = new Row(count);
    Row later = new Row(count);
    channel.read(0, count, samples);
    Signature best = null;
    double highest = Math.max(MIN_LIKENESS, SIGNIFICANCE / Math.sqrt(count)) * ROWS.energy(samples);
    for (Standard standard : STANDARDS) {
      for (double spacingHz : standard.spacingsHz()) {
        int lag = (int) Math.round(rateHz / spacingHz);
        channel.read(lag, count, later);
        double size = ROWS.dot(samples, later).abs();
        if (lag >= MIN_LAG && lag < count / 2 && size > highest) {
          highest = size;
          best = new Signature(standard, rateHz / spacingHz);
        }
      }
    }
    return Optional.ofNullable(best);
  }

  public String name() {
    return standard.name();
  }

  /** The sample rates at which it follows its standard. */
  public List<Double> ratesHz() {
    return standard.spacingsHz().stream().map(hz -> hz * lagSamples).toList();
  }

  public boolean suits(double rateHz) {
    return !blockSamples(rateHz).isEmpty();
  }

  /** The lengths that the standard allows a block at this rate. */
  List<Double> blockSamples(double rateHz) {
    return standard.spacingsHz().stream()
        .map(hz -> rateHz / hz)
        .filter(lag -> Math.abs(lag / lagSamples - 1) < RATE_ERROR)
        .flatMap(lag -> standard.blocks().stream().map(block -> block * lag))
        .toList();
  }

  private static Standard television(int fftSize) {
    return new Standard(
        "DVB-T " + fftSize / 1024 + "k",
        DvbtCarriers.count(fftSize),
        DvbtCarriers.CHANNELS_MHZ.stream()
            .map(mhz -> DvbtCarriers.sampleRateHz(mhz) / fftSize)
            .toList(),
        DvbtCarriers.GUARDS.stream().map(guard -> 1 + 1.0 / guard).toList());
  }
}
