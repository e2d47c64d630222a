package dev.tyto.radar.map;

import dev.tyto.radar.estimate.Path;
import dev.tyto.radar.estimate.Region;
import dev.tyto.radar.estimate.SeedFit;
import dev.tyto.radar.estimate.SeedFit.Seed;
import dev.tyto.radar.map.Cfar.Peak;
import dev.tyto.radar.signal.Row;
import dev.tyto.radar.signal.Workspace;
import java.util.ArrayList;
import java.util.List;

/**
 * Finds where a grid holds echoes, and cuts a region round each spot with all the others taken out.
 * Each round maps what is left, seeds paths at its peaks, fits them and subtracts them, so that a
 * strong echo's sidelobes neither pass for targets nor hide them.
 */
public final class EchoSearch {
  /** How often noise alone gives a region, per CPI. */
  private static final double FALSE_ALARMS = 0.01;

  /** Peaks are tried from this share of the threshold, since the map's bins miss their tops. */
  private static final double SEED_SHARE = 0.6;

  /** The map's own sidelobes and ambiguities lie at least this far under a peak. */
  private static final double PEDESTAL = 0.01;

  /** In line with a peak, and within a few cells of it, they reach this. */
  private static final double SIDELOBE = 0.06;

  /** A peak this near to a spot's centre belongs to it. */
  private static final double SPOT_CELLS = 2;

  private static final int MOST_PATHS = 4;
  private static final int MOST_SPOTS = 96;
  private static final int MOST_ROUNDS = 7;

  /**
   * What the search found.
   *
   * @param cellNoise the variance of a cell of unit energy
   */
  public record Found(List<Region> regions, MapPicture picture, double cellNoise) {}

  private record Fitted(Spot spot, Region region, double change) {}

  private final CellGrid grid;
  private final Workspace space;
  private final SlowClutter clutter;
  private final RangeDopplerMap map;
  private final RegionCutter cutter;
  private final double threshold;

  public EchoSearch(CellGrid grid, Workspace space) {
    this.grid = grid;
    clutter = new SlowClutter(grid, space);
    this.space = space;
    map = new RangeDopplerMap(grid, clutter, space);
    cutter = new RegionCutter(grid, clutter, space);
    // Noise has about T·exp(−T) peaks above T in each cell.
    double cells =
        grid.blocks().size() * Math.max(1, grid.maxDelaySeconds() / grid.delayCellSeconds());
    double plain = StrictMath.log(cells / FALSE_ALARMS);
    threshold = plain + StrictMath.log(plain + StrictMath.log(plain));
  }

  /** How near to zero Doppler an echo is taken for clutter. */
  public double staticCells() {
    return clutter.staticCells();
  }

  /** Leaves the grid without the echoes. */
  public Found search() {
    map.form();
    Cfar cfar = new Cfar(map);
    MapPicture picture = Painter.paint(map, cfar.noise());
    List<Spot> spots = List.of();
    for (int round = 1; ; round++) {
      List<Spot> seeded = seed(spots, cfar);
      List<Row> sums = cutter.sum(seeded);
      List<Fitted> fitted = new ArrayList<>();
      for (int i = 0; i < seeded.size(); i++) {
        fitted.add(fit(seeded.get(i), sums.get(i), cfar));
      }
      boolean settled = round > 1 && fitted.stream().allMatch(each -> each.change() < threshold);
      fitted.removeIf(each -> each.spot().paths().isEmpty());
      spots = fitted.stream().map(each -> each.spot().centred()).toList();
      if (settled || round == MOST_ROUNDS) {
        List<Region> regions = new ArrayList<>();
        for (int i = 0; i < spots.size(); i++) {
          if (Ghosts.isTarget(spots.get(i), spots, grid)) {
            regions.add(fitted.get(i).region());
          }
        }
        return new Found(regions, picture, cfar.noise() / cutter.energy());
      }
      cutter.exchange(seeded, spots);
      if (round == 1) {
        // Only now, so that it takes nothing from the strong echoes.
        clutter.removeFromCells(space);
      }
      map.form();
      cfar = new Cfar(map);
    }
  }

  /** A peak that may be a stronger one's sidelobe waits for the next round. */
  private List<Spot> seed(List<Spot> known, Cfar cfar) {
    List<Spot> spots = new ArrayList<>(known);
    List<Peak> stronger = new ArrayList<>();
    for (Peak peak : cfar.peaks(SEED_SHARE * threshold)) {
      if (stronger.stream().anyMatch(other -> shadows(other, peak))) {
        continue;
      }
      stronger.add(peak);
      double x = peak.dopplerHz() / grid.dopplerCellHz();
      double y = peak.delaySeconds() / grid.delayCellSeconds();
      if (Math.abs(x) < clutter.staticCells()) {
        continue;
      }
      int nearest = -1;
      for (int i = 0; i < spots.size(); i++) {
        double bound = nearest < 0 ? SPOT_CELLS : spots.get(nearest).distance(x, y);
        nearest = spots.get(i).distance(x, y) < bound ? i : nearest;
      }
      if (nearest < 0 && spots.size() < MOST_SPOTS) {
        spots.add(new Spot(x, y, List.of(), 0).seeded(x, y));
      } else if (nearest >= 0 && spots.get(nearest).paths().size() < MOST_PATHS) {
        spots.set(nearest, spots.get(nearest).seeded(x, y));
      }
    }
    return spots;
  }

  private boolean shadows(Peak strong, Peak weak) {
    double x = Math.abs(strong.dopplerHz() - weak.dopplerHz()) / grid.dopplerCellHz();
    double y = Math.abs(strong.delaySeconds() - weak.delaySeconds()) / grid.delayCellSeconds();
    double far = Math.max(x, y);
    if (far < SPOT_CELLS + 1) {
      return true;
    }
    double reach = Math.min(x, y) < SPOT_CELLS ? SIDELOBE * 9 / (far * far) : 0;
    return weak.power() < Math.max(PEDESTAL, reach) * strong.power();
  }

  private Fitted fit(Spot spot, Row sums, Cfar cfar) {
    double noise =
        cfar.noiseAt(spot.x() * grid.dopplerCellHz(), spot.y() * grid.delayCellSeconds());
    double scale = cutter.amplitudeScale(noise);
    List<Path> old = spot.paths().stream().map(path -> scaled(path, scale)).toList();
    SeedFit fit = new SeedFit(cutter.cut(spot, sums, noise), old, grid.frequencyHz());
    List<Seed> echoes =
        fit.refine(threshold, path -> Math.abs(spot.x() + path.x()) > clutter.staticCells() - 0.5);
    List<Path> paths = echoes.stream().map(Seed::path).toList();
    double snr = echoes.stream().mapToDouble(Seed::snr).max().orElse(0);
    Spot next =
        new Spot(
            spot.x(), spot.y(), paths.stream().map(path -> scaled(path, 1 / scale)).toList(), snr);
    return new Fitted(next, fit.region(), fit.change(paths));
  }

  private static Path scaled(Path path, double factor) {
    return new Path(path.x(), path.y(), path.drift(), factor * path.re(), factor * path.im());
  }
}
