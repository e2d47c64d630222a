package dev.tyto.radar.inspect.measure;

import static dev.tyto.radar.kernel.Kernels.ROWS;

import dev.tyto.radar.domain.Complex;
import dev.tyto.radar.domain.Levels;
import dev.tyto.radar.kernel.Row;
import dev.tyto.radar.kernel.Tone;
import dev.tyto.radar.kernel.fft.Fft;
import dev.tyto.radar.kernel.samples.Channel;
import java.util.Optional;

/** Looks for a short probe of the surveillance channel in the reference. */
public final class Correlator {
  private static final int PROBE_SAMPLES = 1 << 15;
  public static final int LONGEST_SEARCH = 1 << 22;

  /** Noise passes this over its mean power at one lag in e³⁰, or once in millions of searches. */
  private static final double SIGNIFICANCE = 30;

  /** What is compared. */
  enum View {
    SAMPLES,
    /** With I and Q exchanged on the surveillance. */
    MIRRORED,
    /** |x[n]|², which no oscillator changes. */
    POWERS,
    /** x[n]·conj(x[n − 1]), which does the same for a signal of constant power. */
    STEPS
  }

  private final Channel reference;
  private final Channel surveillance;
  private final int probe;

  public Correlator(Channel reference, Channel surveillance) {
    this.reference = reference;
    this.surveillance = surveillance;
    probe = Math.min(PROBE_SAMPLES, reference.count() / 8);
  }

  public int probeSamples() {
    return probe;
  }

  /** Whether the probe at this place has its counterpart within the reference. */
  boolean covers(int at, int skew) {
    return Math.min(at, at - skew) >= 0 && Math.max(at, at - skew) + probe <= reference.count();
  }

  /** The skew at which the probe from this place stands out, within this many samples of zero. */
  Optional<Integer> search(int at, int reach, View view) {
    int most = Math.min(reach, (LONGEST_SEARCH - probe) / 2);
    int from = Math.max(0, at - most);
    int length = Math.min(reference.count(), at + probe + most) - from;
    Fft fft = new Fft(Fft.sizeFor(length));
    Row wide = spectrum(reference, from, length, view == View.MIRRORED ? View.SAMPLES : view, fft);
    ROWS.multiplyConj(wide, 0, spectrum(surveillance, at, probe, view, fft), wide);
    ROWS.scale(wide, new Complex(1.0 / fft.size() / probe, 0), wide);
    fft.inverse(wide);
    int lags = length - probe + 1;
    int best = 0;
    for (int k = 1; k < lags; k++) {
      best = wide.power(k) > wide.power(best) ? k : best;
    }
    double mean = ROWS.dot(wide, wide, 0, lags).re() / lags;
    return wide.power(best) > SIGNIFICANCE * mean
        ? Optional.of(at - from - best)
        : Optional.empty();
  }

  /** The size of the correlation coefficient at one skew. */
  double likeness(int at, int skew) {
    return likeness(at, skew, 0);
  }

  public Complex coefficient(int at, int skew) {
    Row a = new Row(probe);
    Row b = new Row(probe);
    reference.read(at - skew, probe, a);
    surveillance.read(at, probe, b);
    return ROWS.dot(a, b).times(1 / Math.sqrt(ROWS.energy(a) * ROWS.energy(b) + Double.MIN_NORMAL));
  }

  /** The likeness once a turn of so many cycles a probe is taken out. */
  double likeness(int at, int skew, double cycles) {
    Row a = new Row(probe);
    Row b = new Row(probe);
    reference.read(at - skew, probe, a);
    surveillance.read(at, probe, b);
    ROWS.rotate(a, new Tone(Complex.ONE, cycles / probe), a);
    return ROWS.dot(a, b).abs() / Math.sqrt(ROWS.energy(a) * ROWS.energy(b) + Double.MIN_NORMAL);
  }

  /** How fast the surveillance turns against the reference, in cycles a probe. */
  double turnCycles(int at, int skew) {
    Fft fft = new Fft(Fft.sizeFor(2.0 * probe));
    Row a = new Row(fft.size());
    Row product = new Row(fft.size());
    reference.read(at - skew, probe, a);
    surveillance.read(at, probe, product);
    ROWS.multiplyConj(product, 0, a, product);
    fft.forward(product);
    int best = 0;
    for (int k = 1; k < fft.size(); k++) {
      best = product.power(k) > product.power(best) ? k : best;
    }
    double bin = (best < fft.size() / 2 ? best : best - fft.size()) + vertex(product, best);
    return bin * probe / fft.size();
  }

  /** How far from this index a parabola through its neighbours' sizes peaks. */
  static double vertex(Row row, int index) {
    double before = row.get(Math.floorMod(index - 1, row.length())).abs();
    double after = row.get((index + 1) % row.length()).abs();
    return Levels.vertex(before, row.get(index).abs(), after);
  }

  private static Row spectrum(Channel channel, int from, int count, View view, Fft fft) {
    Row row = new Row(fft.size());
    (view == View.MIRRORED ? channel.mirrored() : channel).read(from, count, row);
    if (view == View.POWERS || view == View.STEPS) {
      int back = view == View.STEPS ? 1 : 0;
      for (int n = count - 1; n >= 0; n--) {
        row.set(n, row.get(n).timesConj(row.get(Math.max(0, n - back))));
      }
      Complex mean = ROWS.sum(row, 0, count).times(1.0 / count);
      for (int n = 0; n < count; n++) {
        row.set(n, row.get(n).minus(mean));
      }
    }
    fft.forward(row);
    return row;
  }
}
