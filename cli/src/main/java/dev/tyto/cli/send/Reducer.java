package dev.tyto.cli.send;

import dev.tyto.cli.console.BadInputException;
import dev.tyto.io.ChunkSet;
import dev.tyto.radar.domain.Band;
import dev.tyto.radar.kernel.Row;
import dev.tyto.radar.kernel.fft.Workspace;
import dev.tyto.radar.kernel.samples.SampleFormat;
import dev.tyto.radar.kernel.samples.Samples;
import dev.tyto.radar.settings.Quantity;
import dev.tyto.radar.sync.Channeliser;
import dev.tyto.schemas.IqChunk;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Makes chunks smaller on their way to a publisher: fewer bits, a narrower band, or both. */
final class Reducer implements Consumer<ChunkSet> {
  /** Beyond this, a block would hold back more of the stream than is worth waiting for. */
  private static final int MAX_FACTOR = 1024;

  private final Reduction reduction;
  private final Consumer<ChunkSet> publisher;
  private final List<Quantiser> quantisers = new ArrayList<>();
  private final Workspace space = new Workspace();
  private List<BandCutter> cutters = List.of();
  private @Nullable Channeliser channeliser;
  private String stream = "";
  private long expectedSample;
  private Row samples = new Row(0);

  Reducer(Reduction reduction, Consumer<ChunkSet> publisher) {
    this.reduction = reduction;
    this.publisher = publisher;
  }

  @Override
  public void accept(ChunkSet chunks) {
    IqChunk first = chunks.reference();
    SampleFormat given = SampleFormat.labelled(first.getFormat()).orElseThrow();
    if (reduction.widthHz() == null
        && given.bytesPerSample() <= reduction.format().bytesPerSample()) {
      publisher.accept(chunks);
      return;
    }
    List<IqChunk> all = chunks.all();
    if (!first.getStream().equals(stream) || first.getFirstSample() != expectedSample) {
      beginRun(first, all.size());
    }
    expectedSample = chunks.endSample();
    int count = chunks.sampleCount();
    samples = samples.length() < count ? new Row(count) : samples;
    List<IqChunk> reduced = new ArrayList<>();
    for (int i = 0; i < all.size(); i++) {
      new Samples(given, List.of(all.get(i).getSamples())).read(0, count, samples);
      reduced.add(reduce(all.get(i), i, count));
    }
    int left = reduced.get(0).getSamples().remaining() / reduction.format().bytesPerSample();
    if (left > 0 || first.getLast()) {
      List<IqChunk> elements = reduced.subList(all.size() - chunks.elements().size(), all.size());
      publisher.accept(new ChunkSet(reduced.get(all.indexOf(first)), elements, left));
    }
  }

  /** What the filter still held of the run before is lost with the gap. */
  private void beginRun(IqChunk first, int channels) {
    stream = first.getStream();
    while (quantisers.size() < channels) {
      quantisers.add(new Quantiser(reduction.format()));
    }
    Double widthHz = reduction.widthHz();
    if (widthHz != null) {
      space.nextCpi();
      Channeliser filter = new Channeliser(band(widthHz, first), space);
      channeliser = filter;
      cutters =
          Stream.generate(() -> new BandCutter(filter, first.getFirstSample()))
              .limit(channels)
              .toList();
    }
  }

  private Band band(double widthHz, IqChunk chunk) {
    double rateHz = chunk.getSampleRateHz();
    double centreHz = Objects.requireNonNullElse(reduction.centreHz(), chunk.getFrequencyHz());
    Band band = Band.round((centreHz - chunk.getFrequencyHz()) / rateHz, widthHz / rateHz);
    String capture =
        "the capture, which is %s wide round %s"
            .formatted(
                Quantity.HERTZ.format(rateHz), Quantity.HERTZ.format(chunk.getFrequencyHz()));
    if (band.low() < -0.5 || band.high() > 0.5) {
      throw new BadInputException("--band and --band-centre reach beyond " + capture + ".");
    }
    int factor = Channeliser.factorFor(band);
    if (factor == 1 || factor > MAX_FACTOR) {
      throw new BadInputException(
          "--band must be from a 2,000th to 40% of " + capture + ", to halve its rate at least.");
    }
    return band;
  }

  private IqChunk reduce(IqChunk chunk, int channel, int count) {
    long firstSample = chunk.getFirstSample();
    int factor = 1;
    double movedHz = 0;
    ByteBuffer bytes;
    if (channeliser == null) {
      bytes = quantisers.get(channel).round(samples, count);
    } else {
      BandCutter cutter = cutters.get(channel);
      firstSample = cutter.nextOutput();
      factor = channeliser.factor();
      movedHz = channeliser.centre() * chunk.getSampleRateHz();
      int made = cutter.add(samples, count, chunk.getLast());
      bytes = quantisers.get(channel).round(cutter.output(), made);
    }
    double laterSeconds = (firstSample * factor - chunk.getFirstSample()) / chunk.getSampleRateHz();
    return new IqChunk(
        chunk.getReceiver(),
        chunk.getStream(),
        firstSample,
        chunk.getTimeMicros() + Math.round(laterSeconds * 1e6),
        chunk.getSampleRateHz() / factor,
        chunk.getFrequencyHz() + movedHz,
        reduction.format().label(),
        chunk.getLast(),
        bytes,
        chunk.getChannel());
  }
}
