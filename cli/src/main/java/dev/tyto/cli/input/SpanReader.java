package dev.tyto.cli.input;

import dev.tyto.io.ChunkSet;
import dev.tyto.radar.inspect.measure.SampleSpan;
import dev.tyto.radar.kernel.samples.SampleFormat;
import dev.tyto.radar.kernel.samples.Samples;
import dev.tyto.schemas.IqChunk;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Joins chunks into unbroken spans, without copying their samples. */
public final class SpanReader {
  private final Supplier<@Nullable ChunkSet> source;
  private @Nullable ChunkSet waiting;

  public SpanReader(Supplier<@Nullable ChunkSet> source) {
    this.source = source;
  }

  /** At least this many samples, unless a gap or the stream's end comes first. */
  public Optional<SampleSpan> next(long samples) {
    List<ChunkSet> sets = new ArrayList<>();
    long held = 0;
    while (held < samples) {
      ChunkSet chunks = waiting != null ? waiting : source.get();
      waiting = null;
      if (chunks == null) {
        break;
      }
      if (!sets.isEmpty() && !follows(chunks, sets.get(sets.size() - 1))) {
        waiting = chunks;
        break;
      }
      if (chunks.sampleCount() > 0) {
        sets.add(chunks);
        held += chunks.sampleCount();
      }
    }
    return sets.stream()
        .findFirst()
        .map(ChunkSet::reference)
        .map(
            first ->
                SampleSpan.of(
                    first.getFirstSample() / first.getSampleRateHz(),
                    first.getSampleRateHz(),
                    first.getFrequencyHz(),
                    sets.get(0).hasOwnReference() ? samples(sets, ChunkSet::reference) : null,
                    IntStream.range(0, sets.get(0).elements().size())
                        .mapToObj(e -> samples(sets, chunks -> chunks.elements().get(e)))
                        .toList()));
  }

  private static boolean follows(ChunkSet chunks, ChunkSet earlier) {
    return chunks.reference().getStream().equals(earlier.reference().getStream())
        && chunks.reference().getFirstSample() == earlier.endSample();
  }

  private static Samples samples(List<ChunkSet> sets, Function<ChunkSet, IqChunk> channel) {
    return new Samples(
        SampleFormat.labelled(channel.apply(sets.get(0)).getFormat()).orElseThrow(),
        sets.stream().map(channel).map(IqChunk::getSamples).toList());
  }
}
