package dev.tyto.cli.record;

import dev.tyto.io.source.Encoding;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Stream;

/** What has been fetched of one of a receiver's streams. */
final class HeldStream {
  /** The number of a surveillance channel that is no array's element. */
  static final int LONE = -1;

  /** A lane that ends no earlier than this before the others was only cut off by the reading. */
  private static final double RAGGED_SECONDS = 1;

  final String name;
  final double rateHz;
  final double frequencyHz;
  final Lane reference = new Lane();
  final NavigableMap<Integer, Lane> elements = new TreeMap<>();

  /** The broker's time for its newest chunk, and that chunk's offset, which settles a tie. */
  long heardMillis;

  long heardOffset;

  HeldStream(String name, double rateHz, double frequencyHz) {
    this.name = name;
    this.rateHz = rateHz;
    this.frequencyHz = frequencyHz;
  }

  /** An array whose reference is a beam of its elements sends none. */
  boolean hasOwnReference() {
    return !reference.all().isEmpty() || elements.containsKey(LONE);
  }

  /** Where the radar had what it needs: the reference, and at least one element. */
  List<Stretch> usable() {
    List<Stretch> usable = Stretch.ofAny(elements.values());
    if (usable.isEmpty()) {
      return usable;
    }
    long from = usable.get(0).from();
    long to = usable.get(usable.size() - 1).to();
    Stretch even = new Stretch(from, to);
    for (Lane element : elements.values()) {
      List<Stretch> own = Stretch.ofAny(List.of(element));
      long first = own.get(0).from();
      long end = own.get(own.size() - 1).to();
      even =
          new Stretch(
              first - from < RAGGED_SECONDS * rateHz ? Math.max(even.from(), first) : even.from(),
              to - end < RAGGED_SECONDS * rateHz ? Math.min(even.to(), end) : even.to());
    }
    usable = Stretch.common(usable, List.of(even));
    return hasOwnReference() ? Stretch.common(usable, Stretch.ofAny(List.of(reference))) : usable;
  }

  /** The channels' own type, or floats if they differ. */
  Encoding encoding() {
    List<Encoding> all = pieces().map(Lane.Piece::encoding).distinct().toList();
    return all.size() == 1 ? all.get(0) : Encoding.CF32;
  }

  private Stream<Lane.Piece> pieces() {
    return Stream.concat(Stream.of(reference), elements.values().stream())
        .flatMap(lane -> lane.all().stream());
  }
}
