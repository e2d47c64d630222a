package dev.tyto.display.sky;

import dev.tyto.schemas.CpiReport;
import dev.tyto.schemas.MapImage;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** The bulky part of what is known of a receiver: its history and its maps. */
final class Detail {
  /** About what a decoded detection or track takes of the heap. */
  static final int POINT_BYTES = 160;

  /** The same for a report without any. */
  private static final int REPORT_BYTES = 640;

  private static final int HOLD_SLICES = 4;

  private final FramePairing pairing = new FramePairing();
  private final MaxHold hold = new MaxHold(HOLD_SLICES, 15_000);
  private History history = new History();
  private String epoch = UUID.randomUUID().toString();
  private @Nullable Frame frame;
  private long frames;

  static long bytes(@Nullable CpiReport report) {
    return report == null
        ? 0
        : REPORT_BYTES
            + (long) POINT_BYTES * (report.getDetections().size() + report.getCandidates().size());
  }

  void add(CpiReport report) {
    history.add(Moment.of(report));
    pairing.add(report).ifPresent(this::show);
  }

  void add(MapImage map) {
    hold.add(map);
    pairing.add(map).ifPresent(this::show);
  }

  void restartHistory() {
    history = new History();
    epoch = UUID.randomUUID().toString();
  }

  /** About what it takes of the heap. */
  long bytes() {
    long shown = frame == null ? 0 : bytes(frame.report()) + frame.map().getLevels().remaining();
    return shown + (long) POINT_BYTES * history.weight() + pairing.bytes() + hold.bytes();
  }

  String epoch() {
    return epoch;
  }

  History history() {
    return history;
  }

  MaxHold hold() {
    return hold;
  }

  @Nullable Frame frame() {
    return frame;
  }

  long frames() {
    return frames;
  }

  private void show(Frame next) {
    frame = next;
    frames++;
  }
}
