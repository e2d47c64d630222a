package dev.tyto.display.sky;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;

/** A receiver's last few minutes. */
final class History {
  static final long SPAN_MILLIS = 300_000;
  static final int MAX_WEIGHT = 20_000;

  /** Finer than a screen can show. Shorter CPIs are sampled. */
  private static final long MIN_SPACING_MILLIS = 90;

  private final Deque<Moment> moments = new ArrayDeque<>();
  private long added;
  private int weight;

  void add(Moment moment) {
    if (!moments.isEmpty()
        && moment.timeMillis() - moments.getLast().timeMillis() < MIN_SPACING_MILLIS) {
      return;
    }
    moments.add(moment);
    added++;
    weight += moment.weight();
    while (!moments.isEmpty()
        && (weight > MAX_WEIGHT
            || moment.timeMillis() - moments.getFirst().timeMillis() > SPAN_MILLIS)) {
      weight -= moments.removeFirst().weight();
    }
  }

  /** How many moments were ever added. */
  long added() {
    return added;
  }

  int weight() {
    return weight;
  }

  int size() {
    return moments.size();
  }

  /** What is left of those that came after the first {@code known}. */
  List<Moment> after(long known) {
    long first = added - moments.size();
    return moments.stream().skip(Math.max(first, known) - first).toList();
  }
}
