package dev.tyto.radar.region;

import dev.tyto.radar.clutter.CellGrid;
import dev.tyto.radar.detect.Peak;
import dev.tyto.radar.detect.PeakFinder;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** Peak picking: chooses the peaks at which paths are tried, and groups them into clusters. */
final class PeakPicker {
  /** A peak's height is known to this share before it is fitted. */
  private static final double HEIGHT_DOUBT = 0.85;

  /** Ambiguities stay under this share of their peak. DVB-T's pilots give the highest, −24 dB. */
  private static final double PEDESTAL = 0.01;

  /** Noise adds at most this to a sidelobe's amplitude, which more than doubles a faint one. */
  private static final double NOISE_AMPLITUDE = 3;

  /**
   * Well under the noise, since what is left of an echo adds up in a lobe's width over the CPIs.
   */
  private static final double HARMLESS_ENERGY = 0.1;

  /** A peak this near to a cluster's centre belongs to it. */
  static final double CLUSTER_CELLS = 2;

  /** These bound the work on a body, and on a sky full of interference. */
  private static final int MAX_PATHS = 4;

  private static final int MAX_CLUSTERS = 384;

  private final CellGrid grid;
  private final double staticCells;
  final double minSnr;

  /** The share of a peak's power that may show at any delay, at its own Doppler. */
  private final double ridge;

  private final UnaryOperator<Peak> unfold;

  /** {@code unfold} gives the echo that a peak is an alias of, or the peak itself. */
  PeakPicker(
      CellGrid grid,
      float[] sidelobes,
      double staticCells,
      double threshold,
      UnaryOperator<Peak> unfold) {
    this.grid = grid;
    ridge =
        2
            * IntStream.range(sidelobes.length / 4, sidelobes.length)
                .mapToDouble(i -> sidelobes[i])
                .max()
                .orElse(0);
    this.staticCells = staticCells;
    this.unfold = unfold;
    minSnr = HEIGHT_DOUBT * threshold;
  }

  /** A peak that may be a stronger one's sidelobe or alias waits for the next round. */
  List<PeakCluster> seed(List<PeakCluster> known, List<PeakFinder.Found> peaks) {
    List<PeakCluster> clusters = new ArrayList<>(known);
    List<PeakFinder.Found> stronger = new ArrayList<>();
    for (PeakFinder.Found found : peaks) {
      Peak seen = found.peak();
      if (seen.snr() < minSnr || stronger.stream().anyMatch(other -> shadows(other, found))) {
        continue;
      }
      stronger.add(found);
      if (Math.abs(seen.doppler()) < staticCells) {
        continue;
      }
      Peak peak = unfold.apply(seen);
      int nearest = -1;
      for (int i = 0; i < clusters.size(); i++) {
        double bound = nearest < 0 ? CLUSTER_CELLS : clusters.get(nearest).distance(peak);
        nearest = clusters.get(i).distance(peak) < bound ? i : nearest;
      }
      if (nearest < 0 && clusters.size() < MAX_CLUSTERS) {
        clusters.add(PeakCluster.at(peak));
      } else if (nearest >= 0 && clusters.get(nearest).paths().size() < MAX_PATHS) {
        clusters.set(nearest, clusters.get(nearest).seeded(peak));
      }
    }
    return clusters;
  }

  private boolean shadows(PeakFinder.Found strong, PeakFinder.Found weak) {
    double snr = weak.peak().snr();
    double lobe =
        Math.sqrt(share(strong.peak(), weak.peak()) * strong.power() / weak.power() * snr);
    return snr <= PEDESTAL * strong.peak().snr()
        || Math.sqrt(snr) <= Math.max(lobe, lobe / 2 + NOISE_AMPLITUDE);
  }

  /** At most this share of a peak's power shows at another, as a sidelobe or an alias. */
  private double share(Peak strong, Peak weak) {
    double foldCells = grid.blockRateHz() / grid.dopplerCellHz();
    double folds = Math.rint((strong.doppler() - weak.doppler()) / foldCells);
    double walkCells =
        grid.walkSeconds(folds * grid.blockRateHz(), grid.spanSeconds() / 2)
            / grid.delayCellSeconds();
    double x =
        Math.abs(strong.doppler() - weak.doppler() - folds * foldCells)
            - Math.abs(strong.drift()) / 2;
    double y = Math.abs(strong.delay() - weak.delay()) - Math.abs(walkCells);
    return sidelobe(x, y);
  }

  /**
   * At most this share of a peak's power shows so many cells from it: the envelope of sinc², twice
   * over in amplitude for what noise and other echoes add.
   */
  private double sidelobe(double x, double y) {
    double far = Math.max(x, y);
    if (far < CLUSTER_CELLS + 1) {
      return 1;
    }
    double flat = Math.min(x, y) < CLUSTER_CELLS ? 4 / (Math.PI * Math.PI * far * far) : 0;
    return x < CLUSTER_CELLS ? Math.min(1, Math.max(flat, ridge)) : flat;
  }

  /**
   * Whether this energy, left in the cells at a cluster, can neither hide a seed nor move an echo.
   */
  boolean isHarmless(PeakCluster cluster, double energy, List<PeakCluster> others) {
    return PEDESTAL * energy < minSnr
        && others.stream()
            .filter(other -> !other.equals(cluster) && !other.paths().isEmpty())
            .allMatch(
                other ->
                    energy
                            * sidelobe(
                                Math.abs(other.doppler() - cluster.doppler()),
                                Math.abs(other.delay() - cluster.delay()))
                        < HARMLESS_ENERGY);
  }
}
