package dev.tyto.radar.region;

import static dev.tyto.radar.domain.Detection.LIGHT_MPS;

import dev.tyto.radar.clutter.CarrierEca;
import dev.tyto.radar.clutter.CellGrid;
import dev.tyto.radar.clutter.ClutterMotion;
import dev.tyto.radar.clutter.GridEnergy;
import dev.tyto.radar.detect.Cfar;
import dev.tyto.radar.detect.Peak;
import dev.tyto.radar.detect.PeakFinder;
import dev.tyto.radar.domain.Detection;
import dev.tyto.radar.domain.Levels;
import dev.tyto.radar.domain.MapPicture;
import dev.tyto.radar.domain.NoLock;
import dev.tyto.radar.domain.Path;
import dev.tyto.radar.kernel.fft.Workspace;
import dev.tyto.radar.map.MapRenderer;
import dev.tyto.radar.map.RangeDopplerMap;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * CLEAN: finds where a grid holds echoes, and cuts a region round each cluster with all the others
 * taken out. Each round maps what is left, seeds paths at its peaks, fits them and subtracts them,
 * so that a strong echo's sidelobes neither pass for targets nor hide them.
 */
public final class Clean {
  /** How often noise alone gives a region, per CPI. */
  private static final double FALSE_ALARMS = 0.01;

  /** How often it gives a candidate, per cell. The tracker can bear that, and needs no more. */
  private static final double FALSE_CANDIDATES_PER_CELL = 5e-5;

  private static final int MAX_CANDIDATES = 64;

  /** A change of 20 dB leaves less than the noise in any cluster but a neighbour. */
  private static final double SETTLED_CHANGE = 100;

  /** A smaller change is not worth a pass over the cells. */
  private static final double MIN_CHANGE = 3;

  /** A gap of this share of the CPI empties a tile, and raises sidelobes to −12 dB. */
  private static final double LONGEST_GAP = 0.2;

  /** A sidelobe in delay that holds more of an echo's power cannot be told from the echo. */
  private static final double MAX_SIDELOBE = 0.8;

  private static final int MAX_ROUNDS = 7;

  /**
   * A cluster's strongest echo, and its region.
   *
   * @param noise round it, over the whole map's. What a strong echo's fit leaves may raise it.
   */
  record Hit(Peak peak, Region region, double noise) {
    /** Over the whole map's noise, so that it compares with other echoes'. */
    double power() {
      return peak.snr() * noise;
    }
  }

  /**
   * What the search found.
   *
   * @param hits with candidates, strongest first
   * @param candidates the peaks under the threshold, with the SNR that is as rare on one element
   * @param cellNoise the variance of a cell of unit energy
   * @param narrowness the resolution in delay, in cells
   * @param staticCells how near to zero Doppler an echo is taken for clutter
   */
  public record Found(
      List<Hit> hits,
      List<Peak> candidates,
      @Nullable MapPicture picture,
      double cellNoise,
      double narrowness,
      double staticCells) {
    public List<Region> regions() {
      return hits.stream().map(Hit::region).toList();
    }

    /** The candidates as the tracker takes them. */
    public List<Detection> candidatesOn(CellGrid grid) {
      double wavelengthM = LIGHT_MPS / grid.frequencyHz();
      double cellM = LIGHT_MPS * grid.delayCellSeconds();
      double cellHz = grid.dopplerCellHz();
      return candidates.stream()
          .map(
              peak ->
                  new Detection(
                      peak.delay() * cellM,
                      -wavelengthM * peak.doppler() * cellHz,
                      peak.doppler() * cellHz,
                      Levels.decibels(peak.snr()),
                      peak.errorCells() * cellM * narrowness,
                      peak.errorCells() * wavelengthM * cellHz,
                      0,
                      -wavelengthM * peak.drift() * cellHz * cellHz,
                      null,
                      null))
          .toList();
    }

    Found with(List<Hit> otherHits, List<Peak> otherCandidates) {
      return new Found(otherHits, otherCandidates, picture, cellNoise, narrowness, staticCells);
    }
  }

