package dev.tyto.cli.output;

import dev.tyto.cli.console.BadInputException;
import dev.tyto.schemas.Position;
import dev.tyto.schemas.codec.RecordJson;
import dev.tyto.schemas.view.GeoJson;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;

/** Positions as JSON lines, or as one GeoJSON collection of points. */
public final class PositionFile implements ReportSink {
  private final Destination out;
  private final boolean geoJson;
  private boolean empty = true;

  private PositionFile(Destination out, boolean geoJson) {
    this.out = out;
    this.geoJson = geoJson;
  }

  /** The path's ending chooses the form. */
  public static PositionFile of(Path path, Destination out) {
    boolean geoJson = path.toString().toLowerCase(Locale.ROOT).endsWith(".geojson");
    if (geoJson) {
      out.write("{\"type\":\"FeatureCollection\",\"features\":[");
    }
    return new PositionFile(out, geoJson);
  }

  /** Refuses a name that promises another form. */
  public static void check(Path path) {
    if (path.toString().toLowerCase(Locale.ROOT).endsWith(".csv")) {
      throw new BadInputException("--positions writes no CSV: name it FILE.jsonl or FILE.geojson.");
    }
  }

  @Override
  public void accept(List<Position> positions) {
    StringBuilder text = new StringBuilder();
    for (Position position : positions) {
      if (geoJson) {
        text.append(empty ? "\n" : ",\n").append(RecordJson.line(GeoJson.feature(position)));
      } else {
        text.append(RecordJson.line(position)).append('\n');
      }
      empty = false;
    }
    out.write(text.toString());
  }

  @Override
  public void close() {
    try (out) {
      if (geoJson) {
        out.write("\n]}\n");
      }
    }
  }
}
