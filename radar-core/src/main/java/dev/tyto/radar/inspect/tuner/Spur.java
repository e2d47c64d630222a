package dev.tyto.radar.inspect.tuner;

import dev.tyto.radar.domain.Complex;
import dev.tyto.radar.domain.Levels;
import dev.tyto.radar.kernel.Row;
import dev.tyto.radar.kernel.fft.Fft;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * A steady tone that is not the broadcast's. A pilot is a line of the spectrum too, but it comes by
 * the same paths as the frequencies beside it, so their ratio Y/X cancels it.
 *
 * @param levelDb over all the noise of the capture
 */
public record Spur(double offsetHz, double levelDb) {
  private static final int MAX_BINS = 1 << 18;

  /** The neighbours that give the ratio, on each side, beyond the window's main lobe. */
  private static final int NEIGHBOURS = 24;

  private static final int LOBE = 3;

  /** A weaker one adds under half a decibel to the floor. */
  private static final double MIN_OVER_NOISE = 0.1;

  private static final double MIN_OVER_NEIGHBOURS = 100;

  /** The share of a line that must be left. A pilot loses far more. */
  private static final double MIN_UNCANCELLED = 0.05;

  /** The strongest first, and without DC. */
  static List<Spur> find(StaticPaths paths, double floorPower, double rateHz) {
    int size = Math.min(MAX_BINS, Integer.highestOneBit(paths.count()));
    Row x = new Row(size);
    Row y = new Row(size);
    paths.read(0, x, y);
    for (int n = 0; n < size; n++) {
      // Hann's window, scaled so that the bins' powers sum to the signal's.
      double hann = (1 - Complex.turn((double) n / size).re()) / Math.sqrt(1.5) / size;
      x.set(n, x.get(n).times(hann));
      y.set(n, y.get(n).times(hann));
    }
    Fft fft = new Fft(size);
    fft.forward(x);
    fft.forward(y);
    List<Spur> spurs = new ArrayList<>();
    int reach = LOBE + NEIGHBOURS;
    for (int bin = reach; bin < size - reach; bin++) {
      double power = isPeak(x, bin) || isPeak(y, bin) ? uncancelled(x, y, bin) : 0;
      if (power > MIN_OVER_NOISE * floorPower) {
        double cycles = (double) bin / size;
        spurs.add(
            new Spur((cycles - Math.rint(cycles)) * rateHz, Levels.decibels(power / floorPower)));
        bin += reach;
      }
    }
    spurs.sort(Comparator.comparingDouble(spur -> -spur.levelDb()));
    return spurs;
  }

  private static boolean isPeak(Row spectrum, int bin) {
    for (int k = bin - LOBE; k <= bin + LOBE; k++) {
      if (spectrum.power(k) > spectrum.power(bin)) {
        return false;
      }
    }
    return true;
  }

  /**
   * The power of the line at this bin that its neighbours' ratio leaves, or 0 if that is no line.
   */
  private static double uncancelled(Row x, Row y, int bin) {
    Complex cross = Complex.ZERO;
    double ofX = 0;
    double ofY = 0;
    for (int k = bin - LOBE - NEIGHBOURS; k <= bin + LOBE + NEIGHBOURS; k++) {
      if (Math.abs(k - bin) > LOBE) {
        cross = cross.plus(y.get(k).timesConj(x.get(k)));
        ofX += x.power(k);
        ofY += y.power(k);
      }
    }
    Complex ratio = cross.times(1 / ofX);
    double noise = (ofY - cross.power() / ofX) / (2 * NEIGHBOURS);
    double left = 0;
    double whole = 0;
    for (int k = bin - 1; k <= bin + 1; k++) {
      left += y.get(k).minus(ratio.times(x.get(k))).power();
      whole += y.power(k);
    }
    // The ratio's own error leaves some of a line, the more the stronger that is.
    double expected = noise * (1 + x.power(bin) / ofX);
    return left > MIN_OVER_NEIGHBOURS * expected && left > MIN_UNCANCELLED * whole ? left : 0;
  }
}
