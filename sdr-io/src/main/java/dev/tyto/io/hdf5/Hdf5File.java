package dev.tyto.io.hdf5;

import dev.tyto.io.array.ArrayFile;
import dev.tyto.io.array.Numbers;
import dev.tyto.io.array.Variable;
import dev.tyto.io.bytes.Bytes;
import dev.tyto.io.bytes.FileBytes;
import dev.tyto.io.bytes.StreamBytes;
import dev.tyto.io.source.Encoding;
import dev.tyto.io.source.InputException;
import io.jhdf.HdfFile;
import io.jhdf.api.Attribute;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import io.jhdf.api.dataset.ChunkedDataset;
import io.jhdf.api.dataset.ContiguousDataset;
import io.jhdf.dataset.DatasetBase;
import io.jhdf.object.datatype.CompoundDataType;
import io.jhdf.object.datatype.CompoundDataType.CompoundDataMember;
import io.jhdf.object.datatype.DataType;
import io.jhdf.object.datatype.FixedPoint;
import io.jhdf.object.datatype.FloatingPoint;
import java.io.ByteArrayInputStream;
import java.lang.reflect.Array;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** The numeric datasets and attributes of an HDF5 file. Links are not followed. */
public final class Hdf5File {
  public static final String MAGIC = "\u0089HDF\r\n\u001a\n";

  private static final int MAX_DEPTH = 16;

  private final Path path;
  private final long userBlockBytes;
  private final List<Variable> found = new ArrayList<>();
  private int nodes;

  private Hdf5File(Path path, long userBlockBytes) {
    this.path = path;
    this.userBlockBytes = userBlockBytes;
  }

  public static List<Variable> variables(Path path) {
    return guarded(
        path,
        () -> {
          try (HdfFile file = new HdfFile(path)) {
            Hdf5File reader = new Hdf5File(path, file.getUserBlockSize());
            reader.visit(file, "", 0);
            return reader.found;
          }
        });
  }

  /** jHDF believes a file's sizes and addresses, so damage can make it fail in any way. */
  static <T> T guarded(Path path, Supplier<T> reading) {
    try {
      return reading.get();
    } catch (InputException e) {
      throw e;
    } catch (RuntimeException | OutOfMemoryError | StackOverflowError | NoClassDefFoundError e) {
      throw new InputException(
          path
              + " is damaged or cut short, or uses a part of HDF5 that cannot be read, such as a filter other than gzip and LZF.");
    }
  }

  private void visit(Node node, String name, int depth) {
    // MATLAB keeps the insides of cells and objects in groups whose names begin with #.
    if (node.isLink()
        || name.startsWith("#")
        || depth > MAX_DEPTH
        || nodes++ > ArrayFile.MAX_VARIABLES) {
      return;
    }
    String prefix = name.isEmpty() ? "" : name + "/";
    node.getAttributes().forEach((key, attribute) -> addAttribute(prefix + key, attribute));
    if (node instanceof Group group) {
      group.getChildren().forEach((key, child) -> visit(child, prefix + key, depth + 1));
    } else if (node instanceof Dataset dataset && !dataset.isEmpty()) {
      addDataset(name, dataset);
    }
  }

  private void addAttribute(String name, Attribute attribute) {
    if (attribute.isEmpty()
        || attribute.getSize() != 1
        || name.contains("MATLAB_")
        || number(attribute.getDataType()).isEmpty()) {
      return;
    }
    Object value = attribute.getData();
    while (value.getClass().isArray()) {
      value = Array.get(value, 0);
    }
    Supplier<Bytes> bytes =
        held(ByteBuffer.allocate(8).putDouble(0, ((Number) value).doubleValue()));
    found.add(
        new Variable(
            name, List.of(), Numbers.packed(bytes, 0, new Encoding(false, 'f', 64, true)), null));
  }

  /** A complex number is a compound of two, which h5py calls r and i, and MATLAB real and imag. */
  private void addDataset(String name, Dataset dataset) {
    List<Long> shape = Arrays.stream(dataset.getDimensions()).asLongStream().boxed().toList();
    DataType type = dataset.getDataType();
    if (!(type instanceof CompoundDataType compound)) {
      number(type)
          .ifPresent(
              number ->
                  found.add(
                      new Variable(name, shape, Numbers.packed(source(dataset), 0, number), null)));
      return;
    }
    List<CompoundDataMember> parts = compound.getMembers();
    String names = parts.stream().map(CompoundDataMember::getName).collect(Collectors.joining(" "));
    if (names.matches("(?i)(r|re|real|i) (i|im|imag|q)")
        && type.getSize() > 0
        && type.getSize() <= 16
        && parts.stream()
            .allMatch(
                part ->
                    number(part.getDataType()).isPresent()
                        && part.getOffset() >= 0
                        && part.getOffset() <= type.getSize() - part.getDataType().getSize())) {
      Supplier<Bytes> source = source(dataset);
      List<Numbers> both =
          parts.stream()
              .map(
                  part ->
                      new Numbers(
                          source,
                          part.getOffset(),
                          type.getSize(),
                          number(part.getDataType()).orElseThrow()))
              .toList();
      found.add(new Variable(name, shape, both.get(0), both.get(1)));
    }
  }

  private Supplier<Bytes> source(Dataset dataset) {
    long size = dataset.getSizeInBytes();
    if (dataset instanceof ContiguousDataset contiguous) {
      long start = Math.addExact(userBlockBytes, contiguous.getDataAddress());
      long held = Math.min(size, Bytes.of(path).size() - start);
      return () -> new FileBytes(path, path.toString(), start, start < 0 ? 0 : Math.max(0, held));
    }
    if (dataset instanceof ChunkedDataset) {
      String place = dataset.getPath();
      return () -> new ChunkedBytes(path, place, size);
    }
    return held(((DatasetBase) dataset).getDataBuffer());
  }

  private Supplier<Bytes> held(ByteBuffer buffer) {
    byte[] bytes = new byte[buffer.remaining()];
    buffer.get(bytes);
    return () ->
        new StreamBytes(path.toString(), bytes.length, () -> new ByteArrayInputStream(bytes));
  }

  private static Optional<Encoding> number(DataType type) {
    if (type instanceof FloatingPoint real) {
      return Numbers.type('f', type.getSize(), real.getByteOrder().equals(ByteOrder.BIG_ENDIAN));
    }
    return type instanceof FixedPoint whole
        ? Numbers.type(
            whole.isSigned() ? 'i' : 'u',
            type.getSize(),
            whole.getByteOrder().equals(ByteOrder.BIG_ENDIAN))
        : Optional.empty();
  }
}
