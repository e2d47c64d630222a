package dev.tyto.radar.inspect.measure;

import static dev.tyto.radar.domain.Detection.LIGHT_MPS;

import dev.tyto.radar.domain.Complex;
import dev.tyto.radar.domain.Levels;
import dev.tyto.radar.kernel.Row;
import dev.tyto.radar.kernel.fft.Fft;
import dev.tyto.radar.kernel.samples.Channel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * An FM station on the reference: a peak of the spectrum whose envelope is steady.
 *
 * @param offsetHz from the capture's centre
 * @param snrDb over the noise in its 200 kHz
 * @param bandwidthHz that of the flat band which would resolve as well: √12 times its RMS bandwidth
 * @param pausedShare the share of the time in which little but the pilot modulates it
 */
public record FmStation(double offsetHz, double snrDb, double bandwidthHz, double pausedShare) {
  /** Band II, and the lower bands of Japan and Eastern Europe. */
  private static final double LOWEST_HZ = 64e6;

  private static final double HIGHEST_HZ = 109e6;
  private static final double HALF_CHANNEL_HZ = 100e3;
  private static final double SMOOTHING_HZ = 40e3;
  private static final double MIN_SNR_DB = 6;

  /** The variance of the power over its squared mean: 0 for FM, 1 for noise, and this at 6 dB. */
  private static final double MAX_FLICKER = 0.4;

  /** About a syllable. */
  private static final double BLOCK_SECONDS = 0.02;

  /** The pilot alone gives 17 kHz. */
  private static final double PAUSE_HZ = 25e3;

  private static final double GOOD_SNR_DB = 30;
  private static final double GOOD_BANDWIDTH_HZ = 50e3;
  private static final double GOOD_PAUSED_SHARE = 0.02;

  /** From the lowest frequency; none outside the FM bands. */
  public static List<FmStation> find(SampleSpan span, Spectra spectra) {
    double rateHz = span.sampleRateHz();
    if (span.frequencyHz() < LOWEST_HZ
        || span.frequencyHz() > HIGHEST_HZ
        || rateHz < 2 * HALF_CHANNEL_HZ) {
      return List.of();
    }
    double[] levelsDb = spectra.referenceDb();
    int bins = levelsDb.length;
    double binHz = rateHz / bins;
    float[] powers = new float[bins];
    for (int k = 0; k < bins; k++) {
      powers[k] = (float) Levels.power(levelsDb[k]);
    }
    double noise = Levels.power(BandEdges.floorDb(levelsDb));
    float[] smooth = Levels.smoothed(powers, bins, (int) (SMOOTHING_HZ / binHz));
    int half = (int) (HALF_CHANNEL_HZ / binHz);
    Channel reference = ChannelLevels.levelled(span.reference());
    List<FmStation> stations = new ArrayList<>();
    for (int bin = 0; bin < bins; bin++) {
      float level = smooth[bin];
      int[] channel =
          IntStream.range(Math.max(0, bin - half), Math.min(bins, bin + half + 1)).toArray();
      if (Arrays.stream(channel).anyMatch(k -> smooth[k] > level)) {
        continue;
      }
      double power = Arrays.stream(channel).mapToDouble(k -> powers[k]).sum();
      double centre = Arrays.stream(channel).mapToDouble(k -> (double) k * powers[k]).sum() / power;
      double snrDb = Levels.decibels(power / (noise * channel.length) - 1);
      if (snrDb > MIN_SNR_DB) {
        listen(reference, rateHz, (centre - bins / 2.0) * binHz, snrDb).ifPresent(stations::add);
        bin += half;
      }
    }
    return stations;
  }

  /** The same station, if I and Q were saved the wrong way round. */
  public FmStation mirrored() {
    return new FmStation(-offsetHz, snrDb, bandwidthHz, pausedShare);
  }

  /**
   * To the nearest 10 kHz, which is finer than any country's channels and coarser than a tuner's
   * error.
   */
  public double channelOffsetHz() {
    return Math.round(offsetHz / 10e3) * 10e3;
  }

  public double rangeCellM() {
    return LIGHT_MPS / bandwidthHz;
  }

  /** Why it would serve a radar less well than an FM station can; empty if it is a good one. */
  public List<String> drawbacks() {
    List<String> drawbacks = new ArrayList<>();
    if (snrDb < GOOD_SNR_DB) {
      drawbacks.add("weak");
    }
    if (bandwidthHz < GOOD_BANDWIDTH_HZ) {
      drawbacks.add("narrow");
    }
    if (pausedShare > GOOD_PAUSED_SHARE) {
      drawbacks.add("pauses");
    }
    return drawbacks;
  }

  /**
   * Takes the channel's bins out of each block's spectrum, and returns them to time at a lower
   * rate.
   */
  private static Optional<FmStation> listen(
      Channel reference, double rateHz, double offsetHz, double snrDb) {
    int size =
        Math.min(Fft.sizeFor(BLOCK_SECONDS * rateHz), Integer.highestOneBit(reference.count()));
    double binHz = rateHz / size;
    int centre = (int) Math.round(offsetHz / binHz);
    int half = (int) (HALF_CHANNEL_HZ / binHz);
    Fft wide = new Fft(size);
    Fft narrow = new Fft(Fft.sizeFor(2 * half + 1));
    Row block = new Row(size);
    Row station = new Row(narrow.size());
    double[] spreads = new double[reference.count() / size];
    double[] flickers = new double[spreads.length];
    for (int b = 0; b < spreads.length; b++) {
      reference.read(b * size, size, block);
      wide.forward(block);
      station.clear();
      double power = 0;
      double moment = 0;
      for (int k = -half; k <= half; k++) {
        Complex cell = block.get(Math.floorMod(centre + k, size));
        station.set(Math.floorMod(k, narrow.size()), cell);
        power += cell.power();
        moment += cell.power() * k * k;
      }
      narrow.inverse(station);
      double fourth =
          IntStream.range(0, narrow.size())
              .mapToDouble(n -> station.power(n) * station.power(n))
              .sum();
      flickers[b] = fourth / narrow.size() / (power * power) - 1;
      // The noise, which fills the channel, resolves nothing.
      double noiseShare = 1 / (1 + Levels.power(snrDb));
      spreads[b] =
          Math.max(0, 12 * moment / power - noiseShare * 4 * half * half)
              * binHz
              * binHz
              / (1 - noiseShare);
    }
    if (!(BandEdges.median(flickers) < MAX_FLICKER)) {
      return Optional.empty();
    }
    double paused = Arrays.stream(spreads).filter(spread -> spread < PAUSE_HZ * PAUSE_HZ).count();
    return Optional.of(
        new FmStation(
            offsetHz,
            snrDb,
            Math.max(binHz, Math.sqrt(Arrays.stream(spreads).average().orElseThrow())),
            paused / spreads.length));
  }
}
