package dev.tyto.display.sky;

import dev.tyto.schemas.CpiReport;
import dev.tyto.schemas.MapImage;
import dev.tyto.schemas.TrackReport;
import dev.tyto.schemas.view.Status;
import dev.tyto.schemas.view.Tally;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One receiver's metrics and present, and its {@link Detail} while there is room for that. Safe for
 * many threads; no lock is held during I/O.
 */
public final class Receiver {
  /** A sender's old stream may end this late. An earlier time than that is another recording. */
  private static final long LATE_MILLIS = 20_000;

  /** The detections, and the tracks, that are kept of a receiver without its detail. */
  static final int FEW = 32;

  /**
   * The state at one instant.
   *
   * @param epoch changes when the history starts afresh
   * @param heardMillis when the latest report came
   * @param frames how many frames there have been, to tell a new one by
   */
  public record Now(
      String epoch,
      @Nullable CpiReport report,
      long heardMillis,
      @Nullable TrackReport tracks,
      @Nullable Frame frame,
      long frames) {}

  /** Moments that a client lacks, how many were ever added, and how many it should keep. */
  public record Past(List<Moment> moments, long added, int kept) {}

  private final Tally tally = new Tally();
  private @Nullable Detail detail;
  private @Nullable CpiReport report;
  private @Nullable TrackReport tracks;
  private int trackCount;
  private long heardMillis;

  synchronized void add(CpiReport next, long atMillis, boolean counted) {
    if (report != null) {
      // By sample, since a longer CPI makes the CPIs' numbers start lower.
      boolean sameStream = report.getStream().equals(next.getStream());
      if (sameStream && next.getFirstSample() <= report.getFirstSample()) {
        return; // A restarted job repeats itself.
      }
      long backMillis = report.getTime().toEpochMilli() - next.getTime().toEpochMilli();
      if (detail != null && backMillis > (next.getStatus().equals(Status.OK) ? 0 : LATE_MILLIS)) {
        detail.restartHistory();
      }
    }
    heardMillis = atMillis;
    if (counted) {
      tally.count(next, atMillis);
    }
    report = detail == null ? slim(next) : next;
    if (detail != null) {
      detail.add(next);
    }
  }

  synchronized void add(MapImage map) {
    if (detail != null) {
      detail.add(map);
    }
  }

  synchronized void add(TrackReport next) {
    trackCount = next.getTracks().size();
    tracks = detail == null ? slim(next) : next;
  }

  synchronized void keepDetail() {
    if (detail == null) {
      detail = new Detail();
    }
  }

  synchronized void dropDetail() {
    detail = null;
    report = report == null ? null : slim(report);
    tracks = tracks == null ? null : slim(tracks);
  }

  /** About how much of the heap {@link #dropDetail} would free. */
  synchronized long detailBytes() {
    return detail == null
        ? 0
        : detail.bytes() + Detail.bytes(report) + (long) Detail.POINT_BYTES * trackCount;
  }

  public synchronized Now now() {
    return detail == null
        ? new Now("", report, heardMillis, tracks, null, 0)
        : new Now(detail.epoch(), report, heardMillis, tracks, detail.frame(), detail.frames());
  }

  public synchronized Past past(long known) {
    History history = detail == null ? new History() : detail.history();
    return new Past(history.after(known), history.added(), history.size());
  }

  public synchronized Optional<MapImage> maxHold() {
    return detail == null ? Optional.empty() : detail.hold().picture();
  }

  /** Its confirmed tracks now. */
  public synchronized int trackCount() {
    return trackCount;
  }

  public Tally tally() {
    return tally;
  }

  private static CpiReport slim(CpiReport whole) {
    if (whole.getDetections().size() + whole.getCandidates().size() <= FEW) {
      return whole;
    }
    CpiReport slim = new CpiReport();
    whole.getSchema().getFields().forEach(field -> slim.put(field.pos(), whole.get(field.pos())));
    slim.setDetections(whole.getDetections().stream().limit(FEW).toList());
    slim.setCandidates(List.of());
    return slim;
  }

  private static TrackReport slim(TrackReport whole) {
    return whole.getTracks().size() <= FEW
        ? whole
        : TrackReport.newBuilder(whole)
            .setTracks(whole.getTracks().stream().limit(FEW).toList())
            .build();
  }
}
