package dev.tyto.radar.estimate;

import dev.tyto.radar.domain.ComplexVector;
import dev.tyto.radar.domain.Path;
import dev.tyto.radar.kernel.fit.Axis;
import dev.tyto.radar.kernel.fit.Echo;
import dev.tyto.radar.kernel.fit.Manoeuvre;
import dev.tyto.radar.kernel.fit.PathModel;
import dev.tyto.radar.solver.Music;
import dev.tyto.radar.solver.Periodogram;
import dev.tyto.radar.solver.Problem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** From the convex optimum to the significant paths: MUSIC, the fit and the order test. */
public final class PathFinder {

  /** Noise alone gives e a size below this, in all but one cell in some thousands. */
  private static final double ORDINARY_ERROR = 1;

  /** A tone in z with less integrated SNR than this is one of the optimum's many tiny atoms. */
  private static final double MIN_SNR = 1.5;

  /**
   * What is known before the data.
   *
   * @param pair whether the last CPI had two echoes within one main lobe here
   */
  record Prior(Manoeuvre manoeuvre, boolean pair, PairSplitter.Lobe lobe, double multipath) {}

  private final Music music;
  private final Periodogram periodogram;

  /** For grids of one size. It keeps buffers and nothing else. Not thread-safe. */
  public PathFinder(int blocks, int carriers) {
    music = new Music(blocks, carriers);
    periodogram = new Periodogram(blocks, carriers);
  }

  /** The paths of a problem with unit noise and ideal tones, given its z and e. */
  public List<Echo> find(Problem problem, ComplexVector z, ComplexVector e) {
    return find(
            problem,
            locate(problem, z),
            trust(problem, e),
            Axis.time(problem.blocks(), null),
            Axis.frequency(problem.carriers(), null),
            new Prior(Manoeuvre.NONE, false, PairSplitter.Lobe.NONE, 0))
        .echoes();
  }

  /** Fits the data of a problem, which need not be the one that gave the candidates and trust. */
  PairSplitter.Split find(
      Problem problem,
      List<Path> candidates,
      double[] trust,
      Axis time,
      Axis frequency,
      Prior prior) {
    ComplexVector data = problem.demodulate(problem.received());
    double[] gains = new double[problem.cells()];
    for (int i = 0; i < gains.length; i++) {
      double size = Math.sqrt(problem.symbols().power(i));
      gains[i] = trust[i] * size;
      for (int at = i; at < data.length(); at += gains.length) {
        data.multiply(at, size > 0 ? trust[i] / size : 0, 0);
      }
    }
    List<Path> paths = new ArrayList<>();
    for (Path atom : candidates) {
      paths.add(Path.at(time.confine(atom.doppler()), frequency.confine(atom.delay())));
    }
    PathModel model = new PathModel(time, frequency, gains, problem.elements(), prior.manoeuvre());
    double splitGain = prior.pair() ? ModelOrder.KNOWN_PAIR_GAIN : ModelOrder.NEW_PAIR_GAIN;
    List<Echo> echoes =
        new ModelOrder(model, data, periodogram, splitGain, prior.multipath()).select(paths);
    return time.series() == null || problem.elements() > 1
        ? new PairSplitter.Split(echoes, PairSplitter.Lobe.NONE)
        : new PairSplitter(model, data).split(echoes, prior.lobe());
  }

  List<Path> locate(Problem problem, ComplexVector z) {
    return music.locate(z, Math.sqrt(MIN_SNR / problem.symbols().energy()));
  }

  /** Each cell's weight in the fit, as an amplitude. An outlier is left the size of the noise. */
  static double[] trust(Problem problem, ComplexVector e) {
    double[] trust = new double[problem.cells()];
    Arrays.fill(trust, 1);
    for (int at = 0; at < e.length(); at++) {
      double excess = Math.max(0, Math.sqrt(e.power(at)) - ORDINARY_ERROR);
      trust[at % trust.length] = Math.min(trust[at % trust.length], 1 / (1 + excess));
    }
    return trust;
  }
}
