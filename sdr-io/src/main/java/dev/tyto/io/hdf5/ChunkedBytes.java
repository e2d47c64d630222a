package dev.tyto.io.hdf5;

import dev.tyto.io.bytes.Bytes;
import dev.tyto.io.source.InputException;
import io.jhdf.HdfFile;
import io.jhdf.api.dataset.ChunkedDataset;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A chunked dataset, as if it were stored in one piece. It holds one slab: a chunk's length along
 * the longest axis, at one index of the axes before that and all of those after it.
 */
final class ChunkedBytes implements Bytes {
  private static final int MAX_SLAB_BYTES = 256 << 20;

  private final Path path;
  private final String place;
  private final long size;
  private @Nullable HdfFile file;
  private @Nullable ChunkedDataset dataset;
  private byte[] slab = new byte[0];
  private long slabStart;

  ChunkedBytes(Path path, String place, long size) {
    this.path = path;
    this.place = place;
    this.size = size;
  }

  @Override
  public String name() {
    return path.toString();
  }

  @Override
  public long size() {
    return size;
  }

  @Override
  public void read(long position, ByteBuffer into) {
    for (long next = position; into.hasRemaining() && next < size; ) {
      if (next < slabStart || next >= slabStart + slab.length) {
        long wanted = next;
        slab = Hdf5File.guarded(path, () -> load(wanted));
      }
      int count = (int) Math.min(into.remaining(), slabStart + slab.length - next);
      into.put(slab, (int) (next - slabStart), count);
      next += count;
    }
  }

  private byte[] load(long position) {
    if (dataset == null) {
      file = new HdfFile(path);
      dataset = (ChunkedDataset) file.getDatasetByPath(place);
    }
    int[] axes = dataset.getDimensions();
    int[] chunk = dataset.getChunkDimensions();
    int bytes = dataset.getDataType().getSize();
    int time =
        IntStream.range(0, axes.length)
            .boxed()
            .max(Comparator.comparingInt(axis -> axes[axis]))
            .orElseThrow();
    int across = product(axes, time + 1);
    long row = position / bytes / across;
    int first = (int) (row % axes[time]) / chunk[time] * chunk[time];
    int rows = Math.min(chunk[time], axes[time] - first);
    if ((long) product(chunk, 0) * bytes > MAX_SLAB_BYTES
        || (long) rows * across * bytes > MAX_SLAB_BYTES) {
      throw new InputException(
          path + " has chunks of over 256 MiB: save it with smaller ones, or with none.");
    }
    long firstRow = row - row % axes[time] + first;
    byte[] made = new byte[rows * across * bytes];
    int step = product(chunk, time + 1) * bytes;
    int[] held = new int[0];
    byte[] values = new byte[0];
    for (int column = 0; column < across; column++) {
      long index = firstRow * across + column;
      int[] corner = new int[axes.length];
      int from = 0;
      for (int axis = axes.length - 1; axis >= 0; index /= axes[axis--]) {
        int at = (int) (index % axes[axis]);
        corner[axis] = at - at % chunk[axis];
        from += at % chunk[axis] * product(chunk, axis + 1) * bytes;
      }
      if (!Arrays.equals(corner, held)) {
        held = corner;
        values = dataset.getDecompressedChunk(corner);
      }
      for (int n = 0; n < rows; n++) {
        System.arraycopy(values, from + n * step, made, (n * across + column) * bytes, bytes);
      }
    }
    slabStart = firstRow * across * bytes;
    Objects.checkIndex(position - slabStart, made.length);
    return made;
  }

  private static int product(int[] lengths, int from) {
    return Arrays.stream(lengths, from, lengths.length).reduce(1, Math::multiplyExact);
  }

  @Override
  public void close() {
    if (file != null) {
      file.close();
    }
    file = null;
    dataset = null;
    slab = new byte[0];
  }
}
