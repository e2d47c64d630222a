package dev.tyto.io.text;

import dev.tyto.io.bytes.Bytes;
import java.nio.ByteBuffer;

/**
 * Lines of numbers, parted by commas, semicolons, tabs or spaces. A complex number such as (1+2j)
 * counts as two. In a line with a semicolon or a tab, a comma marks the decimals.
 */
final class Rows {
  static final int MAX_COLUMNS = 64;
  static final int END = -1;
  static final int NOT_NUMBERS = -2;

  private static final int MAX_LINE = 8192;

  /** Beyond this many, digits may overflow a long. */
  private static final int MAX_PLAIN_DIGITS = 18;

  private final Bytes data;
  private final ByteBuffer page = ByteBuffer.allocate(64 << 10).limit(0);
  private final char[] line = new char[MAX_LINE];
  private final float[] values = new float[MAX_COLUMNS];
  private long position;
  private int length;
  private long lines;
  private int last;

  Rows(Bytes data) {
    this.data = data;
  }

  /**
   * Moves to the next line that is not empty. Returns how many numbers it has, or one of the
   * constants.
   */
  int next() {
    while (readLine()) {
      int count = length == MAX_LINE ? NOT_NUMBERS : parse();
      if (count != 0) {
        return count;
      }
    }
    return END;
  }

  float value(int column) {
    return values[column];
  }

  /** Counted from 1. */
  long lineNumber() {
    return lines;
  }

  /**
   * Numbers are ASCII, so without the zeros and byte-order marks every Unicode encoding is alike.
   */
  private boolean readLine() {
    length = 0;
    while (length < MAX_LINE) {
      if (!page.hasRemaining()) {
        data.read(position, page.clear());
        position += page.flip().limit();
        if (!page.hasRemaining()) {
          lines++;
          return length > 0;
        }
      }
      int c = Byte.toUnsignedInt(page.get());
      if (c == 0 || c == 0x1a || (lines == 0 && length == 0 && c >= 0xbb)) {
        continue;
      }
      boolean secondHalf = c == '\n' && last == '\r';
      last = c;
      if (c != '\n' && c != '\r') {
        line[length++] = (char) c;
      } else if (!secondHalf) {
        break;
      }
    }
    lines++;
    return true;
  }

  private int parse() {
    boolean decimalComma = false;
    int unmatched = 0;
    for (int at = 0; at < length; at++) {
      decimalComma |= line[at] == ';' || line[at] == '\t';
      unmatched += line[at] == '(' ? 1 : line[at] == 'j' || line[at] == 'i' ? -1 : 0;
    }
    // Brackets that hold no complex number are a spreadsheet's minus signs.
    if (unmatched > 0 && line[0] != '#') {
      return NOT_NUMBERS;
    }
    int count = 0;
    for (int at = 0; at < length; ) {
      if (" \t,;\"()ij\u00a0\u00c2".indexOf(line[at]) >= 0) {
        at++;
        continue;
      }
      if (line[at] == '#' && count == 0) {
        return 0;
      }
      int from = at++;
      while (at < length && continues(at, decimalComma)) {
        at++;
      }
      if (count == MAX_COLUMNS) {
        return NOT_NUMBERS;
      }
      try {
        values[count++] = number(from, at);
      } catch (NumberFormatException e) {
        return NOT_NUMBERS;
      }
    }
    return count;
  }

  private boolean continues(int at, boolean decimalComma) {
    return switch (line[at]) {
      case '+', '-' -> line[at - 1] == 'e' || line[at - 1] == 'E';
      case ',' -> decimalComma && at + 1 < length && Character.isDigit(line[at + 1]);
      case ' ', '\t', ';', '"', ')', 'i', 'j', '\u00a0', '\u00c2' -> false;
      default -> true;
    };
  }

  private float number(int from, int to) {
    int first = line[from] == '-' ? from + 1 : from;
    int at = first;
    long whole = 0;
    for (; at < to && line[at] >= '0' && line[at] <= '9'; at++) {
      whole = 10 * whole + line[at] - '0';
    }
    if (at == to && at > first && at - first <= MAX_PLAIN_DIGITS) {
      return first > from ? -whole : whole;
    }
    return Float.parseFloat(
        new String(line, from, to - from).replace(',', '.').replace("nan", "NaN"));
  }
}
