package dev.tyto.cli.record;

import dev.tyto.io.source.Encoding;
import java.util.Collection;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;

/** What has been fetched of one channel of one stream, in any order and any number of times. */
final class Lane {
  /** A chunk, whose samples lie at this byte of the scratch file. */
  record Piece(long index, int count, long micros, Encoding encoding, long atByte) {
    long end() {
      return index + count;
    }
  }

  private final NavigableMap<Long, Piece> pieces = new TreeMap<>();

  void add(Piece piece) {
    Map.Entry<Long, Piece> before = pieces.floorEntry(piece.index());
    if (before == null || before.getValue().end() < piece.end()) {
      pieces
          .tailMap(piece.index(), true)
          .headMap(piece.end(), false)
          .values()
          .removeIf(inside -> inside.end() <= piece.end());
      pieces.put(piece.index(), piece);
    }
  }

  /** In order of their starts, and also of their ends. */
  Collection<Piece> all() {
    return pieces.values();
  }

  /** Those that hold any of these samples. */
  Collection<Piece> over(long from, long to) {
    long first = Objects.requireNonNullElse(pieces.floorKey(from), from);
    return pieces.subMap(first, to).values().stream().filter(piece -> piece.end() > from).toList();
  }
}