  /** A cluster as it was seeded and as it was fitted, and the energy by which they differ. */
  private record Fitted(
      PeakCluster seeded,
      PeakCluster cluster,
      Region region,
      double noise,
      double change,
      boolean mayHidePair) {}

  private final List<CellGrid> grids;
  private final CellGrid grid;
  private final Workspace space;
  private final ClutterMotion clutter;
  private final RangeDopplerMap map;
  private final GridEnergy weights;
  private final RegionCutter cutter;
  private final PeakFinder finder;
  private final float[] sidelobes;
  private final double threshold;
  private final PeakPicker picker;

  /** On a grid for each element, whose noises are independent and equal. */
  public Clean(List<CellGrid> grids, Workspace space) {
    this.grids = grids;
    grid = grids.get(0);
    this.space = space;
    weights = new GridEnergy(grid, space);
    if (weights.longestGap() > LONGEST_GAP) {
      throw new NoLock(
          "The signal breaks off within this CPI; the receiver may have dropped samples.");
    }
    clutter = new ClutterMotion(grid, weights.ofBlock);
    map = new RangeDopplerMap(grids, clutter, space);
    map.form(e -> e == 0 ? weights::take : grids.get(e).pass());
    cutter = new RegionCutter(grid, weights, clutter, map, space);
    finder = new PeakFinder(map, space);
    double cells =
        map.dopplerCells(2 * map.halfBins)
            * Math.max(1, grid.maxDelaySeconds() / grid.delayCellSeconds());
    threshold = Levels.summed(Cfar.threshold(cells, FALSE_ALARMS), grids.size());
    sidelobes = weights.sidelobes(Cfar.ARM_CELLS, space);
    if (IntStream.range(0, sidelobes.length).anyMatch(i -> sidelobes[i] > MAX_SIDELOBE)) {
      throw new NoLock(
          "The broadcast is silent, or a plain tone, in this CPI, so it gives no range.");
    }
    Unfolder unfolder = new Unfolder(map, cutter, clutter.staticCells());
    picker = new PeakPicker(grid, sidelobes, clutter.staticCells(), threshold, unfolder::unfold);
  }

  /**
   * Leaves the grids without the echoes.
   *
   * @param drawn whether a picture is wanted, of the map with the echoes in it
   */
  public Found search(boolean drawn) {
    Cfar cfar = new Cfar(map, sidelobes);
    MapPicture picture = drawn ? MapRenderer.render(map, grids.size() * cfar.noise()) : null;
    double minSnr =
        Math.min(
            Levels.summed(Cfar.threshold(1, FALSE_CANDIDATES_PER_CELL), grids.size()),
            0.8 * threshold);
    List<PeakCluster> clusters = List.of();
    for (int round = 1; ; round++) {
      // The first round is never the last, so it needs no candidates.
      List<PeakFinder.Found> peaks = finder.find(cfar, round == 1 ? picker.minSnr : minSnr);

      List<Fitted> fitted = new ArrayList<>();
      for (PeakCluster cluster : picker.seed(clusters, peaks)) {
        fitted.add(fit(cluster, cfar));
      }
      if (round == MAX_ROUNDS || (round > 1 && areSettled(fitted, round))) {
        List<Hit> hits = hits(fitted);
        return new Found(
            hits,
            candidates(peaks.stream().map(PeakFinder.Found::peak).toList(), hits),
            picture,
            cfar.noise() / weights.total,
            weights.narrowness(),
            clutter.staticCells());
      }
      clusters = subtract(fitted, round == 1);
      cfar = new Cfar(map, sidelobes);
    }
  }

  private static List<Hit> hits(List<Fitted> fitted) {
    return fitted.stream()
        .filter(each -> !each.cluster().paths().isEmpty())
        .map(each -> new Hit(each.cluster().strongest(each.noise()), each.region(), each.noise()))
        .sorted(Comparator.comparingDouble(hit -> -hit.power()))
        .toList();
  }

