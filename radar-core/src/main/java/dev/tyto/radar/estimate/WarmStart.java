package dev.tyto.radar.estimate;

import dev.tyto.radar.domain.Path;
import dev.tyto.radar.kernel.fit.AxisResponse;
import dev.tyto.radar.region.Place;
import dev.tyto.radar.region.Region;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/**
 * What the solver stage remembers of the CPIs before. Immutable.
 *
 * <p>The last solution is kept as atoms, from which ADMM's primal and dual variables are rebuilt.
 * That takes 24 bytes an echo, and lets each echo be shifted and turned by its own amount.
 */
public final class WarmStart {
  public static final WarmStart COLD = new WarmStart(0, List.of(), List.of());

  /** A main lobe that has been followed over CPIs. */
  record Lobe(Place centre, Glint glint) {}

  private static final byte VERSION = 2;

  /** An atom further than this outside a region's reach belongs to another region. */
  private static final double MARGIN_CELLS = 0.25;

  private final double centreSeconds;
  private final List<Place> places;
  private final List<Lobe> lobes;

  WarmStart(double centreSeconds, List<Place> places, List<Lobe> lobes) {
    this.centreSeconds = centreSeconds;
    this.places = List.copyOf(places);
    this.lobes = List.copyOf(lobes);
  }

  /** With everything where it will be by this time. */
  WarmStart at(double nowSeconds, double frequencyHz) {
    double seconds = nowSeconds - centreSeconds;
    return new WarmStart(
        nowSeconds,
        places.stream().map(place -> place.after(seconds, frequencyHz)).toList(),
        lobes.stream()
            .map(lobe -> new Lobe(lobe.centre().after(seconds, frequencyHz), lobe.glint()))
            .toList());
  }

  List<Lobe> lobes() {
    return lobes;
  }

  /** The atoms in a region, in its cells. */
  List<Path> atomsIn(Region region) {
    double reach = Math.min(region.frame().reachCells() + MARGIN_CELLS, AxisResponse.VALID_CELLS);
    return places.stream()
        .map(place -> place.in(region.frame()))
        .filter(
            atom ->
                region.isWholeCpi()
                    || Math.max(Math.abs(atom.doppler()), Math.abs(atom.delay())) <= reach)
        .toList();
  }

  /** The lobe at a region's centre. */
  Optional<Lobe> lobeIn(Region region) {
    ToDoubleFunction<Lobe> cells =
        lobe -> {
          Path atom = lobe.centre().in(region.frame());
          return Math.sqrt(atom.doppler() * atom.doppler() + atom.delay() * atom.delay());
        };
    return lobes.stream()
        .filter(lobe -> cells.applyAsDouble(lobe) < ModelOrder.SPLIT_CELLS)
        .min(Comparator.comparingDouble(cells));
  }

  /** The stored form, which starts with its format version. */
  public byte[] toBytes() {
    int doubles = 1 + 3 * places.size() + (3 + Glint.DOUBLES) * lobes.size();
    ByteBuffer bytes = ByteBuffer.allocate(1 + Integer.BYTES + Double.BYTES * doubles);
    bytes.put(VERSION).putDouble(centreSeconds).putInt(lobes.size());
    for (Lobe lobe : lobes) {
      lobe.glint().write(write(lobe.centre(), bytes));
    }
    places.forEach(place -> write(place, bytes));
    return bytes.array();
  }

  private static ByteBuffer write(Place place, ByteBuffer out) {
    return out.putDouble(place.dopplerHz())
        .putDouble(place.delaySeconds())
        .putDouble(place.hertzPerSecond());
  }

  /** A form that this release cannot read gives a cold start, which costs only iterations. */
  public static WarmStart fromBytes(byte[] stored) {
    if (stored.length == 0 || stored[0] < 1 || stored[0] > VERSION) {
      return COLD;
    }
    // The first format has no lobes, and its atoms have no chirp.
    boolean first = stored[0] == 1;
    ByteBuffer bytes = ByteBuffer.wrap(stored, 1, stored.length - 1);
    try {
      double centreSeconds = bytes.getDouble();
      List<Lobe> lobes = new ArrayList<>();
      for (int left = first ? 0 : bytes.getInt(); left > 0; left--) {
        Place centre = new Place(bytes.getDouble(), bytes.getDouble(), bytes.getDouble());
        lobes.add(new Lobe(centre, Glint.read(bytes)));
      }
      List<Place> places = new ArrayList<>();
      while (bytes.hasRemaining()) {
        places.add(new Place(bytes.getDouble(), bytes.getDouble(), first ? 0 : bytes.getDouble()));
      }
      return new WarmStart(centreSeconds, places, lobes);
    } catch (BufferUnderflowException cutShort) {
      return COLD;
    }
  }
}
