package dev.tyto.radar.map;

import static dev.tyto.radar.kernel.Kernels.ROWS;
import static dev.tyto.radar.kernel.Kernels.SUMS;

import dev.tyto.radar.clutter.CellGrid;
import dev.tyto.radar.clutter.ClutterMotion;
import dev.tyto.radar.domain.Complex;
import dev.tyto.radar.kernel.Row;
import dev.tyto.radar.kernel.fft.Fft;
import dev.tyto.radar.kernel.fft.Workspace;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * The grids' cross-ambiguity functions, and the sum of their powers, over the delays and Dopplers
 * that are searched. It has no window, which would cost SNR: strong echoes are subtracted instead,
 * with their sidelobes.
 */
public final class RangeDopplerMap {
  /** With bins this much finer than cells, an echo between them loses at most 3 dB on each axis. */
  static final double OVERSAMPLING = 1.1;

  /** A strip of this many complex floats, and the FFT's copy of it, stay in a cache of 1 MiB. */
  private static final int STRIP_CELLS = 1 << 15;

  /** One element's. Doppler bin f of a strip's column c is at (f + halfBins)·columns + c. */
  private record Layer(DelayProfiles profiles, List<DopplerBands> bandsOfShift, List<Row> strips) {}

  /** How the Doppler bins from one up to another are formed, round a band's middle bin. */
  @SuppressWarnings("ArrayRecordComponent")
  private record Band(int middle, int from, int to, Row[][] lines, float[] factors, int[] starts) {}

  /** The first element's, which have the shape of all. */
  public final CellGrid grid;

  public final DelayProfiles profiles;

  /** The map runs from minus this Doppler bin up to it, but without it. */
  public final int halfBins;

  final double dopplerStepHz;

  /** Doppler bins on either side of zero from which the clutter fit has taken noise too. */
  public final int notchBins;

  /** Delay bins in each strip: a power of two. */
  public final int columns;

  /** The elements' summed power, in strips. */
  public final List<float[]> powers = new ArrayList<>();

  final DopplerBands bands;
  private final List<Layer> layers = new ArrayList<>();
  private final int columnBits;
  private final int bandBins;
  private final Fft fft;
  private final Row strip;
  private final float[] gains;

  /** For each Doppler bin, what refers its phase to the CPI's centre. */
  private final Row turns;

  public RangeDopplerMap(List<CellGrid> grids, ClutterMotion clutter, Workspace space) {
    grid = grids.get(0);
    for (CellGrid each : grids) {
      Layer layer =
          new Layer(new DelayProfiles(each, clutter, space), new ArrayList<>(), new ArrayList<>());
      for (int shift = -grid.shifts(); shift <= grid.shifts(); shift++) {
        layer.bandsOfShift().add(new DopplerBands(grid, layer.profiles().rows(shift), space));
      }
      layers.add(layer);
    }
    profiles = layers.get(0).profiles();
    bands = layers.get(0).bandsOfShift().get(grid.shifts());
    int foldBins = bands.hop * bands.fftSize;
    bandBins = foldBins / bands.count;
    dopplerStepHz = grid.blockRateHz() / foldBins;
    // Never under half the block rate: an echo that is not wanted must still be subtracted.
    double wanted = grid.shifts() == 0 ? 0 : grid.maxDopplerHz() + 2 * grid.dopplerCellHz();
    halfBins = Math.max(foldBins / 2, (int) Math.ceil(wanted / dopplerStepHz));
    notchBins = (int) Math.ceil(clutter.staticCells() * grid.dopplerCellHz() / dopplerStepHz);
    columns =
        Math.min(Fft.sizeFor(profiles.bins), Fft.sizeFor((double) STRIP_CELLS / bands.fftSize));
    columnBits = Integer.numberOfTrailingZeros(columns);
    fft = space.fft(bands.fftSize, columns);
    for (int done = 0; done < profiles.bins; done += columns) {
      layers.forEach(layer -> layer.strips().add(space.unclearedRow(2 * halfBins * columns)));
      powers.add(space.unclearedReals(2 * halfBins * columns));
    }
    strip = space.unclearedRow(fft.size() * columns);
    gains = new float[bandBins];
    Arrays.fill(gains, 1);
    for (int i = 0; i < bandBins && bands.count > 1; i++) {
      gains[i] = bands.gain(i - bandBins / 2);
    }
    turns = space.unclearedRow(2 * halfBins);
    for (int bin = -halfBins; bin < halfBins; bin++) {
      double inBand = (bin - band(bin) * bandBins) * dopplerStepHz;
      turns.set(
          bin + halfBins,
          Complex.turn(inBand * bands.lagSeconds() - bin * dopplerStepHz * grid.time(0)));
    }
  }

  private int band(int dopplerBin) {
    return Math.floorDiv(dopplerBin + bandBins / 2, bandBins);
  }

  public int elements() {
    return layers.size();
  }

  public DelayProfiles profiles(int element) {
    return layers.get(element).profiles();
  }

  /** From each element's blocks, which are asked for once, in order. */
  public void form(IntFunction<IntFunction<CellGrid.Block>> blocksOfElement) {
    for (int e = 0; e < layers.size(); e++) {
      layers.get(e).profiles().form(blocksOfElement.apply(e));
      transform(layers.get(e), e == 0);
    }
  }

  /** Strip by strip, so that all its bands find their lines in the cache. */
  private void transform(Layer layer, boolean first) {
    layer.bandsOfShift().forEach(DopplerBands::split);
    List<Band> plan =
        IntStream.rangeClosed(band(-halfBins), band(halfBins - 1))
            .mapToObj(band -> plan(layer, band))
            .toList();
    for (int i = 0; i < powers.size(); i++) {
      for (Band band : plan) {
        gather(band, i * columns);
        fft.forward(strip);
        store(band, layer.strips().get(i), powers.get(i), !first);
      }
    }
  }

