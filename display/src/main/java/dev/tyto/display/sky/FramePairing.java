package dev.tyto.display.sky;

import dev.tyto.schemas.CpiReport;
import dev.tyto.schemas.MapImage;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/** Joins one receiver's maps and reports, of which either may run ahead. */
public final class FramePairing {
  /** Several seconds of the shortest CPIs: more than one checkpoint releases at once. */
  private static final int MAX_WAITING = 1024;

  private static final long MAX_WAITING_MAP_BYTES = 4 << 20;

  private record Cpi(String stream, long number) {}

  private final Map<Cpi, CpiReport> reports = new LinkedHashMap<>();
  private final Map<Cpi, MapImage> maps = new LinkedHashMap<>();
  private long mapBytes;
  private long reportBytes;

  public Optional<Frame> add(CpiReport report) {
    Cpi cpi = new Cpi(report.getStream(), report.getCpi());
    if (maps.containsKey(cpi)) {
      while (true) {
        MapImage map = takeOldestMap();
        if (!maps.containsKey(cpi)) {
          return Optional.of(new Frame(report, map));
        }
      }
    }
    reportBytes += Detail.bytes(report) - Detail.bytes(reports.put(cpi, report));
    if (reports.size() > MAX_WAITING) {
      takeOldestReport();
    }
    return Optional.empty();
  }

  public Optional<Frame> add(MapImage map) {
    Cpi cpi = new Cpi(map.getStream(), map.getCpi());
    if (reports.containsKey(cpi)) {
      while (true) {
        CpiReport report = takeOldestReport();
        if (!reports.containsKey(cpi)) {
          return Optional.of(new Frame(report, map));
        }
      }
    }
    if (maps.putIfAbsent(cpi, map) == null) {
      mapBytes += map.getLevels().remaining();
    }
    while (maps.size() > MAX_WAITING || (maps.size() > 1 && mapBytes > MAX_WAITING_MAP_BYTES)) {
      takeOldestMap();
    }
    return Optional.empty();
  }

  /** About what those that wait take of the heap. */
  long bytes() {
    return mapBytes + reportBytes;
  }

  private CpiReport takeOldestReport() {
    CpiReport report = takeOldest(reports);
    reportBytes -= Detail.bytes(report);
    return report;
  }

  private MapImage takeOldestMap() {
    MapImage map = takeOldest(maps);
    mapBytes -= map.getLevels().remaining();
    return map;
  }

  private static <T> T takeOldest(Map<Cpi, T> waiting) {
    Iterator<T> inOrder = waiting.values().iterator();
    T oldest = inOrder.next();
    inOrder.remove();
    return oldest;
  }
}
