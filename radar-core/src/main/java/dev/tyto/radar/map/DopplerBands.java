package dev.tyto.radar.map;

import static dev.tyto.radar.kernel.Kernels.SUMS;

import dev.tyto.radar.clutter.CellGrid;
import dev.tyto.radar.domain.Complex;
import dev.tyto.radar.kernel.Row;
import dev.tyto.radar.kernel.fft.Fft;
import dev.tyto.radar.kernel.fft.Workspace;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Splits slow time into bands of Doppler, so that each can follow its own range walk. It is a
 * polyphase filter bank: a band has fewer lines than there are blocks, so all bands together cost
 * less than two Doppler FFTs, however many they are. A CPI with little walk is one band as it
 * stands.
 */
public final class DopplerBands {
  /** Within a band, the range walk differs by at most this many cells. */
  private static final double WALK_CELLS_PER_BAND = 3;

  private static final int MIN_BANDS = 8;

  /** One instant, with band b's delay profile at b times a profile's length. */
  record Line(int place, double seconds, Row row) {}

  final int count;

  /** Lines lie this many block periods apart. */
  final int hop;

  /** Of the Doppler FFT over a band's lines. */
  final int fftSize;

  /** In order of place. A place may be empty. */
  final List<Line> lines = new ArrayList<>();

  private final double blockSeconds;
  private final Hann window;
  private final @Nullable Row[] profileOfSlot;
  private final @Nullable Fft fft;
  private final Row[] folded;
  private final float[] factors;

  /** A window whose first zero is where a band's aliases begin. They stay below −27 dB. */
  private record Hann(int length) {
    static Hann forBands(int count, int hop) {
      return new Hann(count == 1 ? 1 : (int) Math.ceil(2 / (1.0 / hop - 0.5 / count)) - 1);
    }

    double tap(int index) {
      return (1 - Complex.turn((index + 1.0) / (length + 1)).re()) / 2;
    }

    double gain(double cyclesPerBlock) {
      double sum = 0;
      for (int i = 0; i < length; i++) {
        sum += tap(i) * Complex.turn(cyclesPerBlock * (i - (length - 1) / 2.0)).re();
      }
      return sum;
    }
  }

  DopplerBands(CellGrid grid, Row[] profiles, Workspace space) {
    blockSeconds = grid.blockSeconds();
    int slots = slot(grid, profiles.length - 1) + 1;
    profileOfSlot = new Row[slots];
    for (int m = 0; m < profiles.length; m++) {
      profileOfSlot[slot(grid, m)] = profiles[m];
    }
    double needed =
        -grid.walkSeconds(grid.blockRateHz(), grid.spanSeconds())
            / grid.delayCellSeconds()
            / WALK_CELLS_PER_BAND;
    int bands = needed > 1 ? MIN_BANDS : 1;
    // Beyond the root of the blocks, an echo would walk further within the filter than within a
    // band.
    while (bands < needed && 2 * bands <= Math.sqrt(slots)) {
      bands *= 2;
    }
    count = bands;
    int best = Math.max(1, count / 2);
    for (int tried = best; tried <= count * 3 / 4; tried++) {
      best = tried * fftSize(slots, tried) < best * fftSize(slots, best) ? tried : best;
    }
    hop = best;
    fftSize = fftSize(slots, hop);
    window = Hann.forBands(count, hop);

    folded = new Row[window.length() / count + 1];
    factors = new float[folded.length];
    int width = profiles[0].length();
    fft = count == 1 ? null : space.fft(count, width);
    for (int place = 0; firstSlot(place) < slots; place++) {
      double middle = firstSlot(place) + (window.length() - 1) / 2.0;
      Row row = count == 1 ? profileOfSlot[place] : space.unclearedRow(count * width);
      if (row != null) {
        double slot = Math.max(0, Math.min(slots - 1, middle));
        lines.add(new Line(place, grid.time(0) + slot * grid.blockSeconds(), row));
      }
    }
  }

  private static int slot(CellGrid grid, int m) {
    return (int) Math.round((grid.time(m) - grid.time(0)) / grid.blockSeconds());
  }

  private int fftSize(int slots, int tried) {
    double span =
        Math.max(
            RangeDopplerMap.OVERSAMPLING * slots, slots + Hann.forBands(count, tried).length());
    return Fft.sizeFor(Math.max(2 * count, span / tried));
  }

  private int firstSlot(int place) {
    return place * hop + 1 - window.length();
  }

  /**
   * The factor that gives this bin of a band's FFT the amplitude of a plain FFT over the blocks.
   */
  float gain(int signedBin) {
    return (float) (hop / window.gain((double) signedBin / (hop * fftSize)));
  }

  /** How much earlier than its place a line lies. */
  double lagSeconds() {
    return (window.length() - 1) / 2.0 * blockSeconds;
  }

  /** Fills the lines from the profiles as they now are. */
  void split() {
    if (fft == null) {
      return;
    }
    float[] taps = new float[window.length()];
    for (int i = 0; i < taps.length; i++) {
      taps[i] = (float) window.tap(i);
    }
    for (Line line : lines) {
      for (int phase = 0; phase < count; phase++) {
        fold(line, phase, taps);
      }
      fft.forward(line.row());
    }
  }

  /** Sums the profiles under the window whose slots have this remainder by the bands' count. */
  private void fold(Line line, int phase, float[] taps) {
    int width = line.row().length() / count;
    int first = firstSlot(line.place());
    int found = 0;
    for (int i = Math.floorMod(phase - first, count); i < taps.length; i += count) {
      int slot = first + i;
      Row profile = slot >= 0 && slot < profileOfSlot.length ? profileOfSlot[slot] : null;
      if (profile != null) {
        factors[found] = taps[i];
        folded[found++] = profile;
      }
    }
    if (found == 0) {
      line.row().clear(phase * width, (phase + 1) * width);
    } else {
      Row[] rows = new Row[found];
      System.arraycopy(folded, 0, rows, 0, found);
      SUMS.mix(rows, 0, factors, line.row(), phase * width, width);
    }
  }
}
