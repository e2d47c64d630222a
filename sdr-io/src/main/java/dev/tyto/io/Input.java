package dev.tyto.io;

import dev.tyto.io.file.FileChannels;
import dev.tyto.io.source.Description;
import dev.tyto.io.source.InputException;
import dev.tyto.io.source.InputRequest;
import dev.tyto.io.source.Notation;
import dev.tyto.io.source.ReadContext;
import dev.tyto.io.source.Source;
import java.util.HexFormat;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/** A recording or a live receiver, recognised and described, and ready to be read. */
public final class Input {
  private final Source source;
  private final ReadContext context;

  private Input(Source source, ReadContext context) {
    this.source = source;
    this.context = context;
  }

  /**
   * Finds out what the input is. One that merely lacks something is still described.
   *
   * @param warnings takes a sentence for anything that is left out or lost, now or while reading
   * @throws InputException if the input is missing or damaged, or its layout is unknown
   */
  public static Input of(InputRequest request, Notation notation, Consumer<String> warnings) {
    ReadContext context = new ReadContext(request, notation, warnings);
    context.startTime();
    return new Input(
        LiveInputs.recognise(context).orElseGet(() -> Layouts.recognise(context)), context);
  }

  /** The same file, read as another sample type, and without warnings. */
  public Input as(String format) {
    return of(context.request().withFormat(format), context.notation(), warning -> {});
  }

  /**
   * A file whose samples can be looked at although it lacks something: a lone channel stands for
   * both, and a rate, frequency and time are made up where they are wanting.
   */
  public Input forLooking() {
    Description stated = description();
    if (stated.lacks().isEmpty()) {
      return this;
    }
    InputRequest request =
        context
            .request()
            .withStartTime("0")
            .withTuning(
                ReadContext.believedRateHz(stated.sampleRateHz()),
                ReadContext.believedFrequencyHz(stated.frequencyHz()));
    return of(
        stated.channels() == 1 ? request.withChannels(0, 0) : request,
        context.notation(),
        warning -> {});
  }

  public Description description() {
    return source.description();
  }

  /**
   * The description of an input that the radar can use.
   *
   * @throws InputException with the first thing that it lacks
   */
  public Description usable() {
    if (!description().lacks().isEmpty()) {
      throw new InputException(description().lacks().get(0));
    }
    return description();
  }

  /**
   * Reads from the start. A recording has the same stream id and times whenever it is read; one
   * that states no time starts at 1970.
   *
   * @param chunkSamples null for chunks of a size that suits Kafka
   */
  public ChunkSource open(String receiver, @Nullable Integer chunkSamples) {
    return usable().live()
        ? openAsNew(receiver, chunkSamples)
        : open(receiver, chunkSamples, false);
  }

  /**
   * Reads from the start as a stream that no service has seen. One that states no time starts now.
   */
  public ChunkSource openAsNew(String receiver, @Nullable Integer chunkSamples) {
    usable();
    return open(receiver, chunkSamples, true);
  }

  private ChunkSource open(String receiver, @Nullable Integer chunkSamples, boolean fresh) {
    String stream;
    if (fresh) {
      stream = HexFormat.of().toHexDigits(UUID.randomUUID().getLeastSignificantBits());
    } else {
      CRC32 sum = new CRC32();
      sum.update(source.fingerprint());
      stream = HexFormat.of().toHexDigits((int) sum.getValue());
    }
    boolean piped = description().live() && source instanceof FileChannels;
    return new ChunkSource(source.runs(), receiver, stream, chunkSamples, fresh, piped, context);
  }
}
