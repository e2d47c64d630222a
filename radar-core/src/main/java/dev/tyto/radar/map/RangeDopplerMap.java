package dev.tyto.radar.map;

import static dev.tyto.radar.signal.Kernels.ROWS;

import dev.tyto.radar.map.DopplerBands.Line;
import dev.tyto.radar.signal.Fft;
import dev.tyto.radar.signal.Row;
import dev.tyto.radar.signal.Workspace;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;

/**
 * The power of a grid's 2-D FFT, over the delays that are searched. It has no window, which would
 * cost SNR: strong echoes are subtracted instead, with their sidelobes.
 */
final class RangeDopplerMap {
  /** With bins this much finer than cells, an echo between them loses at most 3 dB on each axis. */
  static final double OVERSAMPLING = 1.1;

  /** A strip of this many complex floats, and the FFT's copy of it, stay in the cache. */
  private static final int STRIP_CELLS = 1 << 14;

  final DelayProfiles profiles;
  final DopplerBands bands;
  final int dopplerBins;
  final double dopplerStepHz;

  /** Doppler bins on either side of zero from which the clutter fit has taken noise too. */
  final int notchBins;

  /** Columns in each strip: a power of two. */
  final int columns;

  /** Power, with Doppler bin f of a strip's column c at f·columns + c. */
  final List<float[]> strips = new ArrayList<>();

  private final CellGrid grid;
  private final int bandBins;
  private final Fft fft;
  private final Row strip;
  private final float[] gains;

  RangeDopplerMap(CellGrid grid, SlowClutter clutter, Workspace space) {
    this.grid = grid;
    profiles = new DelayProfiles(grid, clutter, space);
    bands = new DopplerBands(grid, profiles.rows, space);
    dopplerBins = bands.hop * bands.fftSize;
    bandBins = dopplerBins / bands.count;
    dopplerStepHz = 1 / (dopplerBins * grid.blockSeconds());
    notchBins = (int) Math.ceil(clutter.staticCells() * grid.dopplerCellHz() / dopplerStepHz);
    columns =
        Math.min(Fft.sizeFor(profiles.bins), Fft.sizeFor((double) STRIP_CELLS / bands.fftSize));
    fft = space.fft(bands.fftSize, columns);
    for (int done = 0; done < profiles.bins; done += columns) {
      strips.add(space.unclearedReals(dopplerBins * columns));
    }
    strip = space.unclearedRow(fft.size() * columns);
    gains = space.unclearedReals(strip.length());
    for (int bin = -bandBins / 2; bin < bandBins / 2; bin++) {
      int at = Math.floorMod(bin, fft.size()) * columns;
      Arrays.fill(gains, at, at + columns, bands.gain(bin));
    }
  }

  /** From each block's cells, which are asked for once, in order. */
  void form(IntFunction<Row> cellsOfBlock) {
    profiles.form(cellsOfBlock);
    bands.split();
    int half = bandBins / 2 * columns;
    // The band at the greatest Doppler comes twice: its two halves walk opposite ways.
    for (int band = -bands.count / 2; band <= bands.count / 2; band++) {
      int middle = band * bandBins;
      int[] starts = starts(band, middle * dopplerStepHz);
      for (int i = 0; i < strips.size(); i++) {
        gather(starts, i * columns);
        fft.forward(strip);
        if (2 * middle < dopplerBins) {
          ROWS.power(strip, gains, 0, strips.get(i), place(middle), half);
        }
        if (2 * middle > -dopplerBins) {
          int from = strip.length() - half;
          ROWS.power(strip, gains, from, strips.get(i), place(middle - bandBins / 2), half);
        }
      }
    }
  }

  /** Where in each line a band's first delay lies, for an echo that walks as this Doppler does. */
  private int[] starts(int band, double dopplerHz) {
    int unmoved =
        Math.floorMod(band, bands.count) * profiles.rows.get(0).length() + profiles.marginBins;
    int[] starts = new int[bands.lines.size()];
    for (int i = 0; i < starts.length; i++) {
      double walk = grid.walkSeconds(dopplerHz, bands.lines.get(i).seconds());
      long bins = Math.round(walk / profiles.stepSeconds);
      starts[i] = unmoved + (int) Math.max(-profiles.walkBins, Math.min(profiles.walkBins, bins));
    }
    return starts;
  }

  private void gather(int[] starts, int firstColumn) {
    int count = Math.min(columns, profiles.bins - firstColumn);
    if (count < columns) {
      strip.clear();
    }
    int filled = 0;
    for (int i = 0; i < starts.length; i++) {
      Line line = bands.lines.get(i);
      int at = line.place() * columns;
      strip.clear(filled, at);
      line.row().copyTo(starts[i] + firstColumn, strip, at, count);
      filled = at + columns;
    }
    strip.clear(filled, strip.length());
  }

  private int place(int dopplerBin) {
    return Math.floorMod(dopplerBin, dopplerBins) * columns;
  }

  /** Doppler wraps round, and a delay beyond the map gives the nearest. */
  float power(int dopplerBin, int delayBin) {
    int bin = Math.max(0, Math.min(profiles.bins - 1, delayBin));
    return strips.get(bin / columns)[place(dopplerBin) + (bin & (columns - 1))];
  }
}
