package dev.tyto.radar.kernel.fft;

import dev.tyto.radar.kernel.Row;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** Buffers and FFTs that serve one CPI after another. Keep one per thread. */
public final class Workspace {
  /** Receivers may take turns on a thread, so memory is kept for this many CPIs after its use. */
  static final int KEPT_CPIS = 4;

  private final Arena rows = new Arena();
  private final Map<Integer, Pool<float[]>> reals = new HashMap<>();

  private final Map<Object, Pool<Object>> tables = new HashMap<>();

  private static final class Pool<T> {
    final List<T> items = new ArrayList<>();
    int taken;
    int idleCpis;

    T take(Supplier<T> maker) {
      if (taken == items.size()) {
        items.add(maker.get());
      }
      return items.get(taken++);
    }

    boolean release() {
      idleCpis = taken == 0 ? idleCpis + 1 : 0;
      taken = 0;
      return idleCpis > KEPT_CPIS;
    }
  }

  /** Takes back everything that was handed out. */
  public void nextCpi() {
    rows.release();
    reals.values().removeIf(Pool::release);
    tables.values().removeIf(Pool::release);
  }

  /** Zeros. */
  public Row row(int count) {
    Row row = unclearedRow(count);
    row.clear();
    return row;
  }

  /** For a caller that writes every element. */
  public Row unclearedRow(int count) {
    return rows.take(count);
  }

  /** The same for one of many that are each written at once. It is in the cache already. */
  public Row fetchedRow(int count) {
    return rows.takeFetched(count);
  }

  /** Zeros, padded as a row is. */
  public float[] reals(int count) {
    float[] values = unclearedReals(count);
    Row.clear(values, 0, values.length);
    return values;
  }

  public float[] unclearedReals(int count) {
    int length = Row.padded(count);
    return reals.computeIfAbsent(length, unused -> new Pool<>()).take(() -> new float[length]);
  }

  public Fft fft(int size) {
    return fft(size, 1);
  }

  /** An FFT keeps nothing between calls, so all users of a size share one. */
  public Fft fft(int size, int columns) {
    return shared(Fft.class, List.of(size, columns), () -> new Fft(size, columns));
  }

  /** Something that depends on nothing but its key, and is kept while CPIs go on asking for it. */
  public <T> T shared(Class<T> type, Object key, Supplier<T> maker) {
    Pool<Object> pool = tables.computeIfAbsent(List.of(type, key), unused -> new Pool<>());
    pool.taken = 0;
    return type.cast(pool.take(maker::get));
  }
}
