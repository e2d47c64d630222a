package dev.tyto.radar.locate;

import static java.util.Objects.requireNonNull;

import dev.tyto.radar.locate.associate.Hypothesis;
import dev.tyto.radar.locate.associate.Member;
import dev.tyto.radar.locate.associate.Persistence;
import dev.tyto.radar.locate.associate.Search;
import dev.tyto.radar.locate.associate.View;
import dev.tyto.radar.locate.filter.Gaussian;
import dev.tyto.radar.locate.filter.Offset;
import dev.tyto.radar.locate.filter.OffsetFilter;
import dev.tyto.radar.locate.geometry.Pair;
import dev.tyto.radar.locate.geometry.Vector3;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Consumer;

/**
 * One network's aircraft. It takes the receivers' CPIs in the order of capture time. Each updates
 * the known aircraft; each whole second, it looks for new ones and says where all are. It reads no
 * clock, so a replay gives the same answers.
 */
public final class Locator {
  /** Bounds the state, and the work of estimating all offsets together. */
  public static final int MAX_RECEIVERS = 256;

  private static final int MAX_AIRCRAFT = 4096;

  /** After a silence this long, nothing that was known of the sky is of use. */
  private static final double OUTAGE_SECONDS = 30;

  /** Each echo pays for this many fits in the next search, so the cost grows as the echoes do. */
  private static final int FITS_PER_ECHO = 20;

  /** The offsets' cost is the cube of the receivers, so they wait a second for each so many. */
  private static final int RECEIVERS_PER_SECOND = 8;

  /** Two kilometres of latitude, beyond which no aircraft duplicates another. */
  private static final double NEIGHBOUR_DEG = 0.02;

  private final Map<String, Station> stations = new TreeMap<>();
  private final Map<Long, Aircraft> sky = new TreeMap<>();
  private OffsetFilter offsets = new OffsetFilter();
  private Persistence persistence = new Persistence();
  private long micros = Micros.NEVER;
  private long lastId;
  private long echoes;

  /** Takes a CPI, after giving out every whole second up to it. An earlier time is a new sky. */
  public void take(Dwell dwell, Consumer<Second> out) {
    if (dwell.micros() < micros || Micros.seconds(micros, dwell.micros()) > OUTAGE_SECONDS) {
      sky.clear();
      stations.replaceAll((name, old) -> new Station(name, old.index(), old.sites()));
      micros = dwell.micros();
    }
    long first = Math.floorDiv(micros, Micros.SECOND) + 1;
    for (long second = first; second * Micros.SECOND <= dwell.micros(); second++) {
      micros = second * Micros.SECOND;
      out.accept(tick(second));
    }
    micros = dwell.micros();
    if (dwell.searched()
        && (stations.size() < MAX_RECEIVERS || stations.containsKey(dwell.receiver()))) {
      Station station = station(dwell);
      station.take(dwell);
      EchoAssignment.run(dwell, station, offsets.of(station.index()), sky.values());
      echoes += dwell.echoes().size();
    }
  }

  /** Frees a receiver's place. */
  public void forget(String receiver) {
    Station station = stations.remove(receiver);
    if (station != null) {
      offsets.reset(station.index());
      sky.values()
          .forEach(each -> each.holds().removeIf(hold -> hold.pair().receiver().equals(receiver)));
      sky.values().removeIf(each -> each.holds().isEmpty());
    }
  }

  /** The receiver's pairs whose direct path is known. */
  public List<Pair> pairs(String receiver) {
    Station station = stations.get(receiver);
    return station == null ? List.of() : station.pairs();
  }

  /** The greatest range that the receiver searches, or else that it has reported. */
  public double maxRangeM(String receiver) {
    Station station = stations.get(receiver);
    return station == null ? 0 : station.maxRangeM();
  }

  public void write(DataOutput out) throws IOException {
    out.writeLong(micros);
    out.writeLong(lastId);
    out.writeLong(echoes);
    offsets.write(out);
    persistence.write(out);
    out.writeInt(stations.size());
    for (Station station : stations.values()) {
      station.write(out);
    }
    out.writeInt(sky.size());
    for (Aircraft aircraft : sky.values()) {
      aircraft.write(out);
    }
  }

  public static Locator read(DataInput in) throws IOException {
    Locator locator = new Locator();
    locator.micros = in.readLong();
    locator.lastId = in.readLong();
    locator.echoes = in.readLong();
    locator.offsets = OffsetFilter.read(in);
    locator.persistence = Persistence.read(in);
    for (int left = in.readInt(); left > 0; left--) {
      Station station = Station.read(in);
      locator.stations.put(station.name(), station);
    }
    for (int left = in.readInt(); left > 0; left--) {
      Aircraft aircraft = Aircraft.read(in);
      locator.sky.put(aircraft.id(), aircraft);
    }
    return locator;
  }

  /** A receiver that is new, or has moved, starts afresh. */
  private Station station(Dwell dwell) {
    Station station = stations.get(dwell.receiver());
    if (station == null || !station.sites().equals(dwell.sites())) {
      int index = station == null ? freeIndex() : station.index();
      station = new Station(dwell.receiver(), index, dwell.sites());
      stations.put(dwell.receiver(), station);
      offsets.reset(index);
    }
    return station;
  }

  private int freeIndex() {
    BitSet taken = new BitSet();
    stations.values().forEach(station -> taken.set(station.index()));
    return taken.nextClearBit(0);
  }

