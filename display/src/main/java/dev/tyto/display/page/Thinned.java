package dev.tyto.display.page;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** An even sample of a sequence of unknown length, within a bound on its total weight. */
final class Thinned<T> {
  private final long maxWeight;
  private final ToLongFunction<T> weigher;
  private List<T> kept = new ArrayList<>();
  private @Nullable T last;
  private long weight;
  private long seen;
  private long stride = 1;

  Thinned(long maxWeight, ToLongFunction<T> weigher) {
    this.maxWeight = maxWeight;
    this.weigher = weigher;
  }

  void add(T item) {
    last = item;
    if (seen++ % stride != 0) {
      return;
    }
    kept.add(item);
    weight += weigher.applyAsLong(item);
    while (weight > maxWeight && kept.size() > 1) {
      List<T> all = kept;
      kept = new ArrayList<>();
      IntStream.iterate(0, i -> i < all.size(), i -> i + 2).forEach(i -> kept.add(all.get(i)));
      weight = kept.stream().mapToLong(weigher).sum();
      stride *= 2;
    }
  }

  /** The sample, which ends with the last item. */
  List<T> items() {
    List<T> items = new ArrayList<>(kept);
    if (last != null && (seen - 1) % stride != 0) {
      items.add(last);
    }
    return items;
  }

  /** One item in this many is kept. */
  long stride() {
    return stride;
  }
}
