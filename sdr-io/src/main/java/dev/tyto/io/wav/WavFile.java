package dev.tyto.io.wav;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.tyto.io.bytes.Bytes;
import dev.tyto.io.file.SampleFile;
import dev.tyto.io.raw.RawFile;
import dev.tyto.io.source.Dates;
import dev.tyto.io.source.Encoding;
import dev.tyto.io.source.InputException;
import dev.tyto.io.source.ReadContext;
import java.nio.ByteBuffer;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** WAV and RF64, with I and Q as each pair of audio channels. */
public final class WavFile {
  private static final int MAX_CHUNKS = 1000;
  private static final int MAX_CHUNK_BYTES = 16 << 10;
  private static final int PCM = 1;
  private static final int FLOAT = 3;
  private static final int EXTENSIBLE = 0xfffe;
  private static final long WRAP = 1L << 32;

  private static final Pattern NAMED_TIME =
      Pattern.compile("(20[0-9]{2}[01][0-9][0-3][0-9]_[0-2][0-9][0-5][0-9][0-5][0-9])Z");
  private static final Pattern XML_FREQUENCY =
      Pattern.compile("RadioCenterFreq=\"([0-9.]{1,20})\"");

  private final Bytes data;
  private final ReadContext context;
  private final List<String> lacks = new ArrayList<>();
  private @Nullable Encoding encoding;
  private int channels;
  private double rateHz;
  private @Nullable Double frequencyHz;
  private @Nullable Instant time;
  private long longSize = -1;
  private long dataStart = -1;
  private long dataBytes;

  private WavFile(Bytes data, ReadContext context) {
    this.data = data;
    this.context = context;
  }

  public static SampleFile file(Bytes data, ReadContext context) {
    return new WavFile(data, context).read();
  }

  private SampleFile read() {
    readChunks();
    Encoding stated = encoding;
    if (stated == null || dataStart < 0) {
      throw new InputException(
          "%s is damaged or cut short: it has no %s chunk."
              .formatted(data.name(), stated == null ? "fmt" : "data"));
    }
    readName();
    Encoding used = RawFile.givenEncoding(context).orElse(stated);
    long count =
        SampleFile.wholeSamples(data, dataBytes, channels * used.sampleBytes(), 1, context);
    return new SampleFile(
        data.name(),
        longSize < 0 ? "WAV" : "RF64",
        data,
        used,
        channels,
        1,
        rateHz,
        List.of(new SampleFile.Span(dataStart, 0, count, frequencyHz, time)),
        lacks);
  }

  private void readChunks() {
    long position = 12;
    for (int i = 0; i < MAX_CHUNKS; i++) {
      ByteBuffer header = data.at(position, 8);
      if (header.limit() < 8) {
        return;
      }
      String id = ISO_8859_1.decode(header.slice(0, 4)).toString();
      long size = Integer.toUnsignedLong(header.getInt(4));
      position += 8;
      if (id.equals("data") && dataStart < 0) {
        dataStart = position;
        if (data.size() == Bytes.UNKNOWN) {
          return;
        }
        size = trueSize(size == WRAP - 1 && longSize >= 0 ? longSize : size);
        dataBytes = size;
      } else {
        readChunk(id, data.at(position, (int) Math.min(size, MAX_CHUNK_BYTES)));
      }
      position += size + size % 2;
    }
  }

  private void readChunk(String id, ByteBuffer body) {
    if (id.equals("fmt ") && body.limit() >= 16) {
      readFormat(body);
    } else if (id.equals("ds64") && body.limit() >= 16) {
      longSize = Math.max(0, body.getLong(8));
    } else if (id.equals("auxi") && body.limit() >= 36) {
      readAuxi(body);
    }
  }

  /**
   * A recorder that was killed leaves a size of zero or a stale one, and past 4 GiB the size wraps.
   * So the stated size counts only if the file ends there or another chunk follows.
   */
  private long trueSize(long stated) {
    long rest = data.size() - dataStart;
    if (stated > rest) {
      if (stated < WRAP - 1 || longSize >= 0) {
        context.warn(
            "%s is cut short: it holds %s of the %s bytes of samples that its header states."
                .formatted(data.name(), rest, stated));
      }
      return rest;
    }
    long padded = stated + stated % 2;
    ByteBuffer next = data.at(dataStart + padded, 8);
    if (next.limit() < 8
        || (ISO_8859_1.decode(next.slice(0, 4)).toString().matches("[A-Za-z0-9_ ]{4}")
            && Integer.toUnsignedLong(next.getInt(4)) <= rest - padded - 8)) {
      return stated;
    }
    context.warn(
        "%s holds more samples than its header states, as when a recorder is killed, and all are used."
            .formatted(data.name()));
    return rest;
  }

  private void readFormat(ByteBuffer body) {
    int tag = body.getChar(0);
    tag = tag == EXTENSIBLE && body.limit() >= 26 ? body.getChar(24) : tag;
    int audioChannels = body.getChar(2);
    int bits = (body.getChar(14) + 7) / 8 * 8;
    String kind = tag == FLOAT ? "f" : tag != PCM ? "?" : bits == 8 ? "u" : "i";
    boolean paired = audioChannels % 2 == 0;
    encoding = Encoding.named((paired ? "c" : "r") + kind + bits).orElse(null);
    channels = paired ? audioChannels / 2 : audioChannels;
    rateHz = (double) Integer.toUnsignedLong(body.getInt(4));
    if (encoding == null || channels < 1 || channels > SampleFile.MAX_CHANNELS) {
      throw new InputException(
          "%s has %s channels of %s bits in WAV format %s, and only plain PCM or float I and Q can be read."
              .formatted(data.name(), audioChannels, bits, tag));
    }
  }

  /** Two Windows SYSTEMTIMEs and the centre frequency; or, from SDR Console, XML. */
  private void readAuxi(ByteBuffer body) {
    byte[] bytes = new byte[body.limit()];
    body.get(0, bytes);
    String text = context.notation().decode(bytes);
    if (text.stripLeading().startsWith("<")) {
      Matcher stated = XML_FREQUENCY.matcher(text);
      if (stated.find()) {
        frequencyHz = context.notation().hertz("The frequency in " + data.name(), stated.group(1));
      }
      return;
    }
    long centreHz = Integer.toUnsignedLong(body.getInt(32));
    frequencyHz = centreHz == 0 ? null : (double) centreHz;
    int year = body.getChar(0);
    try {
      LocalDateTime start =
          LocalDateTime.of(
              year,
              body.getChar(2),
              body.getChar(6),
              body.getChar(8),
              body.getChar(10),
              body.getChar(12));
      Instant stated = start.toInstant(ZoneOffset.UTC).plusMillis(body.getChar(14));
      time = year >= 1970 && stated.isBefore(Dates.LATEST) ? stated : null;
    } catch (DateTimeException e) {
      time = null;
    }
  }

  private void readName() {
    String name = data.name().replaceFirst("(?s).*[/\\\\]", "");
    if (frequencyHz == null && context.request().frequencyHz() == null) {
      frequencyHz = NamedFrequency.in(name, rateHz, context.notation(), lacks);
    }
    Matcher stamp = NAMED_TIME.matcher(name);
    if (time == null && context.request().startTime() == null && stamp.find()) {
      time = Dates.parse("The time in " + name, stamp.group(1), context.notation());
    }
  }
}
