package dev.tyto.radar.locate;

import static java.util.Objects.requireNonNull;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Iterator;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;

/**
 * Puts a network's CPIs in the order of capture time. A CPI waits until every receiver that is
 * keeping up has passed it, but never longer than {@link #MAX_WAIT_SECONDS}. Waiting is counted in
 * the times at which the CPIs arrived, which a replay repeats.
 */
public final class Sequencer {
  /** A site's CPI, its processing, its checkpoint and its uplink, with room to spare. */
  public static final double MAX_WAIT_SECONDS = 5;

  /** A CPI that most receivers have not reached by then has a wrong time. */
  private static final double MAX_AHEAD_SECONDS = 60;

  /** Bounds the state when backlogs arrive faster than they were captured. */
  private static final int MAX_WAITING = 20_000;

  private record Waiting(Dwell dwell, long arrivedMicros) {}

  private record Sender(long latestMicros, long arrivedMicros, long unused) {}

  private final Map<String, Sender> senders = new TreeMap<>();
  private final TreeSet<Waiting> queue =
      new TreeSet<>(
          Comparator.comparingLong((Waiting each) -> each.dwell.micros())
              .thenComparing(each -> each.dwell.receiver()));
  private long releasedMicros = Micros.NEVER;
  private long nowMicros = Micros.NEVER;
  private long wokeMicros = Micros.NEVER;

  /**
   * Takes a CPI, and gives out those whose turn has come.
   *
   * @param expected receivers to wait for when the network starts, or wakes after a silence
   */
  public void add(Dwell dwell, long arrivedMicros, Set<String> expected, Consumer<Dwell> out) {
    if (senders.size() >= Locator.MAX_RECEIVERS && !senders.containsKey(dwell.receiver())) {
      return;
    }
    if (Micros.seconds(nowMicros, arrivedMicros) > MAX_WAIT_SECONDS) {
      wokeMicros = arrivedMicros;
    }
    nowMicros = Math.max(nowMicros, arrivedMicros);
    senders.put(dwell.receiver(), new Sender(dwell.micros(), nowMicros, unused(dwell.receiver())));
    long[] latest =
        senders.values().stream()
            .filter(this::isActive)
            .mapToLong(Sender::latestMicros)
            .sorted()
            .toArray();
    long middle = middle(latest);
    if (Micros.seconds(middle, releasedMicros) > MAX_WAIT_SECONDS) {
      // Most receivers have gone back in time: this is another recording.
      releasedMicros = Micros.NEVER;
    }
    if (dwell.micros() < releasedMicros || !queue.add(new Waiting(dwell, nowMicros))) {
      discard(dwell);
    }
    long passed = awaits(expected) ? Micros.NEVER : passedByAll(latest, middle);
    release(Math.min(middle, Math.max(passed, overdue())), out);
    dropWrongTimes();
  }

  /** Gives out all that waits, at the end of the input. */
  public void flush(Consumer<Dwell> out) {
    release(Long.MAX_VALUE, out);
  }

  /** Frees a receiver's place. */
  public void forget(String receiver) {
    senders.remove(receiver);
    queue.removeIf(waiting -> waiting.dwell.receiver().equals(receiver));
  }

  /** How many of a receiver's CPIs came too late, or with a time far ahead. */
  public long unused(String receiver) {
    Sender sender = senders.get(receiver);
    return sender == null ? 0 : sender.unused;
  }

  public void write(DataOutput out) throws IOException {
    out.writeLong(releasedMicros);
    out.writeLong(nowMicros);
    out.writeLong(wokeMicros);
    out.writeInt(senders.size());
    for (var sender : senders.entrySet()) {
      out.writeUTF(sender.getKey());
      out.writeLong(sender.getValue().latestMicros);
      out.writeLong(sender.getValue().arrivedMicros);
      out.writeLong(sender.getValue().unused);
    }
    out.writeInt(queue.size());
    for (Waiting waiting : queue) {
      waiting.dwell.write(out);
      out.writeLong(waiting.arrivedMicros);
    }
  }

  public static Sequencer read(DataInput in) throws IOException {
    Sequencer sequencer = new Sequencer();
    sequencer.releasedMicros = in.readLong();
    sequencer.nowMicros = in.readLong();
    sequencer.wokeMicros = in.readLong();
    for (int left = in.readInt(); left > 0; left--) {
      sequencer.senders.put(in.readUTF(), new Sender(in.readLong(), in.readLong(), in.readLong()));
    }
    for (int left = in.readInt(); left > 0; left--) {
      sequencer.queue.add(new Waiting(Dwell.read(in), in.readLong()));
    }
    return sequencer;
  }

  private boolean isActive(Sender sender) {
    return Micros.seconds(sender.arrivedMicros, nowMicros) <= MAX_WAIT_SECONDS;
  }

  /**
   * The network's own time. Of two in the middle, the one nearer to the time of arrival is right.
   */
  private long middle(long[] sorted) {
    long lower = sorted[(sorted.length - 1) / 2];
    long upper = sorted[sorted.length / 2];
    return Math.abs(lower - nowMicros) < Math.abs(upper - nowMicros) ? lower : upper;
  }

  private boolean awaits(Set<String> expected) {
    return Micros.seconds(wokeMicros, nowMicros) < MAX_WAIT_SECONDS
        && !(senders.keySet().containsAll(expected)
            && senders.values().stream().allMatch(this::isActive));
  }

  /** A receiver that is far behind, and too late already, is not waited for. */
  private long passedByAll(long[] sorted, long middle) {
    return Arrays.stream(sorted)
        .filter(
            micros -> micros >= releasedMicros || Micros.seconds(micros, middle) < MAX_WAIT_SECONDS)
        .findFirst()
        .orElse(middle);
  }

  /** The latest capture time among the CPIs that have waited long enough. */
  private long overdue() {
    long micros = Micros.NEVER;
    int excess = queue.size() - MAX_WAITING;
    for (Waiting waiting : queue) {
      if (excess-- > 0 || Micros.seconds(waiting.arrivedMicros, nowMicros) > MAX_WAIT_SECONDS) {
        micros = waiting.dwell.micros();
      }
    }
    return micros;
  }

  private void release(long untilMicros, Consumer<Dwell> out) {
    while (!queue.isEmpty() && queue.first().dwell.micros() <= untilMicros) {
      Dwell dwell = requireNonNull(queue.pollFirst()).dwell;
      releasedMicros = dwell.micros();
      out.accept(dwell);
    }
  }

  private void dropWrongTimes() {
    for (Iterator<Waiting> all = queue.descendingIterator(); all.hasNext(); ) {
      Waiting waiting = all.next();
      if (queue.size() > MAX_WAITING
          || Micros.seconds(waiting.arrivedMicros, nowMicros) > MAX_AHEAD_SECONDS) {
        all.remove();
        discard(waiting.dwell);
      }
    }
  }

  private void discard(Dwell dwell) {
    senders.computeIfPresent(
        dwell.receiver(),
        (name, old) -> new Sender(old.latestMicros, old.arrivedMicros, old.unused + 1));
  }
}
