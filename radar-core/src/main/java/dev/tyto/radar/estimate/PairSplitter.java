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

/** Places two echoes that are too close for one CPI, with the help of their {@link Glint}. */
final class PairSplitter {
  /** A single CPI places a wider pair well enough. */
  private static final double WIDEST_CELLS = 0.4;

  /** An antenna whose gain slopes by 3 dB across the band would pass for a narrower one. */
  private static final double NARROWEST_CELLS = 0.12;

  /**
   * Both the separation, once the phases have turned, and the sizes' equality hold to this share.
   */
  private static final double TOLERANCE = 0.15;

  /** The prior takes three freedoms from the fit, which cost more than this once in 100 times. */
  private static final double MAX_EXTRA_COST = 5.7;

  /** The echoes of a region, and what its main lobe has shown by now. */
  record Split(List<Echo> echoes, Glint glint) {}

  private final PathModel model;
  private final ComplexVector data;

  PairSplitter(PathModel model, ComplexVector data) {
    this.model = model;
    this.data = data;
  }

  /** {@code echoes} are what this CPI shows by itself. */
  Split split(List<Echo> echoes, Glint before) {
    if (echoes.isEmpty() || echoes.size() > 2 || isResolved(echoes)) {
      return new Split(echoes, Glint.NONE);
    }
    List<Path> paths = echoes.stream().map(Echo::path).toList();
    PathFit.Fitted free = new PathFit(model, data.energy()).assess(data, paths);
    Path centre = Path.centre(paths);
    Glint glint = before.then(look(paths, centre, free.residual()));
    Separation seen = glint.separation();
    if (!glint.isPair() || !(seen.cells() > NARROWEST_CELLS)) {
      return new Split(echoes, glint);
    }
    // Two echoes that stand apart already are moved only by a lobe that has shown itself narrow.
    if (echoes.size() == 2 && (before.looks() == 0 || seen.cells() > WIDEST_CELLS)) {
      return new Split(echoes, glint);
    }
    double share = Math.min(1, WIDEST_CELLS / seen.cells());
    double x = share * seen.doppler();
    double y = share * seen.delay();
    double doubtCells = share * seen.cells() * (TOLERANCE + 2 * TOLERANCE / glint.looks());
    double power = Math.max(glint.sum() / glint.looks(), data.energy()) / 2 / model.energy(centre);
    PathFit fit =
        new PathFit(
            model,
            data.energy(),
            new PairPrior(
                new Separation(x, y),
                1 / (2 * doubtCells * doubtCells),
                1 / (2 * TOLERANCE * TOLERANCE * power)));
    PathFit.Fitted held =
        fit.refine(
            data,
            List.of(
                Path.at(centre.doppler() - x / 2, centre.delay() - y / 2),
                Path.at(centre.doppler() + x / 2, centre.delay() + y / 2)));
    List<Echo> pair = fit.describe(held, model.noise(held.residual(), 2));
    boolean fits = held.cost() < free.cost() + MAX_EXTRA_COST && pair.size() == 2;
    return new Split(fits ? pair : echoes, glint);
  }

  private boolean isResolved(List<Echo> echoes) {
    if (echoes.size() < 2) {
      return false;
    }
    double doubt =
        echoes.stream().mapToDouble(echo -> Math.max(echo.dopplerStd(), echo.delayStd())).sum();
    return model.distance(echoes.get(0).path(), echoes.get(1).path()) - 2 * doubt > WIDEST_CELLS;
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
    }
    return new Glint(
        1,
        unit * sum.power(),
        unit * x * x,
        unit * x * y,
        unit * y * y,
        unit / (2 * alongX.energy()),
        unit / (2 * alongY.energy()));
  }
}
