package dev.tyto.cli.locate;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tyto.io.source.InputException;
import dev.tyto.radar.settings.Quantity;
import dev.tyto.radar.settings.ReceiverSettings;
import dev.tyto.schemas.CpiReport;
import dev.tyto.schemas.codec.BadRecordException;
import dev.tyto.schemas.codec.Limits;
import dev.tyto.schemas.feed.Blah2Frames;
import dev.tyto.schemas.feed.SiteReport;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One file of Tyto's reports, or of a blah2 node's detections. */
final class SavedReports implements Closeable {
  private final Path file;
  private final ReceiverSettings settings;
  private final JsonValues values;
  private @Nullable Blah2Frames blah2;
  private @Nullable SiteReport head;

  SavedReports(Path file, ReceiverSettings settings, Consumer<String> warnings) {
    this.file = file;
    this.settings = settings;
    values = new JsonValues(file, warnings);
  }

  /** The report that is next, once {@link #advance} has said that there is one. */
  SiteReport head() {
    return requireNonNull(head);
  }

  boolean advance() {
    JsonNode json = values.next();
    try {
      head = json == null ? null : read(json);
    } catch (BadRecordException bad) {
      throw values.failure(bad.getMessage());
    }
    return head != null;
  }

  @Override
  public void close() throws IOException {
    values.close();
  }

  private SiteReport read(JsonNode json) {
    if (json.has("aircraft")) {
      throw new BadRecordException("This is ADS-B: give the file with --adsb.");
    }
    if (json.has("detections")) {
      return SiteReport.of(json);
    }
    if (!json.has("timestamp")) {
      throw new BadRecordException(
          "Expected a report, as tyto process --out writes it, or a frame of blah2's detections.");
    }
    if (blah2 == null) {
      blah2 = node();
    }
    CpiReport report = blah2.report(json);
    SiteReport.check(report);
    return new SiteReport(report, Map.of());
  }

  /**
   * blah2 saves neither its name nor its frequency, so the file's name finds them in the config.
   */
  private Blah2Frames node() {
    String name =
        String.valueOf(file.getFileName()).replaceFirst("(?i)(?<=.)[.][^.]*([.]gz)?$", "");
    String frequency =
        settings
            .text(name, "frequency")
            .orElseThrow(
                () ->
                    new InputException(
                        "%s holds blah2's detections, which need a frequency: set it under [%s] in the config file, or name the file after its receiver."
                            .formatted(file, name)));
    return new Blah2Frames(
        name,
        Quantity.HERTZ.parse(
            "frequency", frequency, Limits.FREQUENCY.minHz(), Limits.FREQUENCY.maxHz()),
        Objects.requireNonNullElse(
            settings.forReceiver(name).cpiSeconds(), Blah2Frames.USUAL_CPI_SECONDS));
  }
}
