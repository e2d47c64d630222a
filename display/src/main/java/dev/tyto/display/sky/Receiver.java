package dev.tyto.display.sky;

import dev.tyto.schemas.CpiReport;
import dev.tyto.schemas.MapImage;
import dev.tyto.schemas.TrackReport;
import dev.tyto.schemas.view.Status;
import dev.tyto.schemas.view.Tally;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** One receiver's present and recent past. Safe for many threads; no lock is held during I/O. */
public final class Receiver {
  /** A sender's old stream may end this late. An earlier time than that is another recording. */
  private static final long LATE_MILLIS = 20_000;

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
  private final FramePairing pairing = new FramePairing();
  private final MaxHold hold = new MaxHold(4, 15_000);
  private History history = new History();
  private String epoch = UUID.randomUUID().toString();
  private @Nullable CpiReport report;
  private @Nullable TrackReport tracks;
  private @Nullable Frame frame;
  private long heardMillis;
  private long frames;

  synchronized void add(CpiReport next, long atMillis, boolean counted) {
    if (report != null) {
      boolean sameStream = report.getStream().equals(next.getStream());
      if (sameStream && next.getFirstSample() <= report.getFirstSample()) {
        return; // A restarted job repeats itself.
      }
      long backMillis = report.getTime().toEpochMilli() - next.getTime().toEpochMilli();
      if (backMillis > (next.getStatus().equals(Status.OK) ? 0 : LATE_MILLIS)) {
        history = new History();
        epoch = UUID.randomUUID().toString();
      }
    }
    report = next;
    heardMillis = atMillis;
    if (counted) {
      tally.count(next, atMillis);
    }
    history.add(Moment.of(next));
    pairing.add(next).ifPresent(this::show);
  }

  synchronized void add(MapImage map) {
    hold.add(map);
    pairing.add(map).ifPresent(this::show);
  }

  synchronized void add(TrackReport next) {
    tracks = next;
  }

  public synchronized Now now() {
    return new Now(epoch, report, heardMillis, tracks, frame, frames);
  }

  public synchronized Past past(long known) {
    return new Past(history.after(known), history.added(), history.size());
  }

  public synchronized Optional<MapImage> maxHold() {
    return hold.picture();
  }

  public Tally tally() {
    return tally;
  }

  private void show(Frame next) {
    frame = next;
    frames++;
  }
}
