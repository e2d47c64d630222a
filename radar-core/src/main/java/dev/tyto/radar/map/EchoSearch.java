package dev.tyto.radar.map;

import static dev.tyto.radar.estimate.Detection.LIGHT_MPS;

import dev.tyto.radar.estimate.Detection;
import dev.tyto.radar.estimate.Path;
import dev.tyto.radar.estimate.Region;
import dev.tyto.radar.estimate.SeedFit;
import dev.tyto.radar.signal.Levels;
import dev.tyto.radar.signal.Workspace;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;

/**
 * CLEAN: finds where a grid holds echoes, and cuts a region round each spot with all the others
 * taken out. Each round maps what is left, seeds paths at its peaks, fits them and subtracts them,
 * so that a strong echo's sidelobes neither pass for targets nor hide them.
 */
public final class EchoSearch {
  /** How often noise alone gives a region, per CPI. */
  private static final double FALSE_ALARMS = 0.01;

  /** How often it gives a candidate, per cell. The tracker can bear that, and needs no more. */
  private static final double FALSE_CANDIDATES_PER_CELL = 5e-5;

  private static final int MAX_CANDIDATES = 64;

  /** A change of 20 dB leaves less than the noise in any other spot, and needs no further round. */
  private static final double SETTLED_CHANGE = 100;

  /** A smaller change is not worth a pass over the cells. */
  private static final double MIN_CHANGE = 3;

  /** A gap of this share of the CPI empties a tile, and raises sidelobes to −12 dB. */
  private static final double LONGEST_GAP = 0.2;

  private static final int MAX_ROUNDS = 7;

  /** A spot's strongest echo, and its region. */
  record Hit(Peak peak, Region region) {}

  /**
   * What the search found.
   *
   * @param hits with candidates, strongest first
   * @param candidates the peaks under the threshold
   * @param cellNoise the variance of a cell of unit energy
   * @param narrowness the resolution in delay, in cells
   */
  public record Found(List<Hit> hits, List<Peak> candidates, MapPicture picture, double cellNoise, double narrowness) {
    public List<Region> regions() {
      return hits.stream().map(Hit::region).toList();
    }

    /** The candidates as the tracker takes them. */
    public List<Detection> candidatesOn(CellGrid grid) {
      double wavelengthM = LIGHT_MPS / grid.frequencyHz();
      double cellM = LIGHT_MPS * grid.delayCellSeconds();
      double cellHz = grid.dopplerCellHz();
      return candidates.stream()
          .map(peak -> new Detection(peak.y() * cellM, -wavelengthM * peak.x() * cellHz, peak.x() * cellHz,
                      Levels.decibels(peak.snr()), peak.errorCells() * cellM * narrowness,
                      peak.errorCells() * wavelengthM * cellHz, 0, -wavelengthM * peak.drift() * cellHz * cellHz, null))
          .toList();
    }

    Found with(List<Hit> otherHits, List<Peak> otherCandidates) {
      return new Found(otherHits, otherCandidates, picture, cellNoise, narrowness);
    }
  }

  /** A spot as it was seeded and as it was fitted, and the energy by which they differ. */
  private record Fitted(Spot seeded, Spot spot, Region region, double change) {}

  private final CellGrid grid;
  private final Workspace space;
  private final SlowClutter clutter;
  private final RangeDopplerMap map;
  private final Weights weights;
  private final RegionCutter cutter;
  private final PeakFinder finder;
  private final double threshold;
  private final Seeder seeder;

  public EchoSearch(CellGrid grid, Workspace space) {
    this.grid = grid;
    this.space = space;
    weights = new Weights(grid, space);
    clutter = new SlowClutter(grid, weights.ofBlock);
    map = new RangeDopplerMap(grid, clutter, space);
    cutter = new RegionCutter(grid, weights, clutter, map.profiles, space);
    finder = new PeakFinder(map, space);
    double cells =
        map.x(2 * map.halfBins) * Math.max(1, grid.maxDelaySeconds() / grid.delayCellSeconds());
    threshold = Cfar.threshold(cells, FALSE_ALARMS);
    seeder = new Seeder(grid, clutter.staticCells(), threshold, cutter::unfold);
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
    map.form(grid.blocks()::get);
    Cfar cfar = new Cfar(map);
    MapPicture picture = Painter.paint(map, cfar.noise());
    double minSnr = Math.min(Cfar.threshold(1, FALSE_CANDIDATES_PER_CELL), 0.8 * threshold);
    List<Spot> spots = List.of();
    for (int round = 1; ; round++) {
      List<Peak> peaks = finder.find(cfar, minSnr);
if(System.getProperty("dbg")!=null){System.err.println("round "+round+" peaks "+peaks.size()+" spots "+spots.size()+" thr "+threshold+" narrow "+weights.narrowness()); peaks.stream().filter(p->p.snr()>17).limit(Integer.getInteger("dbg")).forEach(p->System.err.printf("   %.1f %.1f d%.0f %.1fdB%n",p.x(),p.y(),p.drift(),10*Math.log10(p.snr())));}//DBG
      List<Fitted> fitted = new ArrayList<>();
      for (Spot spot : seeder.seed(spots, peaks)) {
        fitted.add(fit(spot, cfar));
      }
      boolean settled = fitted.stream().allMatch(each -> isSettled(each, fitted));
      if ((settled && round > 1) || round == MAX_ROUNDS) {
        List<Hit> hits = hits(fitted);
        return new Found(hits, candidates(peaks, hits), picture, cfar.noise() / weights.total, weights.narrowness());
      }
      spots = subtract(fitted, round == 1);
      cfar = new Cfar(map);
    }
  }

