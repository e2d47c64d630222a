package dev.tyto.radar.clutter;

import static dev.tyto.radar.domain.Detection.LIGHT_MPS;
import static dev.tyto.radar.kernel.Kernels.ROWS;

import dev.tyto.radar.demodulate.Outliers;
import dev.tyto.radar.domain.Band;
import dev.tyto.radar.domain.Complex;
import dev.tyto.radar.domain.Levels;
import dev.tyto.radar.kernel.Row;
import dev.tyto.radar.kernel.fft.Fft;
import dev.tyto.radar.kernel.fft.Workspace;
import dev.tyto.radar.settings.RadarSettings;
import dev.tyto.radar.sync.ChannelPair;
import dev.tyto.radar.sync.Reception;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/**
 * Clutter removal for any signal. The clutter is cancelled in the time domain, and the spectra of
 * the raw reference's batches serve as the symbols.
 */
public final class BatchEca {
  /** Ground clutter ends about here. */
  public static final double CLUTTER_SECONDS = 30e3 / LIGHT_MPS;

  /** A batch may be this much shorter than that asks, if it then fits a smaller FFT. */
  private static final double SHORTEST_BATCH = 0.7;

  /** Batches yet shorter than the lags would multiply the work and the memory. */
  private static final int MAX_LAGS_PER_SAMPLE = 8;

  private static final int MIN_BATCHES = 16;
  private static final int MIN_CARRIERS = 16;

  /** Lags kept beyond both ends of the search, for the sidelobes of echoes near them. */
  private static final int SPARE_LAGS = 48;

  private BatchEca() {}

  /** The filter for static echoes out to this delay, and at least to the usual clutter's end. */
  public static EcaFilter filter(ChannelPair pair, double maxDelaySeconds) {
    return new EcaFilter(
        pair, (int) (Math.max(CLUTTER_SECONDS, maxDelaySeconds) * pair.air().sampleRateHz()));
  }

  public static Cancelled cancel(
      ChannelPair pair, EcaFilter filter, double maxDelaySeconds, double maxRateMps) {
    Reception air = pair.air();
    Workspace space = air.space();
    double rate = air.sampleRateHz();
    int lags = (int) Math.ceil(maxDelaySeconds * rate) + 2 * SPARE_LAGS;
    // A lower --max-rate makes no longer batches, in which an airliner would show at an alias.
    double fastestMps = Math.max(maxRateMps, RadarSettings.DEFAULT_MAX_RATE_MPS);
    double longest =
        Math.max(
            (double) lags / MAX_LAGS_PER_SAMPLE,
            rate * LIGHT_MPS / (2 * fastestMps * pair.frequencyHz()));
    longest = Math.min(longest, (double) air.count() / MIN_BATCHES);
    Fft fft = space.fft(Fft.sizeFor(SHORTEST_BATCH * longest + lags));
    int size = fft.size();
    int batches = (int) Math.ceil(air.count() / Math.min(longest, size - lags));
    int batch = air.count() / batches;
    int first = air.first() + (air.count() - batch * batches) / 2;

    Row residual = filter.residual(first - SPARE_LAGS, batch * batches + lags);
    Band band = Band.occupied(filter.spectrum(), air.offsetHz() / rate);
    int carriers = Math.max(MIN_CARRIERS, (int) ((band.high() - band.low()) * size));
    int lowest = (int) Math.round((band.low() + band.high()) / 2 * size - (carriers - 1) / 2.0);

    float[] levels = new float[batches];
    for (int m = 0; m < batches; m++) {
      levels[m] = (float) ROWS.dot(residual, residual, m * batch, (m + 1) * batch + lags).re();
    }
    double usual = Math.max(Float.MIN_NORMAL * 1e20, Levels.median(levels, batches));
    float[] weights = space.reals(carriers);
    Arrays.fill(weights, 0, carriers, (float) (1 / Math.sqrt(usual)));
    Row buffer = space.unclearedRow(size);
    Row symbols = space.row(carriers);
    Row received = space.row(carriers);
    List<CellGrid.Block> blocks = new ArrayList<>();
    for (int m = 0; m < batches; m++) {
      air.reference().read(first + m * batch, batch, buffer);
      fft.forward(buffer);
      buffer.unwrapTo(lowest, symbols, carriers);
      residual.copyTo(m * batch, buffer, 0, batch + lags);
      buffer.clear(batch + lags, size);
      fft.forward(buffer);
      buffer.unwrapTo(lowest, received, carriers);
      CellGrid.Block cells =
          CellGrid.Block.blank((first + (m + 0.5) * batch) / rate, 0, carriers, space);
      double level = levels[m] / usual;
      // The residual may lie wholly within the band.
      float limit = Outliers.limit(level) * size / carriers;
      cells.fill(
          received,
          symbols,
          weights,
          limit,
          Complex.real(Outliers.weight(level) * usual / batch),
          1);
      blocks.add(cells);
    }
    double spacingHz = rate / size;
    double middleHz = (lowest + (carriers - 1) / 2.0) * spacingHz;
    return new Cancelled(
        new CellGrid(
            blocks,
            batch / rate,
            carriers,
            spacingHz,
            pair.frequencyHz() + middleHz,
            SPARE_LAGS / rate + pair.fractionalSkewSeconds(),
            maxDelaySeconds,
            Math.min(maxRateMps * (pair.frequencyHz() + middleHz) / LIGHT_MPS, rate / batch / 2),
            0),
        String.format(Locale.ROOT, "%.2g MHz wide", carriers * spacingHz / 1e6),
        null,
        middleHz,
        0,
        filter.suppression(),
        List.of());
  }
}
