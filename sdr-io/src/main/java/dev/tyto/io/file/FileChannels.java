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
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Channels picked from one or more files, over the spans that all of them hold. */
public final class FileChannels implements Source {
  private static final int FINGERPRINT_BYTES = 4096;

  /** Formats round a rate or frequency differently: WAV's are whole hertz. */
  private static final double AGREEMENT = 1e-6;

  private final ReadContext context;
  private final Channels wanted;

  /** The files that hold a wanted channel. */
  private final List<SampleFile> used;

  private final List<Lane> lanes;
  private final List<Overlap> overlaps = new ArrayList<>();
  private final List<String> lacks = new ArrayList<>();
  private final Description description;

  public FileChannels(List<SampleFile> files, Channels byDefault, ReadContext context) {
    this.context = context;
    wanted = Objects.requireNonNullElse(context.request().channels(), byDefault);
    List<Lane> inAll = wanted.wanted().stream().map(channel -> lane(files, channel)).toList();
    List<Integer> places = inAll.stream().map(Lane::file).distinct().toList();
    used = places.stream().map(files::get).toList();
    lanes =
        inAll.stream().map(lane -> new Lane(places.indexOf(lane.file()), lane.channel())).toList();
    SampleFile first = used.get(0);
    int channels = files.stream().mapToInt(SampleFile::channels).sum();

    used.forEach(this::check);
    ReadContext.checkChannels(first.name(), channels, wanted, lacks);
    Double rateHz = rateHz();
    Double frequencyHz = frequencyHz(used.stream().map(file -> file.spans().get(0)).toList());
    ReadContext.checkTuning(first.name(), rateHz, frequencyHz, lacks);
    if (rateHz != null && frequencyHz != null) {
      intersect(rateHz);
    }
    long samples =
        overlaps.isEmpty()
            ? length(first)
            : overlaps.stream().mapToLong(overlap -> overlap.run().count()).sum();
    boolean live = used.stream().anyMatch(t -> t.data() != null && t.data().size() < 0);
    long names = files.stream().map(SampleFile::name).distinct().count();
    description =
        new Description(
            first.layout() + (names > 1 ? ", " + names + " files" : ""),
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
    Bytes data = requireNonNull(used.get(0).data());
    return data.at(overlaps.get(0).offsets().get(0), FINGERPRINT_BYTES);
  }

  @Override
  public Runs runs() {
    SampleFile first = used.get(0);
    used.stream()
        .filter(other -> !description.live() && length(other) != length(first))
        .findFirst()
        .ifPresent(
            other ->
                context.warn(
                    "%s has %s samples and %s has %s, so only the %s that %s hold are used."
                        .formatted(
                            first.name(),
                            length(first),
                            other.name(),
                            length(other),
                            description.samples(),
                            used.size() == 2 ? "both" : "all")));
    return new FileRuns(used, wanted, lanes, overlaps, context);
  }

  /** A channel past the last stands for the last, so that the input can still be described. */
  private static Lane lane(List<SampleFile> files, int channel) {
    int rest = channel;
    for (int file = 0; file < files.size(); file++) {
      if (rest < files.get(file).channels()) {
        return new Lane(file, rest);
      }
      rest -= files.get(file).channels();
    }
    return new Lane(files.size() - 1, 0);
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
    return given != null ? given : agreed("rate", file -> used.get(file).sampleRateHz());
  }

  private @Nullable Double frequencyHz(List<Span> spans) {
    Double given = context.request().frequencyHz();
    return given != null ? given : agreed("frequency", file -> spans.get(file).frequencyHz());
  }

  /** The first figure that a file states, which the others must not contradict. */
  private @Nullable Double agreed(String what, IntFunction<@Nullable Double> ofFile) {
    Double first = null;
    String stating = "";
    for (int file = 0; file < used.size(); file++) {
      Double hertz = ofFile.apply(file);
      if (first == null) {
        first = hertz;
        stating = used.get(file).name();
      } else if (hertz != null && Math.abs(first - hertz) > AGREEMENT * Math.abs(first)) {
        lacks.add(
            "%s has a %s of %s Hz but %s has %s Hz: if one of them is wrong, give --%s."
                .formatted(
                    stating,
                    what,
                    Math.round(first),
                    used.get(file).name(),
                    Math.round(hertz),
                    what));
      }
    }
    return first;
  }

  private void intersect(double rateHz) {
    List<Queue<Span>> left =
        used.stream().<Queue<Span>>map(file -> new ArrayDeque<>(file.spans())).toList();
    while (left.stream().noneMatch(Queue::isEmpty)) {
      List<Span> spans = left.stream().map(Queue::element).toList();
      long index = spans.stream().mapToLong(Span::index).max().orElseThrow();
      long end = spans.stream().mapToLong(Span::end).min().orElseThrow();
      Double frequencyHz = frequencyHz(spans);
      if (end > index && frequencyHz != null) {
        ReadContext.checkTuning(used.get(0).name(), rateHz, frequencyHz, lacks);
        List<Long> offsets = new ArrayList<>();
        for (int file = 0; file < used.size(); file++) {
          Span span = spans.get(file);
          offsets.add(span.byteOffset() + (index - span.index()) * used.get(file).frameBytes());
        }
        overlaps.add(
            new Overlap(
                new Runs.Run(index, end - index, rateHz, frequencyHz, timeAt(index, spans, rateHz)),
                offsets));
      }
      left.stream().filter(queue -> queue.element().end() == end).forEach(Queue::remove);
    }
    if (overlaps.isEmpty() && lacks.isEmpty()) {
      lacks.add(
          "%s have no sample index in common: check their core:global_index."
              .formatted(String.join(" and ", used.stream().map(SampleFile::name).toList())));
    }
  }

  private static @Nullable Instant timeAt(long index, List<Span> spans, double rateHz) {
    for (Span span : spans) {
      Instant time = span.time();
      if (time != null) {
        return time.plusNanos(Math.round((index - span.index()) * 1e9 / rateHz));
      }
    }
    return null;
  }
}
