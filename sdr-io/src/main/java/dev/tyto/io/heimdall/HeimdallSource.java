package dev.tyto.io.heimdall;

import dev.tyto.io.source.Description;
import dev.tyto.io.source.InputException;
import dev.tyto.io.source.InputRequest.Channels;
import dev.tyto.io.source.ReadContext;
import dev.tyto.io.source.Runs;
import dev.tyto.io.source.Source;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A KrakenSDR, live or recorded, described by its first frame of antenna samples. */
public final class HeimdallSource implements Source {
  private final Supplier<Frames> opener;
  private final ReadContext context;
  private final String name;
  private final Channels channels;
  private final HeimdallHeader first;
  private final Description description;

  /** A live input cannot start again, so it waits at its first frame. */
  private final @Nullable Frames live;

  public HeimdallSource(Supplier<Frames> opener, String name, boolean isLive, ReadContext context) {
    this.opener = opener;
    this.context = context;
    this.name = name;
    channels = Objects.requireNonNullElse(context.request().channels(), new Channels(0, 1));
    Frames frames = opener.get();
    Long samples = null;
    try {
      first = firstWithSamples(frames, isLive);
      if (!isLive) {
        samples = 0L;
        for (HeimdallHeader header = first; header != null; header = frames.next()) {
          samples += header.hasAntennaSamples() ? header.samples() : 0;
        }
      }
    } catch (RuntimeException e) {
      frames.close();
      throw e;
    }
    live = isLive ? frames : null;
    List<String> lacks = new ArrayList<>();
    Double rateHz = context.rateHz(first.sampleRateHz());
    Double frequencyHz = context.frequencyHz(first.frequencyHz());
    ReadContext.checkChannels(name, first.channels(), channels, lacks);
    ReadContext.checkTuning(name, rateHz, frequencyHz, lacks);
    if (isLive && !lacks.isEmpty()) {
      frames.close();
    }
    description =
        new Description(
            "Heimdall frames",
            first.encoding().label(),
            first.channels(),
            rateHz,
            frequencyHz,
            samples,
            lacks.isEmpty() && rateHz != null ? HeimdallRuns.startOf(first, rateHz) : null,
            isLive,
            true,
            List.copyOf(lacks));
  }

  @Override
  public Description description() {
    return description;
  }

  @Override
  public ByteBuffer fingerprint() {
    return ByteBuffer.allocate(12).putLong(first.endMillis()).putInt(first.frameIndex()).flip();
  }

  @Override
  public Runs runs() {
    return live != null
        ? new HeimdallRuns(live, first, channels, name, context)
        : new HeimdallRuns(opener.get(), null, channels, name, context);
  }

  private HeimdallHeader firstWithSamples(Frames frames, boolean isLive) {
    HeimdallHeader header = frames.next();
    if (isLive && header != null && !header.hasAntennaSamples()) {
      context.warn("Waiting for " + name + " to finish calibrating.");
    }
    while (header != null && !header.hasAntennaSamples()) {
      header = frames.next();
    }
    if (header == null) {
      throw new InputException(
          name + " has no frame of antenna samples, only calibration or dummy frames, if any.");
    }
    return header;
  }
}
