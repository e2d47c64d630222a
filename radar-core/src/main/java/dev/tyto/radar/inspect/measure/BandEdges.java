package dev.tyto.radar.inspect.measure;

import dev.tyto.radar.domain.Band;
import dev.tyto.radar.domain.Levels;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/** Whether a spectrum shows a broadcast's edges, and how far it stands over the noise. */
public final class BandEdges {
  /** What any receiver's filter passes. */
  public static final Band MIDDLE = new Band(-0.38, 0.38);

  private static final int GROUPS = 256;
  private static final double MIN_CONTRAST_DB = 1.5;

  /** An edge is where the level has fallen by half the contrast, or by this much. */
  private static final double EDGE_DB = 10;

  /** An edge makes its fall within this many groups either way, which a fade seldom does. */
  private static final int EDGE_GROUPS = 3;

  /** Outside anything wider there is no noise to compare with, only the receiver's own filter. */
  private static final double WIDEST = 0.86;

  private static final int WIDEST_NOTCH_GROUPS = 3;

private BandEdges() {}

  /**
   * The sharp-edged band that holds the wanted frequency, or else the widest; none if it is flat.
   */
  public static Optional<Band> find(double[] levelsDb, double wanted) {
    double[] groups = smoothed(levelsDb);
    double floor = floorDb(groups);
    double middle = (floor + Arrays.stream(groups).max().orElseThrow()) / 2;
    double top = median(Arrays.stream(groups).filter(level -> level >= middle).toArray());
    double fall = Math.min(EDGE_DB, (top - floor) / 2);
    if (!(top - floor >= MIN_CONTRAST_DB)) {
      return Optional.empty();
    }
    return Band.find(groups.length, g -> groups[g] > top - fall, WIDEST_NOTCH_GROUPS, wanted)
.filter(band -> Math.max(step(groups, (int) Math.round((band.low() + 0.5) * groups.length)), -step(groups, (int) Math.round((band.high() + 0.5) * groups.length) - 1)) >= fall)
.filter(band -> band.width() <= WIDEST);
}

  

  /** Whether one side runs into the receiver's filter, so that there may be more of it. */
  public static boolean isCutOff(Band band) { return Math.max(-band.low(), band.high()) > WIDEST / 2;
  }

  /** How far this spectrum stands over its own noise, inside the band. */
  public static double snrDb(Band band, double[] levelsDb) {
    double[] groups = smoothed(levelsDb);
    double mean = Arrays.stream(inside(band, groups)).map(Levels::power).average().orElse(0);
    return Levels.decibels(Math.max(0.01, mean / Levels.power(floorDb(groups)) - 1));
  }

  /** The bins of a spectrum that lie in the band, without its edges. */
  static double[] inside(Band band, double[] bins) { double edge = band.width() / 50;
    return Arrays.copyOfRange(
        bins,
        (int) ((band.low() + edge + 0.5) * bins.length),
        (int) Math.ceil((band.high() - edge + 0.5) * bins.length));
  }

  

  private static double step(double[] groups, int at) {
    return groups[Math.min(groups.length - 1, at + EDGE_GROUPS)]
        - groups[Math.max(0, at - EDGE_GROUPS)];
  }

  /** Medians, which pass over pilots and spurs. */
  private static double[] smoothed(double[] levelsDb) {
    int each = Math.max(1, levelsDb.length / GROUPS);
    return IntStream.range(0, levelsDb.length / each)
        .mapToDouble(g -> median(Arrays.copyOfRange(levelsDb, g * each, (g + 1) * each)))
        .toArray();
  }

  static double floorDb(double[] groups) {
    return Arrays.stream(groups).sorted().toArray()[groups.length / 16];
  }

  public static double median(double[] values) {
    return values.length == 0 ? 0 : Arrays.stream(values).sorted().toArray()[values.length / 2];
  }
}
