package dev.tyto.radar.map;

import dev.tyto.radar.estimate.Path;
import dev.tyto.radar.estimate.Region;
import dev.tyto.radar.estimate.SeedFit;
import dev.tyto.radar.estimate.SeedFit.Seed;
import dev.tyto.radar.signal.Row;
import dev.tyto.radar.signal.Workspace;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Finds where a grid holds echoes, and cuts a region round each spot with all the others taken out.
 * Each round maps what is left, seeds paths at its peaks, fits them and subtracts them, so that a
 * strong echo's sidelobes neither pass for targets nor hide them.
 */
public final class EchoSearch {
  /** How often noise alone gives a region, per CPI. */
  private static final double FALSE_ALARMS = 0.01;

  /** A change of 20 dB leaves less than the noise in any other spot, and needs no further round. */
  private static final double SETTLED_CHANGE = 100;

  /** A smaller change is not worth a pass over the cells. */
  private static final double LEAST_CHANGE = 3;

  /** A gap of this share of the CPI empties a tile, and raises sidelobes to −12 dB. */
  private static final double LONGEST_GAP = 0.2;

  private static final int MOST_ROUNDS = 7;

  /**
   * What the search found.
   *
   * @param cellNoise the variance of a cell of unit energy
   */
  public record Found(List<Region> regions, MapPicture picture, double cellNoise) {}

  /** A spot as it was seeded and as it was fitted, and the energy by which they differ. */
  private record Fitted(Spot seeded, Spot spot, Region region, double change) {}

  private final CellGrid grid;
  private final Workspace space;
  private final SlowClutter clutter;
  private final RangeDopplerMap map;
  private final Weights weights;
  private final RegionCutter cutter;
  private final EchoSubtractor subtractor;
  private final double threshold;
  private final Seeder seeder;
  private @Nullable CarrierFit sway;

  public EchoSearch(CellGrid grid, Workspace space) {
    this.grid = grid;
    this.space = space;
    weights = new Weights(grid, space);
    clutter = new SlowClutter(grid, weights.ofBlock);
    map = new RangeDopplerMap(grid, clutter, space);
    cutter = new RegionCutter(grid, weights, clutter, map.profiles, space);
    subtractor = new EchoSubtractor(grid);
    // Noise has about T·exp(−T) peaks above T in each cell.
    double cells =
        grid.blocks().size() * Math.max(1, grid.maxDelaySeconds() / grid.delayCellSeconds());
    double plain = StrictMath.log(cells / FALSE_ALARMS);
    threshold = plain + StrictMath.log(plain + StrictMath.log(plain));
    seeder = new Seeder(grid, clutter.staticCells(), threshold);
  }

  /** Whether so long a part of the CPI is useless that echoes would lose their shape. */
  public boolean isBroken() {
    return weights.longestGap() > LONGEST_GAP;
  }

  /** How near to zero Doppler an echo is taken for clutter. */
  public double staticCells() {
    return clutter.staticCells();
  }

  /** Leaves the grid without the echoes. */
  public Found search() {
    map.form(this::cells);
    Cfar cfar = new Cfar(map);
    MapPicture picture = Painter.paint(map, cfar.noise());
    List<Spot> spots = List.of();
    for (int round = 1; ; round++) {
      List<Fitted> fitted = new ArrayList<>();
      for (Spot spot : seeder.seed(spots, cfar)) {
        fitted.add(fit(spot, cfar));
      }
      boolean settled = fitted.stream().allMatch(each -> isSettled(each, fitted));
      if ((settled && round > 1) || round == MOST_ROUNDS) {
        fitted.removeIf(each -> each.spot().paths().isEmpty());
        List<Spot> all = fitted.stream().map(each -> each.spot().centred()).toList();
        List<Region> regions =
            fitted.stream()
                .filter(each -> Ghosts.isTarget(each.spot().centred(), all, grid))
                .map(Fitted::region)
                .toList();
        return new Found(regions, picture, cfar.noise() / weights.total);
      }
      spots = subtract(fitted);
      cfar = new Cfar(map);
    }
  }

  /** Forms the map of what the fits leave, and returns the spots as the cells now lack them. */
  private List<Spot> subtract(List<Fitted> fitted) {
    List<Spot> spots = new ArrayList<>();
    List<Spot> restored = new ArrayList<>();
    List<Spot> subtracted = new ArrayList<>();
    for (Fitted each : fitted) {
      boolean same =
          each.change() < LEAST_CHANGE
              && each.seeded().paths().size() == each.spot().paths().size();
      if (!same) {
        restored.add(each.seeded());
        subtracted.add(each.spot());
      }
      if (!each.spot().paths().isEmpty()) {
        spots.add((same ? each.seeded() : each.spot()).centred());
      }
    }
    IntFunction<Row> exchange = m -> subtractor.exchange(restored, subtracted, m);
    boolean first = sway == null;
    // After the strong echoes, so that it takes nothing from them.
    CarrierFit fit = sway == null ? new CarrierFit(grid, exchange, clutter, weights, space) : sway;
    sway = fit;
    map.form(m -> fit.mend(first ? cells(m) : exchange.apply(m), m));
    return spots;
  }

  /**
   * A spot that proved empty, as a ghost of the clutter does, matters only by what it does to
   * others.
   */
  private boolean isSettled(Fitted one, List<Fitted> all) {
    if (one.change() < SETTLED_CHANGE) {
      return true;
    }
    return one.spot().paths().isEmpty()
        && seeder.isHarmless(one.spot(), one.change(), all.stream().map(Fitted::spot).toList());
  }

  private Row cells(int m) {
    return grid.blocks().get(m).matched();
  }

  private Fitted fit(Spot spot, Cfar cfar) {
    double noise =
        cfar.noiseAt(spot.x() * grid.dopplerCellHz(), spot.y() * grid.delayCellSeconds());
    double scale = cutter.amplitudeScale(noise);
    List<Path> old = spot.paths().stream().map(path -> scaled(path, scale)).toList();
    SeedFit fit = new SeedFit(cutter.cut(spot, noise), old, grid.frequencyHz());
    List<Seed> echoes =
        fit.refine(threshold, path -> Math.abs(spot.x() + path.x()) > clutter.staticCells() - 0.5);
    List<Path> paths = echoes.stream().map(Seed::path).toList();
    double snr = echoes.stream().mapToDouble(Seed::snr).max().orElse(0);
    Spot next =
        new Spot(
            spot.x(), spot.y(), paths.stream().map(path -> scaled(path, 1 / scale)).toList(), snr);
    return new Fitted(spot, next, fit.region(), fit.change(paths));
  }

  private static Path scaled(Path path, double factor) {
    return new Path(path.x(), path.y(), path.drift(), factor * path.re(), factor * path.im());
  }
}
