package dev.tyto.cli.locate;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tyto.io.source.InputException;
import dev.tyto.schemas.codec.BadRecordException;
import dev.tyto.schemas.feed.AdsbSnapshot;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A file of copies of aircraft.json. Damage in it costs only the names. */
final class SavedAdsb implements Closeable {
  private final JsonValues values;
  private final Consumer<String> warnings;
  private @Nullable AdsbSnapshot head;

  SavedAdsb(Path file, Consumer<String> warnings) {
    this.warnings = warnings;
    values = new JsonValues(file, warnings);
    advance();
  }

  /** Gives out the copies up to a time. */
  void until(long micros, Consumer<AdsbSnapshot> out) {
    while (head != null && head.micros() <= micros) {
      out.accept(head);
      advance();
    }
  }

  @Override
  public void close() throws IOException {
    values.close();
  }

  private void advance() {
    head = null;
    try {
      JsonNode json = values.next();
      head = json == null ? null : AdsbSnapshot.of(json);
    } catch (BadRecordException bad) {
      giveUp(values.failure(bad.getMessage()));
    } catch (InputException damaged) {
      giveUp(damaged);
    }
  }

  private void giveUp(InputException cause) {
    warnings.accept(cause.getMessage() + " No more ADS-B is read.");
  }
}