  private Second tick(long second) {
    double groundM =
        stations.values().stream()
            .mapToDouble(station -> station.sites().receiver().altitudeM())
            .min()
            .orElse(0);
    sky.values().removeIf(aircraft -> !aircraft.tick(micros, groundM));
    sky.values().forEach(this::compareRanges);
    int every = 1 + stations.size() / RECEIVERS_PER_SECOND;
    if (second % every == 0 && !stations.isEmpty()) {
      double movedM2 = offsets.solve(every);
      sky.values().forEach(aircraft -> aircraft.loosen(movedM2));
    }
    List<View> views = new ArrayList<>();
    for (Station station : stations.values()) {
      views.addAll(station.views(micros, offsets.of(station.index()), this::isSettled));
    }
    Search.run(views, persistence, second, FITS_PER_ECHO * echoes).forEach(this::admit);
    echoes = 0;
    mergeDuplicates();
    return describe();
  }

  private void compareRanges(Aircraft aircraft) {
    Gaussian state = aircraft.state();
    List<OffsetFilter.Residual> residuals = new ArrayList<>();
    for (Hold hold : aircraft.holds()) {
      if (hold.count() > 0) {
        Vector3 gradient = hold.pair().gradient(state.position());
        residuals.add(
            new OffsetFilter.Residual(
                stationOf(hold.pair()).index(),
                hold.residualsM() / hold.count(),
                gradient.dot(state.velocity()),
                gradient));
      }
    }
    offsets.add(residuals);
    aircraft.holds().replaceAll(Hold::nextSecond);
  }

  /**
   * Two pairs and a bearing place an aircraft, but their tracks may yet fit a third pair better.
   */
  private boolean isSettled(long id) {
    Aircraft aircraft = sky.get(id);
    return aircraft != null && aircraft.holds().size() >= 3;
  }

  /** Makes an aircraft of a hypothesis. It replaces those that held its tracks weakly. */
  private void admit(Hypothesis found) {
    List<TrackHistory> tracks = new ArrayList<>();
    for (Member member : found.members()) {
      Pair pair = member.view().pair();
      if (!stationOf(pair).paths().allows(pair.mast(), pair.directPathM())) {
        return;
      }
      tracks.add(requireNonNull(stationOf(pair).track(member.tracklet().track())));
    }
    List<Aircraft> owners =
        tracks.stream().map(track -> sky.get(track.owner())).filter(Objects::nonNull).toList();
    Aircraft fresh = Aircraft.of(lastId + 1, found, micros);
    Aircraft same =
        sky.values().stream()
            .filter(old -> fresh.isFirm() || !old.isBeside(fresh))
            .filter(fresh::coincides)
            .min(
                Comparator.comparing((Aircraft old) -> !owners.contains(old))
                    .thenComparingDouble(fresh::distanceM))
            .orElse(null);
    boolean known =
        same != null
            && (fresh.isFirm()
                ? same.isFirm() && same.holds().size() >= fresh.holds().size()
                : same.isShown());
    boolean outweighed =
        owners.stream()
            .anyMatch(
                owner ->
                    !fresh.isFirm()
                        || (owner.isFirm() && owner.holds().size() >= fresh.holds().size()));
    if (known || outweighed || sky.size() >= MAX_AIRCRAFT) {
      return;
    }
    owners.forEach(owner -> sky.remove(owner.id()));
    Aircraft aircraft = same == null ? fresh : fresh.succeeding(same);
    lastId = Math.max(lastId, aircraft.id());
    sky.put(aircraft.id(), aircraft);
    tracks.forEach(track -> track.give(aircraft.id(), micros));
    for (Hold hold : aircraft.holds()) {
      stationOf(hold.pair()).paths().bearOut(hold.pair().mast(), hold.pair().directPathM(), micros);
    }
  }

  /** Of two that are one aircraft, the one with more pairs stays, under the older id. */
  private void mergeDuplicates() {
    List<Aircraft> all = new ArrayList<>(sky.values());
    all.sort(Comparator.comparingDouble(Aircraft::latitudeDeg));
    for (int i = 0; i < all.size(); i++) {
      Aircraft one = all.get(i);
      for (Aircraft other : all.subList(i + 1, all.size())) {
        if (other.latitudeDeg() - one.latitudeDeg() > NEIGHBOUR_DEG) {
          break;
        }
        if (one.equals(sky.get(one.id()))
            && other.equals(sky.get(other.id()))
            && one.duplicates(other)) {
          Aircraft older = one.id() < other.id() ? one : other;
          Aircraft better = one.holds().size() >= other.holds().size() ? one : other;
          sky.remove(Math.max(one.id(), other.id()));
          sky.put(older.id(), better.succeeding(older));
        }
      }
    }
  }

  private Second describe() {
    List<Fix> fixes =
        sky.values().stream()
            .filter(Aircraft::isShown)
            .map(each -> each.fix(this::offsetOf))
            .toList();
    Map<String, Integer> holding = new HashMap<>();
    for (Fix fix : fixes) {
      fix.pairs().stream()
          .map(Pair::receiver)
          .distinct()
          .forEach(name -> holding.merge(name, 1, Integer::sum));
    }
    List<Second.Receiver> receivers = new ArrayList<>();
    stations.forEach(
        (name, station) ->
            receivers.add(
                new Second.Receiver(
                    name, station.sites(), offsetOf(name), holding.getOrDefault(name, 0))));
    return new Second(micros, fixes, receivers);
  }

  private Offset offsetOf(String receiver) {
    return offsets.of(requireNonNull(stations.get(receiver)).index());
  }

  private Station stationOf(Pair pair) {
    return requireNonNull(stations.get(pair.receiver()));
  }
}
