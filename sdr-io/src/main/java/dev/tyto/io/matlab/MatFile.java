package dev.tyto.io.matlab;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.tyto.io.array.ArrayFile;
import dev.tyto.io.array.Numbers;
import dev.tyto.io.array.Variable;
import dev.tyto.io.bytes.Bytes;
import dev.tyto.io.bytes.StreamBytes;
import dev.tyto.io.source.InputException;
import dev.tyto.io.source.ReadContext;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/**
 * The numeric variables of a Level 5 MAT-file, also within structures. The libraries for it load a
 * variable whole, and a capture may be larger than the memory, so this only notes where each lies.
 */
public final class MatFile {
  private static final int HEADER_BYTES = 128;
  private static final int MATRIX = 14;
  private static final int COMPRESSED = 15;
  private static final int STRUCTURE_CLASS = 2;
  private static final int FIRST_NUMERIC_CLASS = 6;
  private static final int LAST_NUMERIC_CLASS = 15;
  private static final int COMPLEX_FLAG = 0x800;
  private static final int MAX_DEPTH = 8;
  private static final int MAX_TEXT_BYTES = 1 << 18;

  /** A variable's length is stored in 32 bits. */
  private static final long MAX_UNPACKED_BYTES = (1L << 32) + 8;

  /** The kind and the bytes of each type of element, by its number. */
  private static final Map<Integer, String> NUMBERS =
      Map.of(
          1, "i1", 2, "u1", 3, "i2", 4, "u2", 5, "i4", 6, "u4", 7, "f4", 9, "f8", 12, "i8", 13,
          "u8");

  /** A tagged run of bytes, and where the next one's tag lies. */
  private record Element(int type, long start, long bytes, long next) {}

  private final Supplier<Bytes> source;
  private final Bytes data;
  private final ByteOrder order;
  private final List<Variable> found;

  private MatFile(Supplier<Bytes> source, Bytes data, ByteOrder order, List<Variable> found) {
    this.source = source;
    this.data = data;
    this.order = order;
    this.found = found;
  }

  /** Those before any damage, with a warning; damage before the first is refused. */
  public static List<Variable> variables(Path path, ReadContext context) {
    List<Variable> found = new ArrayList<>();
    try (Bytes file = Bytes.of(path)) {
      boolean big = ISO_8859_1.decode(file.at(HEADER_BYTES - 2, 2)).toString().equals("MI");
      MatFile plain =
          new MatFile(
              () -> Bytes.of(path),
              file,
              big ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN,
              found);
      long position = HEADER_BYTES;
      for (int i = 0; i < ArrayFile.MAX_VARIABLES && position < file.size(); i++) {
        position = plain.readTop(position);
      }
    } catch (InputException damage) {
      if (found.isEmpty()) {
        throw damage;
      }
      context.warn(damage.getMessage() + " The variables before that are used.");
    }
    return found;
  }

  private long readTop(long position) {
    Element element = element(position);
    if (element.type() != COMPRESSED) {
      readMatrix(element, "", 0);
      return element.next();
    }
    Supplier<Bytes> unpacked =
        () -> StreamBytes.inflating(source.get(), element.start(), false, MAX_UNPACKED_BYTES);
    try (Bytes inside = unpacked.get()) {
      MatFile packed = new MatFile(unpacked, inside, order, found);
      packed.readMatrix(packed.element(0), "", 0);
    }
    return element.start() + element.bytes();
  }

  private void readMatrix(Element matrix, String prefix, int depth) {
    if (matrix.type() != MATRIX) {
      throw damaged();
    }
    if (matrix.bytes() == 0 || found.size() >= ArrayFile.MAX_VARIABLES) {
      return;
    }
    Element flags = element(matrix.start());
    int word = bytes(flags.start(), 4).getInt();
    int kind = word & 0xff;
    if (kind != STRUCTURE_CLASS && (kind < FIRST_NUMERIC_CLASS || kind > LAST_NUMERIC_CLASS)) {
      return;
    }
    Element axes = element(flags.next());
    List<Long> shape = new ArrayList<>();
    for (ByteBuffer lengths = body(axes); lengths.remaining() >= 4; ) {
      shape.add((long) lengths.getInt());
    }
    Collections.reverse(shape);
    Element label = element(axes.next());
    String name = prefix + text(body(label));
    if (kind != STRUCTURE_CLASS) {
      Element real = element(label.next());
      found.add(
          new Variable(
              name,
              shape,
              numbers(real, shape),
              (word & COMPLEX_FLAG) == 0 ? null : numbers(element(real.next()), shape)));
    } else if (depth < MAX_DEPTH && shape.stream().allMatch(length -> length == 1)) {
      readFields(element(label.next()), name, depth);
    }
  }

  private void readFields(Element width, String name, int depth) {
    int each = bytes(width.start(), 4).getInt();
    Element field = element(width.next());
    ByteBuffer names = body(field);
    for (int at = 0; each > 0 && each <= names.limit() - at; at += each) {
      field = element(field.next());
      readMatrix(field, name + "." + text(names.slice(at, each)), depth + 1);
    }
  }

  /** MATLAB stores each part in the narrowest type that holds its values, whatever its class. */
  private Numbers numbers(Element element, List<Long> shape) {
    String type = NUMBERS.get(element.type());
    double count = shape.stream().mapToDouble(length -> (double) length).reduce(1, (a, b) -> a * b);
    if (type == null || count * (type.charAt(1) - '0') != (double) element.bytes()) {
      throw damaged();
    }
    return Numbers.packed(
        source,
        element.start(),
        Numbers.type(type.charAt(0), type.charAt(1) - '0', order.equals(ByteOrder.BIG_ENDIAN))
            .orElseThrow());
  }

  /** Up to four bytes may share their tag's eight. */
  private Element element(long position) {
    int first = bytes(position, 4).getInt();
    if (first >>> 16 != 0) {
      return new Element(first & 0xffff, position + 4, first >>> 16, position + 8);
    }
    long length = Integer.toUnsignedLong(bytes(position + 4, 4).getInt());
    return new Element(first, position + 8, length, position + 8 + (length + 7) / 8 * 8);
  }

  private ByteBuffer body(Element element) {
    if (element.bytes() > MAX_TEXT_BYTES) {
      throw damaged();
    }
    return bytes(element.start(), (int) element.bytes());
  }

  private ByteBuffer bytes(long position, int count) {
    ByteBuffer bytes = data.at(position, count).order(order);
    if (bytes.limit() < count) {
      throw damaged();
    }
    return bytes;
  }

  private static String text(ByteBuffer bytes) {
    return ISO_8859_1.decode(bytes).toString().replaceFirst("(?s)\\x00.*", "");
  }

  private InputException damaged() {
    return InputException.damaged(data.name(), "a variable does not fit its own description");
  }
}
