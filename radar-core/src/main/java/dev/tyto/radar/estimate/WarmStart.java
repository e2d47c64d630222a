package dev.tyto.radar.estimate;

import dev.tyto.radar.solver.Atom;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/**
 * The last CPI's solution: all that the solver stage remembers. Immutable.
 *
 * <p>It is kept as atoms, from which ADMM's primal and dual variables are rebuilt. That takes 16
 * bytes an echo, and lets each echo be shifted and turned by its own amount.
 */
public final class WarmStart {
  public static final WarmStart COLD = new WarmStart(0, List.of());

  /** Where an atom lay at the centre of its CPI. Its phase says nothing about the next one. */
  record Place(double dopplerHz, double delaySeconds) {}

  private static final byte VERSION = 1;
  private static final int HEADER_BYTES = 1 + Double.BYTES;
  private static final int PLACE_BYTES = 2 * Double.BYTES;

  /** An atom further than this outside a region's reach belongs to another region. */
  private static final double MARGIN_CELLS = 0.25;

  private final double centreSeconds;
  private final List<Place> places;

  WarmStart(double centreSeconds, List<Place> places) {
    this.centreSeconds = centreSeconds;
    this.places = List.copyOf(places);
  }

  /** The atoms that will have moved into a region by this time, in its cells. */
  List<Atom> shiftedTo(Region region, double frequencyHz, double nowSeconds) {
    double reach = Math.min(region.reachCells() + MARGIN_CELLS, AxisResponse.VALID_CELLS);
    double elapsedCycles = frequencyHz > 0 ? (nowSeconds - centreSeconds) / frequencyHz : 0;
    List<Atom> atoms = new ArrayList<>();
    for (Place place : places) {
      double delaySeconds = place.delaySeconds() - place.dopplerHz() * elapsedCycles;
      double x = (place.dopplerHz() - region.dopplerHz()) / region.dopplerCellHz();
      double y = (delaySeconds - region.delaySeconds()) / region.delayCellSeconds();
      if (region.isWholeCpi() || (Math.abs(x) <= reach && Math.abs(y) <= reach)) {
        atoms.add(Atom.at(x, y));
      }
    }
    return atoms;
  }

  /** The stored form, which starts with its format version. */
  public byte[] toBytes() {
    ByteBuffer bytes = ByteBuffer.allocate(HEADER_BYTES + PLACE_BYTES * places.size());
    bytes.put(VERSION).putDouble(centreSeconds);
    for (Place place : places) {
      bytes.putDouble(place.dopplerHz()).putDouble(place.delaySeconds());
    }
    return bytes.array();
  }

  /** A form that this release cannot read gives a cold start, which costs only iterations. */
  public static WarmStart fromBytes(byte[] stored) {
    if (stored.length < HEADER_BYTES
        || stored[0] != VERSION
        || (stored.length - HEADER_BYTES) % PLACE_BYTES != 0) {
      return COLD;
    }
    ByteBuffer bytes = ByteBuffer.wrap(stored, 1, stored.length - 1);
    double centreSeconds = bytes.getDouble();
    List<Place> places = new ArrayList<>();
    while (bytes.hasRemaining()) {
      places.add(new Place(bytes.getDouble(), bytes.getDouble()));
    }
    return new WarmStart(centreSeconds, places);
  }
}
