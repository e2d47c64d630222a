package dev.tyto.cli.input;

import dev.tyto.io.ChunkSet;
import dev.tyto.radar.kernel.samples.SampleFormat;
import dev.tyto.schemas.IqChunk;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Chunks in which each float that is NaN or infinite has been counted and set to zero. */
public final class FiniteChunks implements Supplier<@Nullable ChunkSet> {
  private final Supplier<@Nullable ChunkSet> source;
  private long values;

  public FiniteChunks(Supplier<@Nullable ChunkSet> source) {
    this.source = source;
  }

  @Override
  public @Nullable ChunkSet get() {
    ChunkSet chunks = source.get();
    if (chunks != null && chunks.reference().getFormat().equals(SampleFormat.CF32.label())) {
      for (IqChunk chunk : chunks.all()) {
        FloatBuffer floats =
            chunk.getSamples().duplicate().order(ByteOrder.LITTLE_ENDIAN).asFloatBuffer();
        for (int i = 0; i < floats.limit(); i++) {
          if (!Float.isFinite(floats.get(i))) {
            floats.put(i, 0);
            values++;
          }
        }
      }
    }
    return chunks;
  }

  /** How many so far, with I and Q counted apart. */
  public long replaced() {
    return values;
  }
}
