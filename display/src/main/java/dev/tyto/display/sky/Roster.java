package dev.tyto.display.sky;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The receivers, in bounded memory. All keep their metrics, and those that were last looked at, or
 * are newest, keep their {@link Detail} too. Safe for many threads.
 */
final class Roster {
  static final int MAX_RECEIVERS = 5000;

  /** A silent receiver is the one to hear about, so it keeps its place until that is old news. */
  static final long FORGET_MILLIS = Duration.ofDays(1).toMillis();

  private static final long SWEEP_MILLIS = 60_000;

  /**
   * So many keep their last picture however old it is, as someone who replays a recording expects.
   */
  static final int KEPT_IN_SILENCE = 8;

  private final long maxDetailBytes;
  private final NavigableMap<String, Receiver> all = new TreeMap<>();

  /** The first is the next to lose its detail. */
  private final Map<String, Receiver> detailed = new LinkedHashMap<>();

  private long detailBytes;
  private long thinnedMillis;
  private long sweptMillis;
  private long leftOut;

  Roster(long maxDetailBytes) {
    this.maxDetailBytes = maxDetailBytes;
  }

  /** Gives a record to its receiver, unless that one is new and there is no place for it. */
  synchronized void update(String name, Consumer<Receiver> change) {
    Receiver receiver = all.get(name);
    if (receiver == null) {
      if (all.size() >= MAX_RECEIVERS) {
        leftOut++;
        return;
      }
      receiver = new Receiver();
      all.put(name, receiver);
      look(name);
    }
    long before = receiver.detailBytes();
    change.accept(receiver);
    detailBytes += receiver.detailBytes() - before;
    for (Iterator<Receiver> next = detailed.values().iterator();
        detailBytes > maxDetailBytes && detailed.size() > 1;
        next.remove()) {
      dropDetail(next.next());
    }
  }

  /**
   * Frees the detail of silent receivers, and if every place is taken, those of the long silent.
   */
  synchronized void makeRoom(String newcomer, long nowMillis) {
    boolean full = all.size() >= MAX_RECEIVERS && !all.containsKey(newcomer);
    if (nowMillis - thinnedMillis >= SWEEP_MILLIS) {
      thinnedMillis = nowMillis;
      List<String> silent = silent(detailed.keySet(), nowMillis - History.SPAN_MILLIS);
      silent
          .subList(0, Math.max(0, silent.size() - KEPT_IN_SILENCE))
          .forEach(name -> dropDetail(requireNonNull(detailed.remove(name))));
    }
    if (full && nowMillis - sweptMillis >= SWEEP_MILLIS) {
      sweptMillis = nowMillis;
      for (String name : silent(all.keySet(), nowMillis - FORGET_MILLIS)) {
        dropDetail(requireNonNull(all.remove(name)));
        detailed.remove(name);
      }
    }
  }

  /** This receiver, which from now on keeps its detail before all others. */
  synchronized @Nullable Receiver look(String name) {
    Receiver receiver = all.get(name);
    if (receiver != null) {
      detailBytes -= receiver.detailBytes();
      receiver.keepDetail();
      detailBytes += receiver.detailBytes();
      detailed.remove(name);
      detailed.put(name, receiver);
    }
    return receiver;
  }

  synchronized NavigableMap<String, Receiver> byName() {
    return new TreeMap<>(all);
  }

  /** How many records were of receivers that found no place. */
  synchronized long leftOut() {
    return leftOut;
  }

  private List<String> silent(Set<String> names, long sinceMillis) {
    return names.stream()
        .filter(name -> requireNonNull(all.get(name)).now().heardMillis() < sinceMillis)
        .toList();
  }

  private void dropDetail(Receiver receiver) {
    detailBytes -= receiver.detailBytes();
    receiver.dropDetail();
  }
}