  private List<Peak> candidates(List<Peak> peaks, List<Hit> hits) {
    List<Peak> taken = new ArrayList<>(hits.stream().map(Hit::peak).toList());
    for (Peak peak : peaks) {
      if (taken.size() < hits.size() + MAX_CANDIDATES
          && Math.abs(peak.doppler()) > clutter.staticCells()
          && taken.stream().allMatch(other -> other.distance(peak) > PeakPicker.CLUSTER_CELLS)) {
        double snr = peak.snr() - finder.driftPenalty(peak.drift());
        taken.add(
            new Peak(
                peak.doppler(),
                peak.delay(),
                peak.drift(),
                Levels.single(Math.min(threshold, snr), grids.size())));
      }
    }
    return List.copyOf(taken.subList(hits.size(), taken.size()));
  }

  /** Forms the map of what the fits leave, and returns the clusters as the cells now lack them. */
  private List<PeakCluster> subtract(List<Fitted> fitted, boolean first) {
    List<PeakCluster> clusters = new ArrayList<>();
    List<PeakCluster> restored = new ArrayList<>();
    List<PeakCluster> subtracted = new ArrayList<>();
    for (Fitted each : fitted) {
      boolean same =
          each.change() < MIN_CHANGE
              && each.seeded().paths().size() == each.cluster().paths().size();
      if (!same) {
        restored.add(each.seeded());
        subtracted.add(each.cluster());
      }
      if (!each.cluster().paths().isEmpty()) {
        clusters.add((same ? each.seeded() : each.cluster()).centred(each.mayHidePair()));
      }
    }
    map.form(
        e -> {
          IntFunction<CellGrid.Block> blocks =
              new EchoSubtractor(grids.get(e), e, restored, subtracted)::apply;
          // The carriers are fitted after the strong echoes have gone, so that it takes nothing
          // from them.
          return first
              ? new CarrierEca(grids.get(e), blocks, clutter, weights, space)::subtract
              : blocks;
        });
    return clusters;
  }

  private boolean areSettled(List<Fitted> all, int round) {
    return all.stream().allMatch(one -> isSettled(one, all, round));
  }

  /**
   * A cluster that proved empty, as a ghost of the clutter does, matters only by what it does to
   * others. So does a small change to a first fit: that took in part of each neighbour, and would
   * leave the neighbour looking wider than it is.
   */
  private boolean isSettled(Fitted one, List<Fitted> all, int round) {
    boolean afterFirstFit = round == 2 && one.seeded().power() > 0;
    if (one.change() < (afterFirstFit ? MIN_CHANGE : SETTLED_CHANGE)) {
      return true;
    }
    return (one.change() < SETTLED_CHANGE || one.cluster().paths().isEmpty())
        && picker.isHarmless(
            one.cluster(), one.change(), all.stream().map(Fitted::cluster).toList());
  }

  private Fitted fit(PeakCluster cluster, Cfar cfar) {
    double noise = cfar.noiseAt(cluster.doppler(), cluster.delay());
    double scale = cutter.amplitudeScale(cluster, noise);
    List<Path> old = cluster.paths().stream().map(path -> path.times(scale)).toList();
    ClusterFit fit = new ClusterFit(cutter.cut(cluster, noise), old, grid.frequencyHz());
    List<ClusterFit.Seed> echoes =
        fit.refine(
            threshold + finder.driftPenalty(cluster.drift()),
            path -> Math.abs(cluster.doppler() + path.doppler()) > clutter.staticCells() - 0.5);
    List<Path> paths = echoes.stream().map(ClusterFit.Seed::path).toList();
    double snr =
        echoes.stream().mapToDouble(ClusterFit.Seed::snr).max().orElse(0) - (grids.size() - 1);
    List<Path> inGrid = paths.stream().map(path -> path.times(1 / scale)).toList();
    double raised = noise / cfar.noise();
    PeakCluster next =
        new PeakCluster(cluster.doppler(), cluster.delay(), cluster.drift(), inGrid, snr * raised);
    return new Fitted(
        cluster, next, fit.region(), raised, fit.change(paths), fit.mayHidePair(paths, 1 / raised));
  }
}
