package dev.tyto.cli.output;

import dev.tyto.radar.map.MapRate;
import dev.tyto.schemas.CpiReport;
import dev.tyto.schemas.MapImage;
import dev.tyto.schemas.Position;
import dev.tyto.schemas.TrackReport;
import java.util.List;

/** Takes each receiver's reports, in order. A failure to write is an unchecked exception. */
public interface ReportSink extends AutoCloseable {

  /** Takes a report, with the tracks after it. */
  default void accept(CpiReport report, TrackReport tracks) {}

  /** The maps that it needs. It may be given more. */
  default MapRate maps() {
    return MapRate.NONE;
  }

  /** Takes a CPI's map, which may come before or after its report. */
  default void accept(MapImage map) {}

  /** Takes the positions of one second, or some of them. */
  default void accept(List<Position> positions) {}

  /** Says that the input has ended and every report has come. A failed run only closes. */
  default void finish() {}

  @Override
  default void close() {}
}
