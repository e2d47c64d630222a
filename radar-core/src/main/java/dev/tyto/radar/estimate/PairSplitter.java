package dev.tyto.radar.estimate;

import dev.tyto.radar.domain.Complex;
import dev.tyto.radar.domain.ComplexVector;
import dev.tyto.radar.domain.Path;
import dev.tyto.radar.kernel.fit.Echo;
import dev.tyto.radar.kernel.fit.PairPrior;
import dev.tyto.radar.kernel.fit.PathFit;
import dev.tyto.radar.kernel.fit.PathModel;
import dev.tyto.radar.kernel.fit.Separation;
import java.util.List;
import java.util.stream.IntStream;

/** Places two echoes that are too close for one CPI, with the help of their {@link Glint}. */
final class PairSplitter {
  /** A single CPI places a wider pair well enough. */
  private static final double WIDEST_CELLS = 0.4;

  /**
   * Both the separation, once the phases have turned, and the sizes' equality hold to this share.
   */
  private static final double TOLERANCE = 0.1;

  /** The prior takes five freedoms from the fit, which cost more than this once in 100 times. */
  private static final double MAX_EXTRA_COST = 7.5;

  /**
   * A pair that one CPI shows this wide is in a null: its echoes cancel, and hide its true width.
   */
  private static final double NULL_CELLS = 3;

  /** The middle of a lobe strays this far from where the CPIs before put it. */
  private static final double MIDDLE_STD_CELLS = 0.05;

  /**
   * Until its phases have turned, a pair is taken for the usual one, with the weight of so many
   * looks.
   */
  private static final double USUAL_CELLS = 0.27;

  private static final double USUAL_LOOKS = 4;

  /**
   * A close pair's errors have long tails, so its width counts less this many of their deviations.
   */
  private static final double WIDTH_DEVIATIONS = 4;

  /** A main lobe in a region's cells: where it lies, and what it has shown. */
  record Lobe(Path middle, Glint glint) {
    static final Lobe NONE = new Lobe(Path.at(0, 0), Glint.NONE);
  }

  /** The echoes of a region, and its main lobe after them. */
  record Split(List<Echo> echoes, Lobe lobe) {}

  private final PathModel model;
  private final ComplexVector data;
  private final double multipath;

  PairSplitter(PathModel model, ComplexVector data, double multipath) {
    this.multipath = multipath;
    this.model = model;
    this.data = data;
  }

  /** {@code echoes} are what this CPI shows by itself. */
  Split split(List<Echo> echoes, Lobe before) {
    if (echoes.isEmpty() || echoes.size() > 2 || isResolved(echoes)) {
      return new Split(echoes, before);
    }
    List<Path> paths = echoes.stream().map(Echo::path).toList();
    PathFit.Fitted free = new PathFit(model, data.energy()).assess(data, paths);
    Path centre = Path.centre(paths);
    Glint look = look(paths, centre, free.residual());
    Glint glint = before.glint().then(look);
    Separation seen = glint.separation(multipath).orElse(null);

    // A first CPI needs help only in a null, and a wide pair would not pass for one echo.
    boolean first = before.glint().looks() == 0;
    if (seen == null
        || (first && seen.cells() < NULL_CELLS)
        || (echoes.size() == 1 && seen.cells() > WIDEST_CELLS)) {
      return new Split(echoes, new Lobe(centre, glint));
    }
    double cells =
        (glint.looks() * Math.min(WIDEST_CELLS, seen.cells()) + USUAL_LOOKS * USUAL_CELLS)
            / (glint.looks() + USUAL_LOOKS);
    Separation apart =
        new Separation(seen.doppler() * cells / seen.cells(), seen.delay() * cells / seen.cells());
    double doubtCells = cells * (TOLERANCE + 2 * TOLERANCE / glint.looks());
    double power = Math.max(glint.sum() / glint.looks(), data.energy()) / 2 / model.energy(centre);
    double sizeWeight = weight(TOLERANCE) / power;
    for (PairPrior prior :
        List.of(
            new PairPrior(
                apart,
                weight(doubtCells),
                first ? centre : before.middle(),
                first ? 0 : weight(MIDDLE_STD_CELLS),
                sizeWeight),
            new PairPrior(apart, weight(doubtCells), centre, 0, sizeWeight))) {
      PathFit fit = new PathFit(model, data.energy(), prior);
      PathFit.Fitted held = fit.refine(data, prior.pair());
      List<Echo> pair = fit.describe(held, model.noise(held.residual(), 2));

      if (held.cost() < free.cost() + MAX_EXTRA_COST && pair.size() == 2) {
        return new Split(pair, new Lobe(Path.centre(held.paths()), glint));
      }
    }
    return new Split(echoes, new Lobe(centre, glint));
  }

  /** The cost of a squared unit of error, in units of the noise. */
  private static double weight(double std) {
    return 1 / (2 * std * std);
  }

  /** Whether two echoes are wider apart than a pair that needs help. */
  private boolean isResolved(List<Echo> echoes) {
    if (echoes.size() < 2) {
      return false;
    }
    double doubt =
        echoes.stream().mapToDouble(echo -> Math.max(echo.dopplerStd(), echo.delayStd())).sum();
    return model.distance(echoes.get(0).path(), echoes.get(1).path()) - WIDTH_DEVIATIONS * doubt
        > WIDEST_CELLS;
  }

  /** This CPI's sum and slope: from the two amplitudes, or from what a lone path leaves. */
  private Glint look(List<Path> paths, Path centre, ComplexVector residual) {
    double unit = model.energy(centre);
    PathModel.Match alongX = model.slope(centre, true, residual);
    PathModel.Match alongY = model.slope(centre, false, residual);
    Complex sum = paths.stream().map(path -> path.amplitude(0)).reduce(Complex.ZERO, Complex::plus);
    double x;
    double y;
    if (paths.size() == 1) {
      x = alongX.product().timesConj(sum.unit()).im() / alongX.energy();
      y = alongY.product().timesConj(sum.unit()).im() / alongY.energy();
    } else {
      Complex a = paths.get(0).amplitude(0);
      Complex b = paths.get(1).amplitude(0);
      double size = a.abs() * b.abs() / (a.abs() + b.abs()) * a.unit().minus(b.unit()).abs();
      x = size * (paths.get(1).doppler() - paths.get(0).doppler());
      y = size * (paths.get(1).delay() - paths.get(0).delay());
      // Far apart, they are no longer a slope: it cannot hold more energy than the weaker echo.
      double energy = x * x * alongX.energy() + y * y * alongY.energy();
      double weaker = unit * Math.min(a.power(), b.power());
      double shrink = energy > weaker ? Math.sqrt(weaker / energy) : 1;
      x *= shrink;
      y *= shrink;
    }
    return new Glint(
        1,
        unit * sum.power(),
        unit * x * x,
        unit * x * y,
        unit * y * y,
        unit / (2 * alongX.energy()),
        unit / (2 * alongY.energy()),
        width(centre, sum));
  }

  /** Of the data as one echo of about this amplitude. */
  private Width width(Path centre, Complex sum) {
    List<PathModel.Match> bends =
        IntStream.of(2, 1, 0).mapToObj(power -> model.bend(centre, power, data)).toList();
    double[] products =
        bends.stream().mapToDouble(bend -> bend.product().timesConj(sum).re()).toArray();
    return new Width(
        products[0],
        products[1],
        products[2],
        sum.power() * bends.get(0).energy(),
        sum.power() * bends.get(1).energy());
  }
}