  /** Bands a block rate apart share their lines, and differ in their walk and their shifts. */
  private Band plan(Layer layer, int band) {
    int middle = band * bandBins;
    int from = Math.max(-halfBins, middle - bandBins / 2);
    int to = Math.min(halfBins, middle + bandBins / 2);
    double dopplerHz = (from + to) / 2.0 * dopplerStepHz;
    DelayProfiles.Combination combination = profiles.combination(dopplerHz);
    return new Band(
        middle,
        from,
        to,
        lines(layer, combination),
        combination.factors(),
        starts(band, dopplerHz));
  }

  /** Where in each line a band's first delay lies, for an echo that walks as this Doppler does. */
  private int[] starts(int band, double dopplerHz) {
    int unmoved =
        Math.floorMod(band, bands.count) * profiles.rows(0)[0].length() + profiles.marginBins;
    int[] starts = new int[bands.lines.size()];
    for (int i = 0; i < starts.length; i++) {
      double walk = grid.walkSeconds(dopplerHz, bands.lines.get(i).seconds());
      long bins = Math.round(walk / profiles.stepSeconds);
      starts[i] = unmoved + (int) Math.max(-profiles.walkBins, Math.min(profiles.walkBins, bins));
    }
    return starts;
  }

  /** For each line, its rows in the shifts that are combined. */
  private Row[][] lines(Layer layer, DelayProfiles.Combination combination) {
    Row[][] lines = new Row[bands.lines.size()][];
    for (int i = 0; i < lines.length; i++) {
      lines[i] = new Row[combination.factors().length];
      for (int k = 0; k < lines[i].length; k++) {
        lines[i][k] =
            layer.bandsOfShift().get(combination.first() + k + grid.shifts()).lines.get(i).row();
      }
    }
    return lines;
  }

  private void gather(Band band, int firstColumn) {
    int count = Math.min(columns, Row.padded(profiles.bins - firstColumn));
    if (count < columns) {
      strip.clear();
    }
    int filled = 0;
    for (int i = 0; i < band.starts().length; i++) {
      int at = bands.lines.get(i).place() * columns;
      if (at > filled) {
        strip.clear(filled, at);
      }
      SUMS.mix(band.lines()[i], band.starts()[i] + firstColumn, band.factors(), strip, at, count);
      filled = at + columns;
    }
    strip.clear(filled, strip.length());
  }

  private void store(Band band, Row out, float[] powers, boolean added) {
    int middle = band.middle();
    int to = band.to();

    for (int bin = band.from(), run; bin < to; bin += run) {
      // A lone band has no filter to undo, so each half of it goes in one piece.
      run = bands.count > 1 ? 1 : (bin < middle ? Math.min(middle, to) : to) - bin;
      float gain = gains[bin - middle + bandBins / 2];
      int at = Math.floorMod(bin - middle, fft.size()) * columns;
      ROWS.store(strip, at, gain, out, (bin + halfBins) * columns, run * columns, powers, added);
    }
  }

  public boolean holds(int dopplerBin, int delayBin) {
    return dopplerBin >= -halfBins
        && dopplerBin < halfBins
        && delayBin >= 0
        && delayBin < profiles.bins;
  }

  /** Whether two Doppler bins mix the shifts much alike, and so share their ridges. */
  public boolean areAlike(int dopplerBin, int other) {
    return bands.count > 1 || band(dopplerBin) == band(other);
  }

  /** Zero beyond the map. */
  public float power(int dopplerBin, int delayBin) {
    if (!holds(dopplerBin, delayBin)) {
      return 0;
    }
    return powers
        .get(delayBin >> columnBits)[
        (dopplerBin + halfBins) * columns + (delayBin & (columns - 1))];
  }

  /**
   * Σ taps[i] · map[element, dopplerBin, firstDelayBin + i], with its phase at the CPI's centre.
   */
  public Complex filtered(int element, int dopplerBin, int firstDelayBin, float[] taps) {
    if (!holds(dopplerBin, 0)) {
      return Complex.ZERO;
    }
    float re = 0;
    float im = 0;
    int end = Math.min(profiles.bins, firstDelayBin + taps.length);
    for (int bin = Math.max(0, firstDelayBin); bin < end; ) {
      Row row = layers.get(element).strips().get(bin >> columnBits);
      int at = (dopplerBin + halfBins) * columns + (bin & (columns - 1));
      for (int last = Math.min(end, (bin | (columns - 1)) + 1); bin < last; bin++, at++) {
        re += taps[bin - firstDelayBin] * row.re(at);
        im += taps[bin - firstDelayBin] * row.im(at);
      }
    }
    return new Complex(re, im).times(turns.get(dopplerBin + halfBins));
  }

  /** A Doppler bin in cells, and back. */
  public double dopplerCells(double dopplerBin) {
    return dopplerBin * dopplerStepHz / grid.dopplerCellHz();
  }

  public double dopplerBin(double x) {
    return x * grid.dopplerCellHz() / dopplerStepHz;
  }

  /** A delay bin in cells, and back. */
  public double delayCells(double delayBin) {
    return profiles.delaySeconds(delayBin) / grid.delayCellSeconds();
  }

  public double delayBin(double y) {
    return (y * grid.delayCellSeconds() - profiles.delaySeconds(0)) / profiles.stepSeconds;
  }
}
