package dev.tyto.cli.input;

import dev.tyto.io.ChunkPair;
import dev.tyto.radar.inspect.measure.SampleSpan;
import dev.tyto.radar.kernel.samples.SampleFormat;
import dev.tyto.radar.kernel.samples.Samples;
import dev.tyto.schemas.IqChunk;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Joins chunks into unbroken spans, without copying their samples. */
public final class SpanReader {
  private final Supplier<@Nullable ChunkPair> source;
  private @Nullable ChunkPair waiting;

  public SpanReader(Supplier<@Nullable ChunkPair> source) {
    this.source = source;
  }

  /** At least this many samples, unless a gap or the stream's end comes first. */
  public Optional<SampleSpan> next(long samples) {
    List<ChunkPair> pairs = new ArrayList<>();
    long held = 0;
    while (held < samples) {
      ChunkPair pair = waiting != null ? waiting : source.get();
      waiting = null;
      if (pair == null) {
        break;
      }
      if (!pairs.isEmpty() && !follows(pair, pairs.get(pairs.size() - 1))) {
        waiting = pair;
        break;
      }
      if (pair.sampleCount() > 0) {
        pairs.add(pair);
        held += pair.sampleCount();
      }
    }
    return pairs.stream()
        .findFirst()
        .map(ChunkPair::reference)
        .map(
            first ->
                new SampleSpan(
                    first.getFirstSample() / first.getSampleRateHz(),
                    first.getSampleRateHz(),
                    first.getFrequencyHz(),
                    samples(pairs, ChunkPair::reference),
                    samples(pairs, ChunkPair::surveillance)));
  }

  private static boolean follows(ChunkPair pair, ChunkPair earlier) {
    return pair.reference().getStream().equals(earlier.reference().getStream())
        && pair.reference().getFirstSample() == earlier.endSample();
  }

  private static Samples samples(List<ChunkPair> pairs, Function<ChunkPair, IqChunk> channel) {
    return new Samples(
        SampleFormat.labelled(channel.apply(pairs.get(0)).getFormat()).orElseThrow(),
        pairs.stream().map(channel).map(IqChunk::getSamples).toList());
  }
}
