package dev.tyto.radar.clutter;

import static dev.tyto.radar.domain.Detection.LIGHT_MPS;
import static dev.tyto.radar.kernel.Kernels.ROWS;

import dev.tyto.radar.demodulate.BlockReceiver;
import dev.tyto.radar.demodulate.Outliers;
import dev.tyto.radar.domain.Band;
import dev.tyto.radar.domain.Complex;
import dev.tyto.radar.domain.Levels;
import dev.tyto.radar.kernel.Fetch;
import dev.tyto.radar.kernel.Row;
import dev.tyto.radar.kernel.fft.Fft;
import dev.tyto.radar.kernel.fft.Workspace;
import dev.tyto.radar.settings.RadarSettings;
import dev.tyto.radar.sync.Channels;
import dev.tyto.radar.sync.Reception;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/**
 * Clutter removal for any signal. The clutter is cancelled in the time domain, and the spectra of
 * the raw reference's batches serve as the symbols.
 */
public final class BatchEca {
  /** A clean test signal must not divide by zero. */
  private static final double MIN_ENERGY = 1e-18;

  /**
   * A batch may be this much shorter than the fastest echo allows, if it then fits a smaller FFT.
   */
  private static final double SHORTEST_BATCH = 0.7;

  /** Batches yet shorter than the lags would multiply the work and the memory. */
  private static final int MAX_LAGS_PER_SAMPLE = 8;

  /** On so many, noise alone seldom doubles a carrier's power. */
  private static final int NOISE_BATCHES = 32;

  private static final int MIN_BATCHES = 16;
  private static final int MIN_CARRIERS = 16;

  /** Lags kept beyond both ends of the search, for the sidelobes of echoes near them. */
  private static final int SPARE_LAGS = 48;

  private final Channels channels;
  private final Reception air;
  private final Reach reach;
  private final List<EcaFilter> filters;

  /** A batch's transform holds so many samples of the surveillance more than of the reference. */
  private final int lags;

  private final Fft fft;
  private final int batches;
  private final int batch;
  private final int first;

  /** Learns the static echoes as far as the reach, and at least to the usual clutter's end. */
  public BatchEca(Channels channels, Reach reach) {
    this.channels = channels;
    this.reach = reach;
    air = channels.air();
    double rate = air.sampleRateHz();
    int taps = (int) (Math.max(Channels.CLUTTER_SECONDS, reach.delaySeconds()) * rate);
    ReferenceSegments segments = new ReferenceSegments(channels);
    filters =
        channels.surveillance().stream()
            .map(element -> new EcaFilter(channels, segments, element, taps))
            .toList();
    lags = (int) Math.ceil(reach.delaySeconds() * rate) + 2 * SPARE_LAGS;
    // A lower --max-rate makes no longer batches, in which an airliner would show at an alias.
    double fastestMps = Math.max(reach.rateMps(), RadarSettings.DEFAULT_MAX_RATE_MPS);
    double longest =
        Math.max(
            (double) lags / MAX_LAGS_PER_SAMPLE,
            rate * LIGHT_MPS / (2 * fastestMps * channels.frequencyHz()));
    longest = Math.min(longest, (double) air.count() / MIN_BATCHES);
    fft = air.space().fft(Fft.tightSizeFor(SHORTEST_BATCH * longest + lags));
    batches = (int) Math.ceil(air.count() / Math.min(longest, fft.size() - lags));
    batch = air.count() / batches;
    first = air.first() + (air.count() - batch * batches) / 2;
  }

  double trySuppression() {
    return filters.get(0).trySuppression();
  }

  public Cancelled cancel() {
    List<Row> residuals =
        filters.stream()
            .map(filter -> filter.residual(first - SPARE_LAGS, batch * batches + lags))
            .toList();
    double rate = air.sampleRateHz();
    Band band = Band.occupied(filters.get(0).spectrum(), air.offsetHz() / rate);
    int carriers = Math.max(MIN_CARRIERS, (int) (band.width() * fft.size()));
    int lowest = (int) Math.round(band.centre() * fft.size() - (carriers - 1) / 2.0);
    double spacingHz = rate / fft.size();
    double middleHz = (lowest + (carriers - 1) / 2.0) * spacingHz;
    double frequencyHz = channels.frequencyHz() + middleHz;
    return new Cancelled(
        CellGrid.ofElements(
            transform(residuals, lowest, carriers),
            residuals.size(),
            (element, blocks) ->
                new CellGrid(
                    blocks,
                    batch / rate,
                    carriers,
                    spacingHz,
                    frequencyHz,
                    SPARE_LAGS / rate + channels.fractionalSkewSeconds(),
                    reach.delaySeconds(),
                    Math.min(reach.rateMps() * frequencyHz / LIGHT_MPS, rate / batch / 2),
                    0,
                    shift -> List.of())),
        channels.beam() && residuals.size() > 1 ? 1 : 0,
        String.format(Locale.ROOT, "%.2g MHz wide", carriers * spacingHz / 1e6),
        null,
        middleHz,
        0,
        filters.get(0).suppression(),
        List.of());
  }

