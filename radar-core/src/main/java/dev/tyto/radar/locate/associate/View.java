package dev.tyto.radar.locate.associate;

import dev.tyto.radar.locate.filter.Offset;
import dev.tyto.radar.locate.geometry.Pair;
import java.util.List;

/**
 * What one pair offers the search. The pairs of one receiver offer the same tracklets, since an
 * echo does not say which mast lit it.
 *
 * @param tracklets those that no aircraft has a firm hold of
 * @param onlyMast whether all of the receiver's echoes come from this mast
 */
public record View(
    Pair pair, Offset offset, double maxRangeM, List<Tracklet> tracklets, boolean onlyMast) {

  /** Whether one aircraft can be in both: a mast has one direct path, and a path one mast. */
  boolean agreesWith(View other) {
    return !pair.receiver().equals(other.pair.receiver())
        || (pair.mast() != other.pair.mast() && pair.directPathM() != other.pair.directPathM());
  }
}
