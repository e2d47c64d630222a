package dev.tyto.radar.kernel.fft;

import dev.tyto.radar.kernel.Fetch;
import dev.tyto.radar.kernel.Row;
import dev.tyto.radar.kernel.jvm.CacheLine;
import java.util.ArrayList;
import java.util.List;

/**
 * Lays rows side by side in a few large arrays. A pass over a CPI's blocks then reads memory in
 * order, and waits for no array's header.
 */
final class Arena {
  /** Just under 4 MiB, which fills whole regions of the G1 collector. */
  private static final int SLAB_FLOATS = (1 << 20) - 4 * Row.STEP;

  /** A measured band's width wavers from CPI to CPI, so a slab has one part in so many to spare. */
  private static final int SPARE = 64;

  private static final class Slab {
    final float[] room;
    int used;
    int fetched;
    int idleCpis;

    /** It stays for the CPI though the collector moves the array, or rows would overlap. */
    int origin;

    Slab(int floats) {
      room = Row.room(floats);
    }

    boolean holds(int floats) {
      return floats <= room.length - CacheLine.FLOATS - used;
    }

    Row take(int count) {
      if (used == 0) {
        origin = CacheLine.first(room);
      }
      Row row = new Row(room, origin + used, count);
      used += Row.floats(count);
      return row;
    }

    boolean release() {
      idleCpis = used == 0 ? idleCpis + 1 : 0;
      used = 0;
      fetched = 0;
      return idleCpis > Workspace.KEPT_CPIS;
    }
  }

  private final List<Slab> slabs = new ArrayList<>();
  private Slab current = new Slab(0);

  /** It holds whatever was there. */
  Row take(int count) {
    int floats = Row.floats(count);
    if (!current.holds(floats)) {
      current = slabFor(floats);
    }
    return current.take(count);
  }

  /** The same, from a run of the slab that has been brought into the cache. */
  Row takeFetched(int count) {
    Row row = take(count);
    int end = row.re + Row.floats(count);
    if (current.fetched < end) {
      int from = Math.max(current.fetched, row.re);
      current.fetched = Math.max(end, from + Fetch.RUN_FLOATS);
      Fetch.floats(current.room, from, current.fetched);
    }
    return row;
  }

  /** The first with room. New ones double in size, so that a small task takes little memory. */
  private Slab slabFor(int floats) {
    long total = 0;
    for (Slab slab : slabs) {
      if (slab.holds(floats)) {
        return slab;
      }
      total += slab.room.length;
    }
    Slab slab = new Slab((int) Math.max(floats + floats / SPARE, Math.min(SLAB_FLOATS, total)));
    slabs.add(slab);
    return slab;
  }

  /** Takes back every row. */
  void release() {
    slabs.removeIf(Slab::release);
    current = new Slab(0);
  }
}
