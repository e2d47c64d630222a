package dev.tyto.io.gnuradio;

import dev.tyto.io.bytes.Bytes;
import dev.tyto.io.file.SampleFile;
import dev.tyto.io.file.SampleFile.Span;
import dev.tyto.io.source.Dates;
import dev.tyto.io.source.Encoding;
import dev.tyto.io.source.InputException;
import dev.tyto.io.source.ReadContext;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Segments of samples, each after a header of its own. The headers may be in NAME.hdr instead. */
public final class MetaFile {
  public static final String DETACHED = ".hdr";

  private static final int MAIN_HEADER_BYTES = 149;
  private static final int MAX_HEADER_BYTES = 1 << 16;
  private static final int MAX_SEGMENTS = 1 << 18;
  private static final double MAX_COUNT = 0x1p44;

  /** The names of gr_file_types, by their numbers. */
  private static final Map<Double, String> TYPES =
      Map.of(0.0, "i8", 1.0, "i16", 2.0, "i32", 5.0, "f32", 6.0, "f64");

  /** A stamp that is this much later than the samples before it account for marks an overflow. */
  private static final double MIN_GAP_SAMPLES = 2;

  private final Bytes data;
  private final Bytes headers;
  private final boolean inline;
  private final ReadContext context;
  private final Pmt first;

  private MetaFile(Bytes data, Bytes headers, ReadContext context) {
    this.data = data;
    this.headers = headers;
    this.context = context;
    inline = data.equals(headers);
    first =
        header(0)
            .orElseThrow(
                () -> InputException.damaged(headers.name(), "its first header cannot be read"));
  }

  /** A dictionary whose first key is a short word. */
  public static boolean begins(String start) {
    return start.matches(
        "(?s)[\\x07\\x09]\\x07\\x02\\x00[\\x04-\\x07](strt|bytes|rx_rate|rx_time|cplx|type|size|version).*");
  }

  /** The headers are the data itself, unless they are detached. */
  public static SampleFile file(Bytes data, Bytes headers, ReadContext context) {
    try (headers) {
      return new MetaFile(data, headers, context).file();
    }
  }

  private SampleFile file() {
    Encoding encoding =
        Encoding.named((first.isTrue("cplx") ? "c" : "r") + TYPES.get(first.number("type")))
            .orElse(null);
    double channels = encoding == null ? 0 : first.number("size") / encoding.sampleBytes();
    if (encoding == null
        || !(channels >= 1 && channels <= SampleFile.MAX_CHANNELS && channels % 1 == 0)) {
      throw new InputException(
          headers.name()
              + " states a type of sample that does not fit its size: set the sink's type and vector length to those of its input.");
    }
    double rateHz = first.number("rx_rate");
    return new SampleFile(
        data.name(),
        "GNU Radio file meta sink",
        data,
        encoding,
        (int) channels,
        1,
        Double.isFinite(rateHz) ? Double.valueOf(rateHz) : null,
        spans((int) first.number("size"), rateHz),
        List.of());
  }

  private List<Span> spans(int frameBytes, double rateHz) {
    List<Span> spans = new ArrayList<>();
    Instant start =
        first.part("rx_time", 0) < 1e9
            ? null
            : Dates.ofCount(first.part("rx_time", 0) + first.part("rx_time", 1)).orElse(null);
    long headerAt = 0;
    long offset = 0;
    long index = 0;
    for (Pmt header = first; ; ) {
      headerAt += (long) header.number("strt");
      offset += inline ? (long) header.number("strt") : 0;
      long left = Math.max(0, data.size() - offset);
      long stated = (long) header.number("bytes");
      // The sink fills in a segment's length when it ends, so a killed one leaves 0.
      long bytes = stated == 0 || stated > left ? left : stated;
      if (stated > left) {
        context.warn(data.name() + " is cut short: it ends within a segment.");
      }
      // Other tags start a segment without bringing its stamp up to date, so stamps may be early.
      double stamped =
          rateHz
              * (header.part("rx_time", 0)
                  - first.part("rx_time", 0)
                  + (header.part("rx_time", 1) - first.part("rx_time", 1)));
      index =
          stamped - index >= MIN_GAP_SAMPLES && stamped < MAX_COUNT ? Math.round(stamped) : index;
      double frequencyHz = header.number("rx_freq");
      Span span =
          new Span(
              offset,
              index,
              SampleFile.wholeSamples(data, bytes, frameBytes, 1, context),
              Double.isFinite(frequencyHz) ? Double.valueOf(frequencyHz) : null,
              spans.isEmpty() ? start : null);
      spans.add(span);
      index = span.end();
      offset += bytes;
      headerAt += inline ? bytes : 0;
      if (offset >= data.size()) {
        return spans;
      }
      Optional<Pmt> next =
          header(headerAt).filter(later -> Double.compare(later.number("rx_rate"), rateHz) == 0);
      if (next.isEmpty() || spans.size() == MAX_SEGMENTS) {
        context.warn(
            "Only the first %s segments of %s are used: %s."
                .formatted(
                    spans.size(),
                    data.name(),
                    next.isEmpty()
                        ? "the next one's header is damaged, or states another rate"
                        : "that is the limit"));
        return spans;
      }
      header = next.get();
    }
  }

  /** With the extra dictionary that follows it, which holds the tags. */
  private Optional<Pmt> header(long position) {
    Pmt header = new Pmt();
    boolean whole = header.read(headers.at(position, MAIN_HEADER_BYTES));
    double length = header.number("strt");
    double bytes = header.number("bytes");
    if (!whole
        || !(length >= MAIN_HEADER_BYTES
            && length <= MAX_HEADER_BYTES
            && bytes >= 0
            && bytes < MAX_COUNT)) {
      return Optional.empty();
    }
    header.read(headers.at(position + MAIN_HEADER_BYTES, (int) length - MAIN_HEADER_BYTES));
    return Optional.of(header);
  }
}
