package dev.tyto.radar.region;

import dev.tyto.radar.domain.ComplexVector;
import dev.tyto.radar.domain.Path;
import dev.tyto.radar.kernel.fit.Axis;
import dev.tyto.radar.kernel.fit.Manoeuvre;
import dev.tyto.radar.kernel.fit.PathFit;
import dev.tyto.radar.kernel.fit.PathFit.Fitted;
import dev.tyto.radar.kernel.fit.PathModel;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;

/**
 * Fits the map's seeds in one region, well enough that they can be subtracted from all others. The
 * detections do not come from this fit, but from the solver.
 */
public final class ClusterFit {
  /** One echo that drifts leaves more than this share of a pair out of phase: often a quarter. */
  private static final double PAIR_LEAVES = 0.05;

  private static final double NOISE_DEVIATIONS = 2;

  /** A fitted path, with its integrated SNR. */
  public record Seed(Path path, double snr) {}

  private final Region residual;
  private final List<Path> seeds;
  private final PathModel model;
  private final ComplexVector data;
  private final PathFit fit;

  /** The region's data are without the seeds, as far as those have amplitudes. */
  public ClusterFit(Region residual, List<Path> seeds, double frequencyHz) {
    this.residual = residual;
    this.seeds = seeds;
    model =
        new PathModel(
            Axis.time(residual.blocks(), residual.time()),
            Axis.frequency(residual.carriers(), residual.frequency()),
            residual.symbols(),
            residual.elements(),
            Manoeuvre.over(residual.frame().seconds(), frequencyHz));
    data = model.add(new ComplexVector(residual.receivedRe(), residual.receivedIm()), 1, seeds);
    fit = new PathFit(model, data.energy());
  }

  /** The region with its own echoes in it. */
  public Region region() {
    return residual.withData(data);
  }

  /** The seeds that come to rest where they are allowed, with at least this SNR. */
  public List<Seed> refine(double leastSnr, Predicate<Path> allowed) {
    List<Path> paths = seeds;
    while (!paths.isEmpty()) {
      Fitted fitted = fit.refine(data, paths);
      List<Seed> echoes = new ArrayList<>();
      for (Path path : fitted.paths()) {
        boolean counts = residual.reaches(path) && allowed.test(path);
        echoes.add(new Seed(path, counts ? model.energy(path) : 0));
      }
      echoes.sort(Comparator.comparingDouble(Seed::snr));
      if (echoes.get(0).snr() >= leastSnr) {
        return echoes;
      }
      paths = echoes.stream().skip(1).map(Seed::path).toList();
    }
    return List.of();
  }

  /**
   * Whether these paths leave as much as a pair out of phase would, if fitted as one.
   *
   * @param noise of a tile, without what the region's own echoes added to it in the map
   */
  public boolean mayHidePair(List<Path> paths, double noise) {
    double left = model.add(data, -1, paths).energy() - noise * data.length();
    double doubt = NOISE_DEVIATIONS * noise * Math.sqrt(data.length());
    return left > PAIR_LEAVES * data.energy() + doubt;
  }

  /** The energy by which these paths differ from the seeds, in units of the noise. */
  public double change(List<Path> paths) {
    return model.add(model.add(new ComplexVector(data.length()), 1, paths), -1, seeds).energy();
  }
}
