package dev.tyto.io;

import static dev.tyto.io.bytes.FileNames.hasEnding;
import static dev.tyto.io.bytes.FileNames.path;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.tyto.io.array.ArrayFile;
import dev.tyto.io.array.Variable;
import dev.tyto.io.bytes.Bytes;
import dev.tyto.io.file.SampleFile;
import dev.tyto.io.gnuradio.MetaFile;
import dev.tyto.io.hdf5.Hdf5File;
import dev.tyto.io.matlab.MatFile;
import dev.tyto.io.numpy.NumpyFile;
import dev.tyto.io.raw.RawFile;
import dev.tyto.io.sdrangel.SdriqFile;
import dev.tyto.io.source.InputException;
import dev.tyto.io.source.ReadContext;
import dev.tyto.io.text.TextFile;
import dev.tyto.io.wav.WavFile;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Tells from a file's first bytes how it holds its samples. Only a file without a header is raw.
 */
final class Headers {
  private static final int START_BYTES = 512;

  /**
   * An HDF5 file may begin with a block of its user's, of 512 bytes or a power of two times that.
   */
  private static final int MAX_USER_BLOCK_BYTES = 1 << 16;

  private Headers() {}

  /**
   * The file's channels.
   *
   * @param alone whether it holds all of them
   */
  static List<SampleFile> files(Bytes data, boolean alone, ReadContext context) {
    ByteBuffer start = data.at(0, START_BYTES);
    String magic = ISO_8859_1.decode(start.slice()).toString();
    if (magic.matches("(?s)(RIFF|RF64|BW64)....WAVE.*")) {
      return List.of(WavFile.file(data, context));
    }
    List<SampleFile> typed = typed(data, start, magic, context);
    if (!typed.isEmpty()) {
      if (context.request().format() != null) {
        context.warn(
            "%s is no raw file but %s, so --format does not apply."
                .formatted(data.name(), typed.get(0).layout().replaceFirst("(?s) [(].*", "")));
      }
      return typed;
    }
    if (data.name().matches("(?i).*[.](gz|xz|bz2|zst|zip|7z)")
        || magic.matches(
            "(?s)(PK\\x03\\x04|\\x1f\\x8b\\x08[\\x00\\x08]|\\xfd7zXZ|\\x28\\xb5\\x2f\\xfd).*")) {
      throw new InputException(data.name() + " is compressed: unpack it first.");
    }
    if (hasEnding(data.name(), ".wav")) {
      throw new InputException(data.name() + " does not start with a WAV or RF64 header.");
    }
    if (data.name().matches("(?i).*[.](np[yz]|mat|h5|hdf5)")) {
      throw new InputException(
          data.name()
              + " does not start as a file of NumPy, HDF5, or MATLAB 5 or later does: if it holds raw samples, rename it.");
    }
    return List.of(RawFile.file(data, alone, context));
  }

  /** Those of a file that states its samples' type beyond doubt, or none. */
  private static List<SampleFile> typed(
      Bytes data, ByteBuffer start, String magic, ReadContext context) {
    String name = data.name();
    if (magic.startsWith(NumpyFile.MAGIC)) {
      return ArrayFile.files(name, "NumPy", NumpyFile.array(file(data)), context);
    }
    if (magic.startsWith("PK\3\4")) {
      List<Variable> arrays = NumpyFile.archive(file(data));
      return arrays.isEmpty() && !hasEnding(name, ".npz")
          ? List.of()
          : ArrayFile.files(name, "NumPy", arrays, context);
    }
    if (magic.startsWith(Hdf5File.MAGIC) || hasUserBlock(data)) {
      return ArrayFile.files(
          name,
          magic.startsWith("MATLAB") ? "MATLAB 7.3" : "HDF5",
          Hdf5File.variables(file(data)),
          context);
    }
    if (magic.startsWith("MATLAB ")) {
      return ArrayFile.files(name, "MATLAB", MatFile.variables(file(data), context), context);
    }
    if (SdriqFile.begins(start) || hasEnding(name, ".sdriq")) {
      return List.of(SdriqFile.file(whole(data), context));
    }
    if (MetaFile.begins(magic)) {
      Bytes samples =
          hasEnding(name, MetaFile.DETACHED)
              ? Bytes.of(path(name.substring(0, name.length() - MetaFile.DETACHED.length())))
              : data;
      return List.of(MetaFile.file(whole(samples), whole(data), context));
    }
    if (data.size() != Bytes.UNKNOWN && Files.isRegularFile(path(name + MetaFile.DETACHED))) {
      try (Bytes headers = Bytes.of(path(name + MetaFile.DETACHED))) {
        if (MetaFile.begins(text(headers, 0, START_BYTES))) {
          return List.of(MetaFile.file(data, headers, context));
        }
      }
    }
    return TextFile.isText(start, context.notation())
        ? List.of(TextFile.file(whole(data), context))
        : List.of();
  }

  private static boolean hasUserBlock(Bytes data) {
    return IntStream.iterate(
            START_BYTES, at -> at <= Math.min(MAX_USER_BLOCK_BYTES, data.size()), at -> 2 * at)
        .anyMatch(at -> text(data, at, Hdf5File.MAGIC.length()).equals(Hdf5File.MAGIC));
  }

  private static String text(Bytes data, long position, int count) {
    return ISO_8859_1.decode(data.at(position, count)).toString();
  }

  private static Path file(Bytes data) {
    return path(whole(data).name());
  }

  private static Bytes whole(Bytes data) {
    if (data.size() == Bytes.UNKNOWN) {
      throw new InputException(
          data.name()
              + " is a pipe that holds text or a header, and only raw samples, WAV and Heimdall's frames can be piped: save it as a file.");
    }
    return data;
  }
}
