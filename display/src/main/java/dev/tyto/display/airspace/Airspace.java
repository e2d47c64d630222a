package dev.tyto.display.airspace;

import dev.tyto.schemas.NetworkReport;
import dev.tyto.schemas.Position;
import dev.tyto.schemas.codec.BadRecordException;
import dev.tyto.schemas.network.ReceiverState;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Every network's aircraft, with their trails. Safe for many threads. */
public final class Airspace {
  private static final int MAX_NETWORKS = 2000;

  /** In all networks together. */
  private static final int MAX_AIRCRAFT = 16_384;

  /** Positions of one aircraft, at one a second. */
  private static final int TRAIL_LENGTH = 120;

  /** Positions and network reports are on two topics, either of which may be a little ahead. */
  private static final Duration CURRENT = Duration.ofSeconds(2);

  /** An aircraft may come back under its id for half of this. */
  private static final Duration FORGET = Duration.ofSeconds(60);

  /** A network that has not been heard of for this long shows no aircraft. */
  private static final long SILENT_MILLIS = 15_000;

  /** More than a new display reads back, in which one partition may be read after another. */
  private static final long RECALL_MILLIS = 600_000;

  /** An aircraft's positions, oldest first. */
  public record Trail(List<Position> positions) {
    public Position latest() {
      return positions.get(positions.size() - 1);
    }
  }

  /** A network now. */
  public record Picture(NetworkReport report, long heardMillis, List<Trail> aircraft) {}

  private static final class Network {
    final Map<Long, Deque<Position>> trails = new TreeMap<>();
    @Nullable NetworkReport report;
    long heardMillis;
  }

  private final Map<String, Network> networks = new LinkedHashMap<>(16, 0.75f, true);
  private final List<Consumer<Position>> listeners = new CopyOnWriteArrayList<>();
  private long positions;
  private long latestMillis;

  /** The listener gets each new position once, and must not block. */
  public void listen(Consumer<Position> listener) {
    listeners.add(listener);
  }

  /** A position that was not live, or that a restarted job repeats, reaches no listener. */
  public synchronized void add(Position position, boolean live) {
    if (position.getCovarianceM2().size() != 9 || !(Math.abs(position.getLatitude()) <= 90)) {
      throw new BadRecordException("The position has no place, or no covariance.");
    }
    Map<Long, Deque<Position>> trails = heard(position.getNetwork()).trails;
    if (!trails.containsKey(position.getId()) && !hasRoom()) {
      return;
    }
    Deque<Position> trail = trails.computeIfAbsent(position.getId(), id -> new ArrayDeque<>());
    if (!trail.isEmpty() && !position.getTime().isAfter(trail.getLast().getTime())) {
      return;
    }
    trail.add(position);
    if (trail.size() > TRAIL_LENGTH) {
      trail.remove();
    }
    if (live) {
      positions++;
      listeners.forEach(listener -> listener.accept(position));
    }
  }

  public synchronized void add(NetworkReport report, long atMillis) {
    Network network = heard(report.getNetwork());
    network.report = report;
    network.heardMillis = atMillis;
    latestMillis = Math.max(latestMillis, atMillis);
    network
        .trails
        .values()
        .removeIf(trail -> trail.getLast().getTime().isBefore(report.getTime().minus(FORGET)));
  }

  /** How many positions have come since the display started. */
  public synchronized long positions() {
    return positions;
  }

  /** By the network's name. */
  public synchronized NavigableMap<String, Picture> pictures(long nowMillis) {
    NavigableMap<String, Picture> pictures = new TreeMap<>();
    networks.forEach(
        (name, network) -> {
          NetworkReport report = network.report;
          if (report != null) {
            boolean silent = nowMillis - network.heardMillis > SILENT_MILLIS;
            pictures.put(
                name,
                new Picture(
                    report, network.heardMillis, silent ? List.of() : current(network, report)));
          }
        });
    return pictures;
  }

  /** The latest position of every network's aircraft. */
  public List<Position> latest(long nowMillis) {
    return pictures(nowMillis).values().stream()
        .flatMap(picture -> picture.aircraft().stream())
        .map(Trail::latest)
        .toList();
  }

  /** What its network last said of each receiver, by name. */
  public synchronized NavigableMap<String, ReceiverState> receivers() {
    NavigableMap<String, ReceiverState> receivers = new TreeMap<>();
    for (Network network : networks.values()) {
      if (network.report != null) {
        network.report.getReceivers().forEach(state -> receivers.put(state.getReceiver(), state));
      }
    }
    return receivers;
  }

  private static List<Trail> current(Network network, NetworkReport report) {
    return network.trails.values().stream()
        .filter(
            trail ->
                Duration.between(trail.getLast().getTime(), report.getTime())
                        .abs()
                        .compareTo(CURRENT)
                    <= 0)
        .map(trail -> new Trail(List.copyOf(trail)))
        .toList();
  }

  /** Whether another aircraft fits, once the networks that have fallen silent gave up theirs. */
  private boolean hasRoom() {
    int aircraft = 0;
    for (Network network : networks.values()) {
      if (network.report != null && latestMillis - network.heardMillis > RECALL_MILLIS) {
        network.trails.clear();
      }
      aircraft += network.trails.size();
    }
    return aircraft < MAX_AIRCRAFT;
  }

  private Network heard(String name) {
    Network network = networks.computeIfAbsent(name, unused -> new Network());
    if (networks.size() > MAX_NETWORKS) {
      networks.remove(networks.keySet().iterator().next());
    }
    return network;
  }
}
