package dev.tyto.radar.locate.adsb;

import dev.tyto.radar.locate.Micros;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The sky as ADS-B tells it. A copy of the feed takes effect when the radar reaches its time. */
public final class Traffic {
  /** A fix, or a feed, that is older than this says nothing any more. */
  private static final double MAX_AGE_SECONDS = 15;

  /** Copies that wait for the radar: two minutes of one feed. */
  private static final int MAX_WAITING = 120;

  private static final int MAX_AIRCRAFT = 10_000;

  private record Copy(long micros, List<AdsbFix> fixes) {}

  private final Deque<Copy> waiting = new ArrayDeque<>();
  private final Map<String, AdsbFix> latest = new TreeMap<>();
  private long heardMicros = Micros.NEVER;

  public void add(long micros, List<AdsbFix> fixes) {
    if (waiting.size() >= MAX_WAITING) {
      waiting.remove();
    }
    waiting.add(new Copy(micros, fixes));
  }

  /** The aircraft at the radar's time. */
  public List<Truth> at(long micros) {
    for (Iterator<Copy> copies = waiting.iterator(); copies.hasNext(); ) {
      Copy copy = copies.next();
      if (copy.micros < micros) {
        copies.remove();
        heardMicros = isFresh(copy.micros, micros) ? copy.micros : heardMicros;
        copy.fixes.forEach(this::keep);
      }
    }
    latest.values().removeIf(fix -> !isFresh(fix.micros(), micros));
    return latest.values().stream().map(fix -> fix.at(micros)).toList();
  }

  /** Whether a feed was heard just before this time, even if it listed no aircraft. */
  public boolean isLive(long micros) {
    return isFresh(heardMicros, micros);
  }

  public void write(DataOutput out) throws IOException {
    out.writeLong(heardMicros);
    write(latest.values(), out);
    out.writeInt(waiting.size());
    for (Copy copy : waiting) {
      out.writeLong(copy.micros);
      write(copy.fixes, out);
    }
  }

  public static Traffic read(DataInput in) throws IOException {
    Traffic traffic = new Traffic();
    traffic.heardMicros = in.readLong();
    readFixes(in).forEach(traffic::keep);
    for (int left = in.readInt(); left > 0; left--) {
      traffic.add(in.readLong(), readFixes(in));
    }
    return traffic;
  }

  public static void write(Collection<AdsbFix> fixes, DataOutput out) throws IOException {
    out.writeInt(fixes.size());
    for (AdsbFix fix : fixes) {
      fix.write(out);
    }
  }

  public static List<AdsbFix> readFixes(DataInput in) throws IOException {
    List<AdsbFix> fixes = new ArrayList<>();
    for (int left = in.readInt(); left > 0; left--) {
      fixes.add(AdsbFix.read(in));
    }
    return fixes;
  }

  private void keep(AdsbFix fix) {
    if (latest.size() < MAX_AIRCRAFT || latest.containsKey(fix.icao())) {
      latest.merge(fix.icao(), fix, (old, fresh) -> fresh.micros() >= old.micros() ? fresh : old);
    }
  }

  private static boolean isFresh(long thenMicros, long micros) {
    return Math.abs(Micros.seconds(thenMicros, micros)) <= MAX_AGE_SECONDS;
  }
}
