package dev.tyto.radar.sync;

import dev.tyto.radar.domain.Band;
import dev.tyto.radar.kernel.Row;
import dev.tyto.radar.kernel.fft.Welch;
import dev.tyto.radar.kernel.fft.Workspace;
import dev.tyto.radar.kernel.samples.Channel;

/**
 * The reference channel, and where in it a broadcast is looked for.
 *
 * @param first with count, the CPI within the channel's window
 * @param offsetHz where the broadcast is said to lie
 */
public record Reception(
    Channel reference,
    int first,
    int count,
    double sampleRateHz,
    double offsetHz,
    Workspace space) {
  /**
   * Covers a poor crystal at UHF, and the sixth of a megahertz by which some countries offset TV.
   */
  private static final double MAX_MISTUNING_HZ = 200e3;

  private static final int SPECTRUM_BINS = 1024;
  private static final int SPECTRUM_PAIRS = 16;

  /** A band's skirts, below the level of its edges, may make it this much wider. */
  private static final double SKIRTS = 1.25;

  /** A CPI is never decimated to fewer samples than about this. */
  private static final double MIN_BAND_SAMPLES = 4096;

  public Reception mirrored() {
    return new Reception(reference.mirrored(), first, count, sampleRateHz, offsetHz, space);
  }

  /** The band that the broadcast fills, with its skirts. */
  public Band surroundings() {
    Welch welch = new Welch(SPECTRUM_BINS, space);
    Row early = space.unclearedRow(SPECTRUM_BINS);
    Row late = space.unclearedRow(SPECTRUM_BINS);
    for (int i = 0; i < SPECTRUM_PAIRS; i++) {
      int start = first + (int) ((long) (count - 2 * SPECTRUM_BINS) * i / SPECTRUM_PAIRS);
      reference.read(start, SPECTRUM_BINS, early);
      reference.read(start + SPECTRUM_BINS, SPECTRUM_BINS, late);
      welch.add(early, late, 1);
    }
    for (int bin = 0; bin < SPECTRUM_BINS; bin++) {
      welch.ofFirst[bin] += welch.ofSecond[bin];
    }
    Band band = Band.occupied(welch.ofFirst, offsetHz / sampleRateHz);
    return Band.round(band.centre(), Math.max(SKIRTS * band.width(), MIN_BAND_SAMPLES / count));
  }

  public boolean holds(double bandwidthHz) {
    return Math.abs(offsetHz) + bandwidthHz / 2 <= sampleRateHz / 2;
  }

  public Excerpt excerpt(int from, double samples, double bandwidthHz) {
    return new Excerpt(
        reference, from, (int) samples, offsetHz / sampleRateHz, bandwidthHz / sampleRateHz, space);
  }

  /** Up to this many blocks, as far as the window goes. */
  public Probe probe(BlockShape shape, Timing timing, int blocks) {
    double room = (reference.count() - timing.position()) / timing.ratio() + shape.prefix();
    return Probe.take(
        reference,
        shape,
        timing,
        Math.max(1, Math.min(blocks, (int) (room / shape.period()))),
        space);
  }

  /** By how many carriers the broadcast may be mistuned. */
  public int mistuning(BlockShape shape, double ratio) {
    return (int) (MAX_MISTUNING_HZ / sampleRateHz * shape.fftSize() * ratio);
  }
}
