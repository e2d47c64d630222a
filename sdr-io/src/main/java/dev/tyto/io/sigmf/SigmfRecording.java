package dev.tyto.io.sigmf;

import dev.tyto.io.bytes.Bytes;
import dev.tyto.io.file.SampleFile;
import dev.tyto.io.file.SampleFile.Span;
import dev.tyto.io.raw.RawFile;
import dev.tyto.io.source.Dates;
import dev.tyto.io.source.Encoding;
import dev.tyto.io.source.InputException;
import dev.tyto.io.source.ReadContext;
import dev.tyto.schemas.codec.Limits;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** One .sigmf-meta file and its dataset, as a file. */
final class SigmfRecording {
  private static final long MAX_COUNT = 1L << 44;
  private static final long MAX_GLOBAL_INDEX = 1L << 62;

  /** Recorders stamp captures by the computer's clock, some to the whole second. */
  private static final double CLOCK_SLACK_SECONDS = 1.5;

  private final Metadata global;
  private final List<Metadata> captures;
  private final ReadContext context;
  private final String name;
  private final List<String> lacks = new ArrayList<>();

  private SigmfRecording(Bytes meta, ReadContext context) {
    Metadata root = Metadata.read(meta, context.notation());
    this.context = context;
    name = meta.name();
    global = root.get("global");
    List<Metadata> stated = root.get("captures").items();
    captures = stated.isEmpty() ? List.of(root.get("captures")) : stated;
  }

  /**
   * Reads the metadata.
   *
   * @param siblings finds a file by its name, in the metadata's folder
   */
  static SampleFile file(
      Bytes meta,
      String dataName,
      Function<String, Optional<Bytes>> siblings,
      ReadContext context) {
    return new SigmfRecording(meta, context).file(dataName, siblings);
  }

  private SampleFile file(String dataName, Function<String, Optional<Bytes>> siblings) {
    Encoding encoding = RawFile.givenEncoding(context).orElseGet(this::statedEncoding);
    Integer givenChannels = context.request().channelCount();
    int channels =
        givenChannels != null
            ? givenChannels
            : (int) global.count("num_channels", SampleFile.MAX_CHANNELS, 1);
    if (channels < 1 || channels > SampleFile.MAX_CHANNELS) {
      throw new InputException(
          name + " must have from 1 to " + SampleFile.MAX_CHANNELS + " channels.");
    }
    Bytes data = dataset(dataName, siblings);
    Double rateHz =
        context.request().sampleRateHz() != null
            ? context.request().sampleRateHz()
            : global.hertz("sample_rate");
    List<Span> spans = spans(data, channels * encoding.sampleBytes(), rateHz);
    return new SampleFile(name, "SigMF", data, encoding, channels, 1, rateHz, spans, lacks);
  }

  private Encoding statedEncoding() {
    String datatype = global.text("datatype");
    if (datatype == null) {
      throw new InputException(
          "%s has no core:datatype under global: give --format, such as %s."
              .formatted(name, Encoding.EXAMPLES));
    }
    return Encoding.named(datatype)
        .orElseThrow(
            () ->
                new InputException(
                    "%s is %s, which is no SigMF datatype: give --format, such as %s."
                        .formatted(
                            global.describe("datatype"),
                            context.notation().quote(datatype),
                            Encoding.EXAMPLES)));
  }

  private @Nullable Bytes dataset(String dataName, Function<String, Optional<Bytes>> siblings) {
    String foreign = global.text("dataset");
    // The standard keeps a dataset beside its metadata, so a folder in the name does not count.
    String wanted = foreign == null ? dataName : foreign.replaceFirst("(?s).*[/\\\\]", "");
    Optional<Bytes> data = siblings.apply(wanted);
    if (data.isEmpty()) {
      lacks.add(
          "true".equalsIgnoreCase(global.text("metadata_only"))
              ? name + " says that it is metadata only, so there are no samples."
              : "%s has no samples: there is no %s beside it.".formatted(name, wanted));
    }
    return data.orElse(null);
  }

