package dev.tyto.cli.record;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;

/** The samples of a stream from one index up to another. Lists of them are in order, and apart. */
record Stretch(long from, long to) {

  long count() {
    return to - from;
  }

  /** What any of these lanes holds. */
  static List<Stretch> ofAny(Collection<Lane> lanes) {
    List<Stretch> joined = new ArrayList<>();
    lanes.stream()
        .flatMap(lane -> lane.all().stream())
        .sorted(Comparator.comparingLong(Lane.Piece::index))
        .forEachOrdered(
            piece -> {
              int last = joined.size() - 1;
              if (last >= 0 && piece.index() <= joined.get(last).to) {
                Stretch before = joined.get(last);
                joined.set(last, new Stretch(before.from, Math.max(before.to, piece.end())));
              } else {
                joined.add(new Stretch(piece.index(), piece.end()));
              }
            });
    return joined;
  }

  static List<Stretch> common(List<Stretch> some, List<Stretch> others) {
    List<Stretch> common = new ArrayList<>();
    for (int i = 0, j = 0; i < some.size() && j < others.size(); ) {
      Stretch a = some.get(i);
      Stretch b = others.get(j);
      Stretch both = new Stretch(Math.max(a.from, b.from), Math.min(a.to, b.to));
      if (both.count() > 0) {
        common.add(both);
      }
      if (a.to < b.to) {
        i++;
      } else {
        j++;
      }
    }
    return common;
  }

  /**
   * The last so many samples, gaps included, from the start of a CPI. That makes a replay cut the
   * CPIs where the service did. It reaches back to the CPI's start if that is held.
   */
  static List<Stretch> last(List<Stretch> held, long samples, long cpiSamples) {
    long end = held.get(held.size() - 1).to;
    long wanted = Math.floorDiv(end - samples, cpiSamples) * cpiSamples;
    for (Stretch stretch : held) {
      long start = -Math.floorDiv(-Math.max(wanted, stretch.from), cpiSamples) * cpiSamples;
      if (start < stretch.to) {
        return common(held, List.of(new Stretch(start, end)));
      }
    }
    return common(held, List.of(new Stretch(wanted, end)));
  }
}