  private static List<Hit> hits(List<Fitted> fitted) {
    return fitted.stream()
        .filter(each -> !each.spot().paths().isEmpty())
        .map(each -> new Hit(each.spot().strongest(), each.region()))
        .sorted(Comparator.comparingDouble(hit -> -hit.peak().snr()))
        .toList();
  }

  private List<Peak> candidates(List<Peak> peaks, List<Hit> hits) {
    List<Peak> taken = new ArrayList<>(hits.stream().map(Hit::peak).toList());
    for (Peak peak : peaks) {
      if (taken.size() < hits.size() + MAX_CANDIDATES
          && Math.abs(peak.x()) > clutter.staticCells()
          && taken.stream().allMatch(other -> other.distance(peak) > Seeder.SPOT_CELLS)) {
        double snr = peak.snr() - finder.driftPenalty(peak.drift());
        taken.add(new Peak(peak.x(), peak.y(), peak.drift(), Math.min(threshold, snr)));
      }
    }
    return List.copyOf(taken.subList(hits.size(), taken.size()));
  }

  /** Forms the map of what the fits leave, and returns the spots as the cells now lack them. */
  private List<Spot> subtract(List<Fitted> fitted, boolean first) {
    List<Spot> spots = new ArrayList<>();
    List<Spot> restored = new ArrayList<>();
    List<Spot> subtracted = new ArrayList<>();
    for (Fitted each : fitted) {
      boolean same =
          each.change() < MIN_CHANGE && each.seeded().paths().size() == each.spot().paths().size();
      if (!same) {
        restored.add(each.seeded());
        subtracted.add(each.spot());
      }
      if (!each.spot().paths().isEmpty()) {
        spots.add((same ? each.seeded() : each.spot()).centred());
      }
    }
    IntFunction<CellGrid.Block> blocks = new EchoSubtractor(grid, restored, subtracted)::apply;
    // The carriers are fitted after the strong echoes have gone, so that it takes nothing from them.
    map.form(first ? new CarrierFit(grid, blocks, clutter, weights, space)::subtract : blocks);
    return spots;
  }

  /** A spot that proved empty, as a ghost of the clutter does, matters only by what it does to others. */
  private boolean isSettled(Fitted one, List<Fitted> all) {
    if (one.change() < SETTLED_CHANGE) {
      return true;
    }
    return one.spot().paths().isEmpty()
        && seeder.isHarmless(one.spot(), one.change(), all.stream().map(Fitted::spot).toList());
  }

  private Fitted fit(Spot spot, Cfar cfar) {
    double noise = cfar.noiseAt(spot.x(), spot.y());
    double scale = cutter.amplitudeScale(spot, noise);
    List<Path> old = spot.paths().stream().map(path -> path.times(scale)).toList();
    SeedFit fit = new SeedFit(cutter.cut(spot, noise), old, grid.frequencyHz());
    List<SeedFit.Seed> echoes =
        fit.refine(
            threshold + finder.driftPenalty(spot.drift()),
            path -> Math.abs(spot.x() + path.x()) > clutter.staticCells() - 0.5);
    List<Path> paths = echoes.stream().map(SeedFit.Seed::path).toList();
    double snr = echoes.stream().mapToDouble(SeedFit.Seed::snr).max().orElse(0);
    List<Path> inGrid = paths.stream().map(path -> path.times(1 / scale)).toList();
    Spot next = new Spot(spot.x(), spot.y(), spot.drift(), inGrid, snr);
    return new Fitted(spot, next, fit.region(), fit.change(paths));
  }
}
