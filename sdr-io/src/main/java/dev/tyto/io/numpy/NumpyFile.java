package dev.tyto.io.numpy;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.tyto.io.array.ArrayFile;
import dev.tyto.io.array.Numbers;
import dev.tyto.io.array.Variable;
import dev.tyto.io.bytes.Bytes;
import dev.tyto.io.bytes.FileBytes;
import dev.tyto.io.bytes.StreamBytes;
import dev.tyto.io.source.InputException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;

/** What numpy.save, savez and savez_compressed write. Pickled objects are passed over. */
public final class NumpyFile {
  public static final String MAGIC = "\u0093NUMPY";

  private static final String ENDING = ".npy";
  private static final int MAX_HEADER_BYTES = 1 << 16;
  private static final Pattern TYPE = Pattern.compile("'descr': *'([<>|=])([fiuc])(\\d{1,2})'");

  /** A record of two like numbers, as people keep a receiver's integers. */
  private static final Pattern PAIR =
      Pattern.compile(
          "(?i)'descr': *\\[\\('(?:re?|real|i)', *'([<>|=])([fiu])(\\d)'\\), *\\('(?:im?|imag|q)', *'\\1\\2\\3'\\)\\]");

  private static final Pattern SHAPE = Pattern.compile("'shape': *\\(([\\d, L]{0,200})\\)");

  private NumpyFile() {}

  public static List<Variable> array(Path path) {
    return variable("", () -> Bytes.of(path)).stream().toList();
  }

  /** Those of a ZIP file, which is some other archive if there are none. */
  public static List<Variable> archive(Path path) {
    List<Variable> variables = new ArrayList<>();
    try (ZipFile zip = ZipFile.builder().setPath(path).get()) {
      for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
        String name = entry.getName();
        if (name.endsWith(ENDING) && variables.size() < ArrayFile.MAX_VARIABLES) {
          variable(name.substring(0, name.length() - ENDING.length()), member(path, entry))
              .ifPresent(variables::add);
        }
      }
    } catch (IOException | IllegalArgumentException e) {
      throw InputException.damaged(path, "its list of contents cannot be read");
    }
    return variables;
  }

  private static Supplier<Bytes> member(Path path, ZipArchiveEntry entry) {
    long start = entry.getDataOffset();
    long size = entry.getSize();
    if (start < 0 || size < 0) {
      throw InputException.damaged(path, "its list of contents cannot be read");
    }
    return entry.getMethod() == ZipArchiveEntry.STORED
        ? () -> new FileBytes(path, path.toString(), start, size)
        : () -> StreamBytes.inflating(Bytes.of(path), start, true, size);
  }

  private static Optional<Variable> variable(String name, Supplier<Bytes> source) {
    try (Bytes data = source.get()) {
      ByteBuffer start = data.at(0, 12);
      if (start.limit() < 12 || !ISO_8859_1.decode(start.slice(0, 6)).toString().equals(MAGIC)) {
        throw InputException.damaged(data.name(), "an array lacks its header");
      }
      int from = start.get(6) == 1 ? 10 : 12;
      int length = from == 10 ? start.getChar(8) : start.getInt(8);
      String header =
          length < 0 || length > MAX_HEADER_BYTES
              ? ""
              : ISO_8859_1.decode(data.at(from, length)).toString();
      return parse(name, header.replace('"', '\''), source, (long) from + length, data.name());
    }
  }

  private static Optional<Variable> parse(
      String name, String header, Supplier<Bytes> source, long offset, String file) {
    Matcher stated = SHAPE.matcher(header);
    if (!stated.find() || !header.matches("(?s).*'fortran_order': *(True|False).*")) {
      throw InputException.damaged(file, "an array's header does not give its shape");
    }
    List<Long> shape = new ArrayList<>();
    Pattern.compile("\\d{1,18}")
        .matcher(stated.group(1))
        .results()
        .forEach(axis -> shape.add(Long.valueOf(axis.group())));
    if (header.matches("(?s).*'fortran_order': *True.*")) {
      Collections.reverse(shape);
    }
    boolean pair = PAIR.matcher(header).find();
    Matcher type = (pair ? PAIR : TYPE).matcher(header);
    if (!type.find()) {
      return Optional.empty();
    }
    boolean complex = type.group(2).equals("c");
    int bytes = Integer.parseInt(type.group(3)) / (complex ? 2 : 1);
    return Numbers.type(complex ? 'f' : type.group(2).charAt(0), bytes, type.group(1).equals(">"))
        .map(number -> Numbers.packed(source, offset, number))
        .map(
            all ->
                complex || pair
                    ? new Variable(name, shape, all.every(0, 2), all.every(1, 2))
                    : new Variable(name, shape, all, null));
  }
}
