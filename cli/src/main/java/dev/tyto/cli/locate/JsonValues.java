package dev.tyto.cli.locate;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.io.JsonEOFException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.tyto.io.source.InputException;
import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.zip.GZIPInputStream;
import org.jspecify.annotations.Nullable;

/** The objects in a file of JSON lines, or of one JSON array, which a crash may have cut off. */
final class JsonValues implements Closeable {
  private static final ObjectMapper JSON = new ObjectMapper();

  private final Path file;
  private final JsonParser parser;
  private final Consumer<String> warnings;
  private long count;
  private int line;

  /** The file may be compressed with gzip, and be in any of JSON's encodings. */
  JsonValues(Path file, Consumer<String> warnings) {
    this.file = file;
    this.warnings = warnings;
    try {
      InputStream in = new BufferedInputStream(Files.newInputStream(file));
      in.mark(2);
      boolean zipped = (in.read() | in.read() << 8) == GZIPInputStream.GZIP_MAGIC;
      in.reset();
      parser = JSON.createParser(zipped ? new GZIPInputStream(in) : in);
    } catch (IOException error) {
      throw InputException.reading(file, error);
    }
  }

  /** The next object, or null after the last whole one. */
  @Nullable JsonNode next() {
    try {
      JsonToken token = parser.nextToken();
      while (token == JsonToken.START_ARRAY || token == JsonToken.END_ARRAY) {
        token = parser.nextToken();
      }
      if (token == null) {
        return null;
      }
      line = parser.currentTokenLocation().getLineNr();
      JsonNode value = JSON.readTree(parser);
      count++;
      return value;
    } catch (JsonProcessingException error) {
      if (count == 0 || !isAtEnd(error)) {
        line = error.getLocation() == null ? line : error.getLocation().getLineNr();
        throw failure(
            "It is not JSON (" + error.getOriginalMessage().split("[:(\n]", 2)[0].strip() + ").");
      }
    } catch (EOFException cutOffWhileCompressed) {
      // As below.
    } catch (IOException error) {
      throw InputException.reading(file, error);
    }
    warnings.accept("%s is cut off after %s records, which are used.".formatted(file, count));
    return null;
  }

  /** Says what is wrong with the last object, and where it is. */
  InputException failure(@Nullable String sentence) {
    return new InputException("%s, line %s: %s".formatted(file, line, sentence));
  }

  @Override
  public void close() throws IOException {
    parser.close();
  }

  /**
   * A crash ends a file anywhere, even within a word, and may leave zeros after it, but no record.
   */
  private boolean isAtEnd(JsonProcessingException error) {
    if (error instanceof JsonEOFException || error.getOriginalMessage().contains("end-of-input")) {
      return true;
    }
    try {
      ByteArrayOutputStream rest = new ByteArrayOutputStream();
      parser.releaseBuffered(rest);
      if (!(parser.getInputSource() instanceof InputStream in)) {
        // The parser lets go of its source at the end.
        return parser.getInputSource() == null;
      }
      rest.write(in.readNBytes(1 << 20));
      return rest.toString(UTF_8).indexOf('}') < 0 && in.read() < 0;
    } catch (IOException closedAtItsEnd) {
      return true;
    }
  }
}
