package dev.tyto.cli.input;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.CRC32;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;

/** Writes the files and frames that other programs wrap samples in. */
@SuppressWarnings("ByteBufferBackingArray") // Every buffer here is allocated whole.
public final class Containers {
  public static final int DATA_FRAME = 0;
  public static final int DUMMY_FRAME = 1;
  public static final int CALIBRATION_FRAME = 3;

  /** 2026-01-01T00:00:00Z. */
  public static final long START_MILLIS = 1_767_225_600_000L;

  private Containers() {}

  /** A stereo WAV file, with these chunks between its format and its samples. */
  static byte[] wav(double rateHz, String datatype, float[] channel, byte[]... chunks) {
    byte[] body =
        Capture.joined(
            format(rateHz, datatype),
            Capture.joined(chunks),
            chunk("data", Capture.bytes(datatype, 1, channel)));
    return chunk("RIFF", Capture.joined(ascii("WAVE"), body));
  }

  /** EBU Tech 3306: both 32-bit sizes are all ones, and ds64 has the true ones. */
  static byte[] rf64(double rateHz, float[] channel, byte[] auxi) {
    byte[] samples = Capture.bytes("ci16", 1, channel);
    byte[] unknown = {-1, -1, -1, -1};
    return Capture.joined(
        ascii("RF64"),
        unknown,
        ascii("WAVE"),
        chunk("ds64", buffer(28).putLong(8, samples.length).array()),
        format(rateHz, "ci16"),
        auxi,
        ascii("data"),
        unknown,
        samples,
        chunk("LIST", ascii("INFO after the samples")));
  }

  /** Two SYSTEMTIMEs, then the centre frequency. */
  static byte[] auxi(double frequencyHz) {
    ByteBuffer body = buffer(164);
    body.putShort(0, (short) 2026).putShort(2, (short) 1).putShort(6, (short) 1);
    return chunk("auxi", body.putInt(32, (int) (long) frequencyHz).array());
  }

  /** Of 24 bits, each value takes 32. */
  static byte[] sdriq(Capture capture, int bits, float[] channel) {
    ByteBuffer file = buffer(32 + channel.length * (bits == 16 ? 2 : 4));
    file.putInt((int) capture.rateHz())
        .putLong((long) capture.frequencyHz())
        .putLong(START_MILLIS)
        .putInt(bits)
        .putInt(0);
    CRC32 sum = new CRC32();
    sum.update(file.array(), 0, 28);
    file.putInt((int) sum.getValue());
    for (float value : channel) {
      int code = Math.round(value * (1 << (bits - 2)));
      var unused = bits == 16 ? file.putShort((short) code) : file.putInt(code);
    }
    return file.array();
  }

  /** A row for each channel. */
  static byte[] npy(Capture capture) {
    String header =
        "{'descr': '<c8', 'fortran_order': False, 'shape': (2, " + capture.count() + "), }\n";
    return Capture.joined(
        buffer(10)
            .put((byte) 0x93)
            .put(ascii("NUMPY"))
            .putShort((short) 1)
            .putShort((short) header.length())
            .array(),
        ascii(header),
        Capture.bytes("cf32", capture.count(), capture.reference(), capture.surveillance()));
  }

  /** As bladeRF-cli writes two channels of 12 bits. */
  static byte[] csv(Capture capture) {
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < 2 * capture.count(); i += 2) {
      text.append(Math.round(2000 * capture.reference()[i]))
          .append(", ")
          .append(Math.round(2000 * capture.reference()[i + 1]))
          .append(", ");
      text.append(Math.round(2000 * capture.surveillance()[i]))
          .append(", ")
          .append(Math.round(2000 * capture.surveillance()[i + 1]))
          .append('\n');
    }
    return ascii(text.toString());
  }

  static byte[] chunk(String id, byte[] body) {
    return buffer(8 + body.length + body.length % 2)
        .put(ascii(id))
        .putInt(body.length)
        .put(body)
        .array();
  }

  static byte[] tar(Map<String, byte[]> files) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (TarArchiveOutputStream tar = new TarArchiveOutputStream(bytes, UTF_8.name())) {
      for (Map.Entry<String, byte[]> file : new TreeMap<>(files).entrySet()) {
        TarArchiveEntry entry = new TarArchiveEntry(file.getKey());
        entry.setSize(file.getValue().length);
        entry.setModTime(START_MILLIS);
        tar.putArchiveEntry(entry);
        tar.write(file.getValue());
        tar.closeArchiveEntry();
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  /**
   * Frame number {@code index} of a five-channel KrakenSDR, with the capture on channels 0 and 1. A
   * dummy frame has no payload.
   */
  public static byte[] heimdall(Capture whole, int samples, int index, int type) {
    Capture part = whole.part(index * samples, (index + 1) * samples);
    float[] idle = new float[2 * samples];
    float[] first = type == DATA_FRAME ? part.reference() : idle;
    long endMillis = START_MILLIS + Math.round((index + 1) * samples * 1e3 / whole.rateHz());
    byte[] header =
        HeimdallMock.header(
            type,
            whole.rateHz(),
            whole.frequencyHz(),
            type == DUMMY_FRAME ? 0 : samples,
            index,
            endMillis);
    return type == DUMMY_FRAME
        ? header
        : Capture.joined(
            header, Capture.bytes("cf32", samples, first, part.surveillance(), idle, idle, idle));
  }

  private static byte[] format(double rateHz, String datatype) {
    int bits = Integer.parseInt(datatype.substring(2));
    ByteBuffer body = buffer(16).putShort((short) (datatype.startsWith("cf") ? 3 : 1));
    body.putShort((short) 2).putInt((int) rateHz).putInt((int) (rateHz * bits / 4));
    return chunk("fmt ", body.putShort((short) (bits / 4)).putShort((short) bits).array());
  }

  private static ByteBuffer buffer(int size) {
    return ByteBuffer.allocate(size).order(LITTLE_ENDIAN);
  }

  private static byte[] ascii(String text) {
    return text.getBytes(US_ASCII);
  }
}
