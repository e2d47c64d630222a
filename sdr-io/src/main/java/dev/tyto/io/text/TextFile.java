package dev.tyto.io.text;

import dev.tyto.io.bytes.Bytes;
import dev.tyto.io.bytes.StreamBytes;
import dev.tyto.io.file.SampleFile;
import dev.tyto.io.source.Encoding;
import dev.tyto.io.source.InputException;
import dev.tyto.io.source.Notation;
import dev.tyto.io.source.ReadContext;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.List;

/** A line for each sample, with I and Q of each channel in turn. */
public final class TextFile {
  /** A title and the columns' names lie within so many lines. */
  private static final int HEAD_LINES = 32;

  /** The rest may be accents in a title. */
  private static final double MIN_ASCII_SHARE = 0.9;

  private TextFile() {}

  /** No receiver's bytes have line ends and yet no other control codes. */
  public static boolean isText(ByteBuffer start, Notation notation) {
    byte[] bytes = new byte[start.limit()];
    start.get(0, bytes);
    String text = notation.decode(bytes);
    return text.contains("\n")
        && text.chars().noneMatch(c -> c < ' ' && c != '\n' && c != '\t')
        && text.chars().filter(c -> c <= '~').count() >= MIN_ASCII_SHARE * text.length();
  }

  /** Reads it through once, to count the samples. */
  public static SampleFile file(Bytes data, ReadContext context) {
    int columns = columns(data);
    Rows rows = toFirst(data, columns);
    long count = 1;
    int next = rows.next();
    for (; next == columns; next = rows.next()) {
      count++;
    }
    if (next != Rows.END) {
      context.warn(
          "Line %s of the text in %s is not %s numbers, so only the %s samples before it are used."
              .formatted(rows.lineNumber(), data.name(), columns, count));
    }
    Bytes floats =
        new StreamBytes(data.name(), count * columns * Float.BYTES, () -> floats(data, columns));
    return new SampleFile(
        data.name(),
        "text",
        floats,
        Encoding.CF32,
        columns / 2,
        1,
        null,
        List.of(new SampleFile.Span(0, 0, count, null, null)),
        List.of());
  }

  /** As many as most of the first lines have. */
  private static int columns(Bytes data) {
    Rows rows = new Rows(data);
    int[] votes = new int[Rows.MAX_COLUMNS + 1];
    int columns = 0;
    for (int line = 0; line < 2 * HEAD_LINES; line++) {
      int count = rows.next();
      if (count > 0 && ++votes[count] > votes[columns]) {
        columns = count;
      }
    }
    if (columns == 0 || columns % 2 != 0) {
      throw new InputException(
          "%s is text %s, and samples need a column each for I and Q of every channel, and no other."
              .formatted(
                  data.name(),
                  columns == 0
                      ? "without rows of numbers"
                      : "with rows of " + columns + (columns == 1 ? " number" : " numbers")));
    }
    return columns;
  }

  private static Rows toFirst(Bytes data, int columns) {
    Rows rows = new Rows(data);
    for (int count = rows.next(); count != columns; count = rows.next()) {
      if (count == Rows.END) {
        throw InputException.damaged(data.name(), "it changed while it was read");
      }
    }
    return rows;
  }

  private static InputStream floats(Bytes data, int columns) {
    Rows rows = toFirst(data, columns);
    return new InputStream() {
      private int given;

      @Override
      public int read() {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : Byte.toUnsignedInt(one[0]);
      }

      @Override
      public int read(byte[] into, int at, int most) {
        for (int done = 0; done < most; done++) {
          if (given == columns * Float.BYTES) {
            if (rows.next() != columns) {
              return done == 0 ? -1 : done;
            }
            given = 0;
          }
          int bits = Float.floatToRawIntBits(rows.value(given / Float.BYTES));
          into[at + done] = (byte) (bits >>> (8 * (given++ % Float.BYTES)));
        }
        return most;
      }

      @Override
      public void close() {
        data.close();
      }
    };
  }
}
