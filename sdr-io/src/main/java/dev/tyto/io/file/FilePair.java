package dev.tyto.io.file;

import static java.util.Objects.requireNonNull;

import dev.tyto.io.bytes.Bytes;
import dev.tyto.io.file.FileRuns.Lane;
import dev.tyto.io.file.FileRuns.Overlap;
import dev.tyto.io.file.SampleFile.Span;
import dev.tyto.io.source.Description;
import dev.tyto.io.source.InputRequest.Channels;
import dev.tyto.io.source.ReadContext;
import dev.tyto.io.source.Runs;
import dev.tyto.io.source.Source;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Two channels, picked from one or more files, over the spans that both of them hold. */
public final class FilePair implements Source {
  private static final int FINGERPRINT_BYTES = 4096;

  /** Formats round a rate or frequency differently: WAV's are whole hertz. */
  private static final double AGREEMENT = 1e-6;

  private final ReadContext context;
  private final Lane reference;
  private final Lane surveillance;
  private final List<Overlap> overlaps = new ArrayList<>();
  private final List<String> lacks = new ArrayList<>();
  private final Description description;

  public FilePair(List<SampleFile> files, Channels byDefault, ReadContext context) {
    this.context = context;
    Channels wanted = Objects.requireNonNullElse(context.request().channels(), byDefault);
    reference = lane(files, wanted.reference());
    surveillance = lane(files, wanted.surveillance());
    SampleFile first = reference.file();
    int channels = files.stream().mapToInt(SampleFile::channels).sum();
    List<SampleFile> used = List.of(first, surveillance.file());
    used.forEach(this::check);
    ReadContext.checkChannels(first.name(), channels, wanted, lacks);
    Double rateHz = rateHz();
    Double frequencyHz = frequencyHz(first.spans().get(0), surveillance.file().spans().get(0));
    ReadContext.checkTuning(first.name(), rateHz, frequencyHz, lacks);
    if (rateHz != null && frequencyHz != null) {
      intersect(rateHz);
    }
    long samples =
        overlaps.isEmpty()
            ? length(first)
            : overlaps.stream().mapToLong(overlap -> overlap.run().count()).sum();
    boolean live = used.stream().anyMatch(t -> t.data() != null && t.data().size() < 0);
    description =
        new Description(
            first.layout() + (files.size() > 1 ? ", " + files.size() + " files" : ""),
            first.encoding().label(),
            channels,
            rateHz,
            frequencyHz,
            live || first.data() == null ? null : samples,
            first.spans().get(0).time(),
            live,
            used.stream()
                .allMatch(t -> t.data() != null && t.encoding().complex() && length(t) > 0),
            lacks.stream().distinct().toList());
  }

  @Override
  public Description description() {
    return description;
  }

  @Override
  public ByteBuffer fingerprint() {
    Bytes data = requireNonNull(reference.file().data());
    return data.at(overlaps.get(0).referenceOffset(), FINGERPRINT_BYTES);
  }

  @Override
  public Runs runs() {
    if (!description.live() && length(reference.file()) != length(surveillance.file())) {
      context.warn(
          "%s has %s samples and %s has %s, so only the %s that both hold are used."
              .formatted(
                  reference.file().name(),
                  length(reference.file()),
                  surveillance.file().name(),
                  length(surveillance.file()),
                  description.samples()));
    }
    return new FileRuns(reference, surveillance, overlaps, context);
  }

  /** A channel past the last stands for the last, so that the input can still be described. */
  private static Lane lane(List<SampleFile> files, int channel) {
    int rest = channel;
    for (SampleFile file : files) {
      if (rest < file.channels()) {
        return new Lane(file, rest);
      }
      rest -= file.channels();
    }
    return new Lane(files.get(files.size() - 1), 0);
  }

  private static long length(SampleFile file) {
    return file.spans().stream().mapToLong(Span::count).sum();
  }

  private void check(SampleFile file) {
    lacks.addAll(file.lacks());
    if (!file.encoding().complex()) {
      lacks.add(
          "%s holds real samples (%s), and the radar needs complex ones, I and Q."
              .formatted(file.name(), file.encoding().label()));
    }
    if (file.data() != null && length(file) == 0) {
      lacks.add(file.data().name() + " holds no samples.");
    }
  }

  private @Nullable Double rateHz() {
    Double given = context.request().sampleRateHz();
    return given != null
        ? given
        : agreed("rate", reference.file().sampleRateHz(), surveillance.file().sampleRateHz());
  }

  private @Nullable Double frequencyHz(Span a, Span b) {
    Double given = context.request().frequencyHz();
    return given != null ? given : agreed("frequency", a.frequencyHz(), b.frequencyHz());
  }

  private @Nullable Double agreed(String what, @Nullable Double a, @Nullable Double b) {
    if (a != null && b != null && Math.abs(a - b) > AGREEMENT * Math.abs(a)) {
      lacks.add(
          "%s has a %s of %s Hz but %s has %s Hz: if one of them is wrong, give --%s."
              .formatted(
                  reference.file().name(),
                  what,
                  Math.round(a),
                  surveillance.file().name(),
                  Math.round(b),
                  what));
    }
    return a != null ? a : b;
  }

  private void intersect(double rateHz) {
    List<Span> as = reference.file().spans();
    List<Span> bs = surveillance.file().spans();
    boolean oneFile = reference.sharesFileWith(surveillance);
    for (int i = 0, j = 0; i < as.size() && j < bs.size(); ) {
      Span a = as.get(i);
      Span b = bs.get(j);
      long index = Math.max(a.index(), b.index());
      long count = Math.min(a.end(), b.end()) - index;
      Double frequencyHz = frequencyHz(a, b);
      if (count > 0 && frequencyHz != null) {
        ReadContext.checkTuning(reference.file().name(), rateHz, frequencyHz, lacks);
        Span dated = a.time() != null ? a : b;
        Instant time = dated.time();
        if (time != null) {
          time = time.plusNanos(Math.round((index - dated.index()) * 1e9 / rateHz));
        }
        overlaps.add(
            new Overlap(
                new Runs.Run(index, count, rateHz, frequencyHz, time),
                a.byteOffset() + (index - a.index()) * reference.file().frameBytes(),
                b.byteOffset() + (index - b.index()) * surveillance.file().frameBytes()));
      }
      i += oneFile || a.end() <= b.end() ? 1 : 0;
      j += oneFile || b.end() <= a.end() ? 1 : 0;
    }
    if (overlaps.isEmpty() && lacks.isEmpty()) {
      lacks.add(
          "%s and %s have no sample index in common: check their core:global_index."
              .formatted(reference.file().name(), surveillance.file().name()));
    }
  }
}