  /** For each batch, each element's cells from the lowest carrier on. */
  private List<List<CellGrid.Block>> transform(List<Row> residuals, int lowest, int carriers) {
    Workspace space = air.space();
    List<float[]> energies = residuals.stream().map(this::energies).toList();
    double[] usual =
        energies.stream()
            .mapToDouble(each -> Math.max(MIN_ENERGY, Levels.median(each, batches)))
            .toArray();
    Row mixer = mixer(lowest);
    float[] gains = gains(residuals, mixer, carriers);
    Row reference = space.unclearedRow(fft.size());
    List<Row> buffers = residuals.stream().map(unused -> space.unclearedRow(fft.size())).toList();
    List<BlockReceiver.Residual> spectra =
        IntStream.range(0, usual.length)
            .mapToObj(
                e ->
                    new BlockReceiver.Residual(
                        buffers.get(e).head(carriers), Complex.ONE, usual[e] / usual[0]))
            .toList();
    int runBatches = Math.max(1, Fetch.RUN_FLOATS / (4 * batch));
    List<List<CellGrid.Block>> times = new ArrayList<>();
    for (int m = 0; m < batches; m++) {
      air.reference().read(first + m * batch, batch, reference.head(batch));
      fft.forward(reference, 0, mixer.head(batch), reference);
      double level = 0;
      for (int e = 0; e < usual.length; e++) {
        if (m % runBatches == 0) {
          Fetch.part(residuals.get(e), m * batch, (m + runBatches) * batch + lags);
        }
        fft.forward(residuals.get(e), m * batch, mixer, buffers.get(e));
        level = Math.max(level, energies.get(e)[m] / usual[e]);
      }
      double seconds = (first + (m + 0.5) * batch) / air.sampleRateHz();
      // The residual may lie wholly within the band.
      float limit = (float) (Outliers.limit(level) * fft.size() / carriers * usual[0] / batch);
      times.add(
          CellGrid.Block.weigh(
              new BlockReceiver.Block(seconds, 0, reference.head(carriers), spectra, level),
              gains,
              limit,
              Outliers.weight(level),
              space));
    }
    return times;
  }

  /** The conjugate of what moves the lowest carrier to bin 0. It ends where a batch's lags do. */
  private Row mixer(int lowest) {
    Row mixer = air.space().row(batch + lags);
    for (int t = 0; t < batch + lags; t++) {
      mixer.set(t, Complex.turn((double) lowest * t / fft.size()));
    }
    return mixer;
  }

  /** The root of each carrier's weight. A spur, or what is left of an FM carrier, lowers it. */
  private float[] gains(List<Row> residuals, Row mixer, int carriers) {
    Row buffer = air.space().unclearedRow(fft.size());
    Row cells = buffer.head(carriers);
    float[] gains = air.space().reals(carriers);
    for (int m = 0; m < batches; m += Math.max(1, batches / NOISE_BATCHES)) {
      for (Row residual : residuals) {
        fft.forward(residual, m * batch, mixer, buffer);
        cells.clear(carriers, cells.length());
        double energy = ROWS.energy(cells);
        ROWS.addPower(cells, 0, energy > 0 ? (float) (1 / energy) : 0, gains);
      }
    }
    float median = Levels.median(gains, carriers);
    for (int n = 0; n < carriers; n++) {
      gains[n] = (float) Math.sqrt(Outliers.weight(gains[n] / median) / batch);
    }
    return gains;
  }

  private float[] energies(Row residual) {
    float[] energies = new float[batches];
    for (int m = 0; m < batches; m++) {
      energies[m] = (float) ROWS.dot(residual, residual, m * batch, (m + 1) * batch + lags).re();
    }
    return energies;
  }
}
