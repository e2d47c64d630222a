package dev.tyto.radar.inspect.measure;

import static dev.tyto.radar.kernel.Kernels.ROWS;

import dev.tyto.radar.domain.Band;
import dev.tyto.radar.domain.Complex;
import dev.tyto.radar.kernel.Row;
import dev.tyto.radar.kernel.fft.Workspace;
import dev.tyto.radar.kernel.samples.Channel;
import dev.tyto.radar.sync.Channeliser;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * An FM station's pilot tone, which is a clock: its pitch gives the true sample rate, and its phase
 * jumps where samples were dropped.
 *
 * @param hertz as the stated rate has it
 */
public record StereoPilot(double hertz, int jumps, double seconds) {
  public static final double TRUE_HZ = 19e3;

  private static final double CHANNEL_HZ = 200e3;
  private static final double MAX_SECONDS = 0.25;

  /**
   * About 4 ms, so that several lie between the drops of a link that loses some of every buffer.
   */
  private static final int PROBE_SAMPLES = 1024;

  /**
   * A pilot deviates the carrier by 6 to 7.5 kHz, which is this share of its own pitch at any rate.
   */
  private static final double MIN_DEVIATION = 0.25;

  private static final double MAX_DEVIATION = 0.45;

  /** The sound keeps 4 kHz away from it. */
  private static final double MIN_OVER_NEIGHBOURS = 30;

  private static final int LOBE_BINS = 2;
  private static final int NEIGHBOUR_BINS = 6;

  /** Empty for a station that has none, or that is too weak to show it. */
  public static Optional<StereoPilot> find(Channel reference, double rateHz, double offsetHz) {
    Workspace space = new Workspace();
    Channeliser channeliser =
        new Channeliser(Band.round(offsetHz / rateHz, Math.min(1, CHANNEL_HZ / rateHz)), space);
    double narrowHz = rateHz / channeliser.factor();
    int samples = reference.count() / channeliser.factor() - 1;
    int probes = Math.min((int) (MAX_SECONDS * narrowHz), samples) / PROBE_SAMPLES;
    Channel station = channeliser.apply(reference, 0, probes * PROBE_SAMPLES + 1);
    float[] powers = new float[PROBE_SAMPLES];
    List<Row> spectra = new ArrayList<>();
    for (int probe = 0; probe < probes; probe++) {
      Row spectrum = modulation(station, probe * PROBE_SAMPLES);
      space.fft(PROBE_SAMPLES).forward(spectrum);
      ROWS.addPower(spectrum, 0, 1f / probes, powers);
      spectra.add(spectrum);
    }
    double trueBin = TRUE_HZ / narrowHz * PROBE_SAMPLES;
    return IntStream.range(
            Math.max(NEIGHBOUR_BINS, (int) (0.6 * trueBin)),
            Math.min(PROBE_SAMPLES / 2, (int) (2.1 * trueBin)))
        .filter(bin -> probes > 1 && isPilot(powers, bin))
        .boxed()
        .min(Comparator.comparingDouble(bin -> Math.abs(bin - trueBin)))
        .map(bin -> follow(spectra, bin, PROBE_SAMPLES / narrowHz));
  }

  /**
   * The frequency in cycles a sample, windowed so that a tone's bins sum to its amplitude squared.
   */
  private static Row modulation(Channel station, int from) {
    Row now = new Row(PROBE_SAMPLES);
    Row before = new Row(PROBE_SAMPLES);
    station.read(from + 1, PROBE_SAMPLES, now);
    station.read(from, PROBE_SAMPLES, before);
    ROWS.multiplyConj(now, 0, before, now);
    for (int n = 0; n < PROBE_SAMPLES; n++) {
      double hann = (1 - Complex.turn((double) n / PROBE_SAMPLES).re()) / Math.sqrt(1.5);
      now.set(n, Complex.real(now.get(n).cycles() * hann * 2 / PROBE_SAMPLES));
    }
    return now;
  }

  private static boolean isPilot(float[] powers, int bin) {
    double deviation =
        Math.sqrt(ROWS.sum(powers, bin - LOBE_BINS, bin + LOBE_BINS + 1)) * PROBE_SAMPLES / bin;
    return powers[bin] >= Math.max(powers[bin - 1], powers[bin + 1])
        && powers[bin]
            > MIN_OVER_NEIGHBOURS
                * Math.max(powers[bin - NEIGHBOUR_BINS], powers[bin + NEIGHBOUR_BINS])
        && deviation > MIN_DEVIATION
        && deviation < MAX_DEVIATION;
  }

  private static StereoPilot follow(List<Row> spectra, int bin, double probeSeconds) {
    Complex[] steps =
        IntStream.range(1, spectra.size())
            .mapToObj(
                probe -> spectra.get(probe).get(bin).timesConj(spectra.get(probe - 1).get(bin)))
            .toArray(Complex[]::new);
    // Most steps have no drop in them, and turn by as much as the tone lies off its bin.
    Complex mean = Arrays.stream(steps).reduce(Complex.ZERO, Complex::plus);
    double turn =
        mean.cycles()
            + BandEdges.median(
                Arrays.stream(steps).mapToDouble(step -> step.timesConj(mean).cycles()).toArray());
    double side =
        spectra.stream()
            .mapToDouble(spectrum -> spectrum.power(bin + 1) - spectrum.power(bin - 1))
            .sum();
    double cycles = bin + turn + Math.rint(Math.signum(side) / 4 - turn);
    Jumps jumps = new Jumps(probeSeconds);
    for (int probe = 0; probe < spectra.size(); probe++) {
      jumps.add(
          spectra.get(probe).get(bin).times(Complex.turn(-turn * probe)),
          (probe + 1) * probeSeconds);
    }
    return new StereoPilot(
        cycles / probeSeconds, jumps.seconds().size(), spectra.size() * probeSeconds);
  }
}
