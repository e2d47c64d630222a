package dev.tyto.cli.input;

import static java.nio.ByteOrder.BIG_ENDIAN;
import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tyto.radar.kernel.Row;
import dev.tyto.radar.kernel.samples.SampleFormat;
import dev.tyto.radar.kernel.samples.Samples;
import dev.tyto.radar.simulate.Preset;
import dev.tyto.radar.simulate.Simulator;
import dev.tyto.radar.simulate.scene.Scene;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/** Two channels as interleaved I and Q, for tests to spoil and to save in any way. */
@SuppressWarnings("ArrayRecordComponent")
public record Capture(double rateHz, double frequencyHz, float[] reference, float[] surveillance) {
  public static final List<String> OFDM_OPTIONS =
      List.of("--waveform=ofdm", "--fft-size=64", "--carriers=50", "--prefix=32", "--blocks=16");

  public static final int OFDM_CPI = 16 * 96;

  public static Capture of(Scene scene, double seconds) {
    double rateHz = scene.receiver().sampleRateHz();
    Simulator.Channels channels = new Simulator(scene).next((int) Math.round(seconds * rateHz));
    return new Capture(
        rateHz, scene.frequencyHz(), floats(channels.reference()), floats(channels.surveillance()));
  }

  /** So many CPIs of the paper's signal, in values that every sample type holds. */
  public static Capture small(int cpis) {
    Scene scene = Preset.OFDM.scene(1).with(Scene.Receiver.ideal(320e3, SampleFormat.CI8));
    Capture capture = of(scene, cpis * OFDM_CPI / 320e3);
    for (int i = 0; i < capture.surveillance.length; i++) {
      capture.surveillance[i] = Math.round(capture.surveillance[i] * 80) / 128f;
    }
    return capture;
  }

  public int count() {
    return reference.length / 2;
  }

  public Capture with(float[] first, float[] second) {
    return new Capture(rateHz, frequencyHz, first, second);
  }

  public Capture part(int from, int to) {
    return with(
        Arrays.copyOfRange(reference, 2 * from, 2 * to),
        Arrays.copyOfRange(surveillance, 2 * from, 2 * to));
  }

  /** Both channels, sample by sample. */
  public byte[] bytes(String datatype) {
    return bytes(datatype, 1, reference, surveillance);
  }

  /**
   * The channels in turn, so many samples of each at a time. A last part of a block is left out.
   */
  public static byte[] bytes(String datatype, int block, float[]... channels) {
    int bits = Integer.parseInt(datatype.replaceAll("\\D", ""));
    ByteBuffer out = ByteBuffer.allocate(channels.length * channels[0].length * bits / 8);
    out.order(datatype.endsWith("_be") ? BIG_ENDIAN : LITTLE_ENDIAN);
    for (int from = 0; from + 2 * block <= channels[0].length; from += 2 * block) {
      for (float[] channel : channels) {
        for (int i = from; i < from + 2 * block; i++) {
          put(out, datatype.charAt(1), bits, channel[i]);
        }
      }
    }
    return Arrays.copyOf(out.array(), out.position());
  }

  /** Metadata, with further members for its global object and for its list of captures. */
  public String meta(String datatype, int channels, String global, String captures) {
    return """
        {"global": {"core:datatype": "%s", "core:sample_rate": %s, "core:num_channels": %s%s},
         "captures": [{"core:sample_start": 0, "core:frequency": %s%s}],
         "annotations": []}
        """
        .formatted(datatype, rateHz, channels, global, frequencyHz, captures);
  }

  /** Saves it as two-channel SigMF, and returns the metadata's path. */
  public Path save(Path folder, String datatype) {
    return save(folder, meta(datatype, 2, "", ""), bytes(datatype));
  }

  public static Path save(Path folder, String meta, byte[] data) {
    write(folder.resolve("capture.sigmf-data"), data);
    return write(folder.resolve("capture.sigmf-meta"), meta);
  }

  public List<String> tuning() {
    return List.of("--rate=" + rateHz, "--frequency=" + frequencyHz);
  }

  public static Path write(Path file, String text) {
    return write(file, text.getBytes(UTF_8));
  }

  public static Path write(Path file, byte[]... parts) {
    try {
      Files.createDirectories(file.getParent());
      return Files.write(file, joined(parts));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static byte[] joined(byte[]... parts) {
    ByteBuffer all = ByteBuffer.allocate(Arrays.stream(parts).mapToInt(part -> part.length).sum());
    Arrays.stream(parts).forEach(all::put);
    return all.array();
  }

  private static void put(ByteBuffer out, char kind, int bits, float value) {
    if (kind == 'f') {
      var unused = bits == 32 ? out.putFloat(value) : out.putDouble(value);
      return;
    }
    long half = 1L << (bits - 1);
    long code = Math.max(-half, Math.min(half - 1, Math.round((double) value * half)));
    code += kind == 'u' ? half : 0;
    for (int i = 0; i < bits; i += 8) {
      out.put((byte) (code >> (out.order() == BIG_ENDIAN ? bits - 8 - i : i)));
    }
  }

  private static float[] floats(Samples samples) {
    Row row = new Row(samples.count());
    samples.read(0, samples.count(), row);
    float[] values = new float[2 * samples.count()];
    for (int n = 0; n < samples.count(); n++) {
      values[2 * n] = row.re(n);
      values[2 * n + 1] = row.im(n);
    }
    return values;
  }
}
