package dev.tyto.io.raw;

import dev.tyto.io.blah2.Blah2Config;
import dev.tyto.io.blah2.UsrpBlocks;
import dev.tyto.io.bytes.Bytes;
import dev.tyto.io.file.SampleFile;
import dev.tyto.io.source.Dates;
import dev.tyto.io.source.Description;
import dev.tyto.io.source.Encoding;
import dev.tyto.io.source.InputException;
import dev.tyto.io.source.InputRequest;
import dev.tyto.io.source.ReadContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Files of samples alone: those of rtl_sdr, hackrf_transfer, UHD, GNU Radio and blah2. */
public final class RawFile {
  private static final int MAX_BLOCK_BYTES = 64 << 20;

  /** Its date and time in UTC, its frequency and its rate. People add to the name at either end. */
  private static final Pattern GQRX =
      Pattern.compile("gqrx_(20\\d{6}_\\d{6})_(\\d{1,12})_(\\d{1,10})_fc[^/\\\\]*$");

  private RawFile() {}

  /**
   * The file as a file.
   *
   * @param alone whether it holds all channels
   */
  public static SampleFile file(Bytes data, boolean alone, ReadContext context) {
    InputRequest request = context.request();
    String kind = kind(data.name(), context);
    boolean usrp = kind.equals("usrp");
    boolean blah2 = usrp || kind.equals("rspduo");
    Matcher named = GQRX.matcher(data.name());
    boolean gqrx = named.find();
    Encoding encoding = encoding(data, gqrx ? "cf32" : kind, context);
    int channels = Objects.requireNonNullElse(request.channelCount(), alone && !gqrx ? 2 : 1);
    List<String> lacks = new ArrayList<>();
    if (request.channelCount() == null
        && request.channels() != null
        && request.channels().highest() >= Math.max(2, request.locations().size())) {
      lacks.add(data.name() + " does not state how many channels it holds: give --channel-count.");
    }
    int block =
        request.blockSamples() != null
            ? request.blockSamples()
            : usrp ? UsrpBlocks.length(data, encoding, context) : 1;
    int frameBytes = channels * encoding.sampleBytes();
    if (channels < 1
        || channels > SampleFile.MAX_CHANNELS
        || block < 1
        || (long) block * frameBytes > MAX_BLOCK_BYTES) {
      throw new InputException(
          "--channel-count must be from 1 to %s, and --block-samples from 1 to 64 MiB's worth."
              .formatted(SampleFile.MAX_CHANNELS));
    }
    Blah2Config config = blah2 ? Blah2Config.near(data, context) : Blah2Config.NONE;
    SampleFile.Span all =
        new SampleFile.Span(
            0,
            0,
            SampleFile.wholeSamples(data, data.size(), frameBytes, block, context),
            gqrx ? Double.valueOf(named.group(2)) : config.frequencyHz(),
            gqrx && request.startTime() == null
                ? Dates.parse("The time in " + data.name(), named.group(1), context.notation())
                : null);
    return new SampleFile(
        data.name(),
        blah2 ? "blah2 " + kind : gqrx ? "gqrx" : Description.RAW,
        data,
        encoding,
        channels,
        block,
        gqrx ? Double.valueOf(named.group(3)) : config.sampleRateHz(),
        List.of(all),
        lacks);
  }

  /** The encoding that --format names, if it was given. */
  public static Optional<Encoding> givenEncoding(ReadContext context) {
    return Optional.ofNullable(context.request().format())
        .map(
            format ->
                named(format.strip().toLowerCase(Locale.ROOT))
                    .orElseThrow(
                        () ->
                            new InputException(
                                "--format must be a sample type such as %s, not %s."
                                    .formatted(
                                        Encoding.EXAMPLES, context.notation().quote(format)))));
  }

  private static Optional<Encoding> named(String kind) {
    return switch (kind) {
      case "rspduo" -> Optional.of(Encoding.CI16);
      case "usrp" -> Optional.of(Encoding.CF32);
      default -> Encoding.named(kind);
    };
  }

  /** The layout that --format names, or else the name's extension, looking past a final .iq. */
  private static String kind(String name, ReadContext context) {
    String format = Objects.toString(context.request().format(), "").toLowerCase(Locale.ROOT);
    String stem = name.toLowerCase(Locale.ROOT).replaceFirst("[.](iq|raw|bin|dat)$", "");
    return format.matches("rspduo|usrp") ? format : stem.substring(stem.lastIndexOf('.') + 1);
  }

  private static Encoding encoding(Bytes data, String kind, ReadContext context) {
    return givenEncoding(context)
        .or(() -> named(kind))
        .orElseThrow(
            () ->
                new InputException(
                    "Nothing says how %s stores its samples: give --format, such as %s."
                        .formatted(data.name(), Encoding.EXAMPLES)));
  }
}