  private List<Span> spans(@Nullable Bytes data, int frameBytes, @Nullable Double rateHz) {
    long[] starts = starts();
    long end = data == null ? 0 : data.size() - global.count("trailing_bytes", MAX_COUNT, 0);
    boolean piped = data != null && data.size() == Bytes.UNKNOWN;
    List<Span> spans = new ArrayList<>();
    long headers = 0;
    for (int i = 0; i < starts.length; i++) {
      headers += captures.get(i).count("header_bytes", MAX_COUNT, 0);
      long offset = headers + starts[i] * frameBytes;
      long count = i + 1 < starts.length ? starts[i + 1] - starts[i] : SampleFile.ENDLESS;
      boolean last = count == SampleFile.ENDLESS || (!piped && offset + count * frameBytes > end);
      if (last) {
        count =
            data == null ? 0 : SampleFile.wholeSamples(data, end - offset, frameBytes, 1, context);
      }
      spans.add(span(i, offset, count, i == 0 ? null : spans.get(i - 1), rateHz));
      if (last) {
        if (data != null && i + 1 < starts.length) {
          context.warn(data.name() + " is cut short: it ends before the last capture begins.");
        }
        break;
      }
    }
    return spans;
  }

  /** Where each capture begins in the dataset. The first also covers any samples before it. */
  private long[] starts() {
    long base = base();
    long[] starts = new long[captures.size()];
    for (int i = 1; i < starts.length; i++) {
      // SDRangel gives each capture's length instead of its start.
      long byLength = starts[i - 1] + captures.get(i - 1).count("length", MAX_COUNT, 0);
      starts[i] = captures.get(i).count("sample_start", MAX_GLOBAL_INDEX, base + byLength) - base;
      if (starts[i] < starts[i - 1] || starts[i] > MAX_COUNT) {
        throw new InputException(
            "%s is out of order or out of range at capture %s."
                .formatted(global.describe("sample_start"), i + 1));
      }
    }
    return starts;
  }

  /** The dataset's first index. Writers differ on whether sample_start includes core:offset. */
  private long base() {
    long offset = global.count("offset", MAX_GLOBAL_INDEX, 0);
    return captures.get(0).count("sample_start", MAX_GLOBAL_INDEX, 0) >= offset ? offset : 0;
  }

  private Span span(int i, long offset, long count, @Nullable Span last, @Nullable Double rateHz) {
    Metadata capture = captures.get(i);
    Double frequencyHz = null;
    if (context.request().frequencyHz() == null) {
      frequencyHz = capture.hertz("frequency");
      if (frequencyHz == null) {
        frequencyHz = last != null ? last.frequencyHz() : global.hertz("frequency");
      }
    }
    Instant time = time(capture);
    Long stated = capture.count("global_index", MAX_GLOBAL_INDEX);
    // The first span reaches back to the dataset's start.
    long before = last == null ? capture.count("sample_start", MAX_GLOBAL_INDEX, 0) - base() : 0;
    long index =
        stated != null
            ? stated - before
            : last == null ? 0 : last.end() + pause(last, time, rateHz);
    if (time != null && before > 0 && rateHz != null && Limits.RATE.holds(rateHz)) {
      // core:datetime is the time of core:sample_start.
      Instant earlier = time.minusNanos(Math.round(before * 1e9 / rateHz));
      time = earlier.isBefore(Instant.EPOCH) ? Instant.EPOCH : earlier;
    }
    return new Span(offset, index, count, frequencyHz, time);
  }

  /** The samples that went unrecorded between two captures, going by their times alone. */
  private static long pause(Span last, @Nullable Instant time, @Nullable Double rateHz) {
    if (time == null || last.time() == null || rateHz == null || !(rateHz > 0)) {
      return 0;
    }
    double seconds = Duration.between(last.time(), time).toMillis() / 1e3 - last.count() / rateHz;
    return seconds > CLOCK_SLACK_SECONDS ? Math.min(Math.round(seconds * rateHz), MAX_COUNT) : 0;
  }

  private @Nullable Instant time(Metadata capture) {
    String text = capture.text("datetime");
    try {
      return text == null
          ? null
          : Dates.parse(capture.describe("datetime"), text, context.notation());
    } catch (InputException e) {
      if (context.request().startTime() == null && lacks.size() < 2) {
        lacks.add(String.valueOf(e.getMessage()));
      }
      return null;
    }
  }
}
