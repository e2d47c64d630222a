package dev.tyto.radar.inspect.measure;

import dev.tyto.radar.domain.Levels;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/** Where a broadcast lies in the capture, in shares of the sample rate from −½ to ½. */
public record Band(double low, double high) {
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
    int[] over = IntStream.range(0, groups.length).filter(g -> groups[g] > top - fall).toArray();
    Band best = null;
    boolean sharp = false;
    for (int first = 0, last = 0; last < over.length; last++) {
      if (last + 1 == over.length || over[last + 1] - over[last] > WIDEST_NOTCH_GROUPS + 1) {
        Band run =
            new Band(
                (double) over[first] / groups.length - 0.5,
                (over[last] + 1.0) / groups.length - 0.5);
        if (best == null
            || run.holds(wanted)
            || (!best.holds(wanted) && run.width() > best.width())) {
          best = run;
          sharp = Math.max(step(groups, over[first]), -step(groups, over[last])) >= fall;
        }
        first = last + 1;
      }
    }
    return Optional.ofNullable(sharp ? best : null).filter(band -> band.width() <= WIDEST);
  }

  public double centre() {
    return (low + high) / 2;
  }

  public double width() {
    return high - low;
  }

  /** Whether one side runs into the receiver's filter, so that there may be more of it. */
  public boolean isCutOff() {
    return Math.max(-low, high) > WIDEST / 2;
  }

  /** How far this spectrum stands over its own noise, inside the band. */
  public double snrDb(double[] levelsDb) {
    double[] groups = smoothed(levelsDb);
    double mean = Arrays.stream(inside(groups)).map(Levels::power).average().orElse(0);
    return Levels.decibels(Math.max(0.01, mean / Levels.power(floorDb(groups)) - 1));
  }

  /** The bins of a spectrum that lie in the band, without its edges. */
  double[] inside(double[] bins) {
    double edge = width() / 50;
    return Arrays.copyOfRange(
        bins,
        (int) ((low + edge + 0.5) * bins.length),
        (int) Math.ceil((high - edge + 0.5) * bins.length));
  }

  private boolean holds(double frequency) {
    return low <= frequency && frequency <= high;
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
