package dev.tyto.cli.inspect;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tyto.cli.Invocation;
import dev.tyto.cli.input.Capture;
import dev.tyto.radar.domain.Complex;
import dev.tyto.radar.kernel.samples.SampleFormat;
import dev.tyto.radar.simulate.Preset;
import dev.tyto.radar.simulate.scene.Scene;
import dev.tyto.radar.simulate.scene.Scene.Aircraft;
import dev.tyto.radar.simulate.scene.Scene.Antenna;
import dev.tyto.radar.simulate.scene.Scene.GainStep;
import dev.tyto.radar.simulate.scene.Scene.Receiver;
import dev.tyto.radar.simulate.scene.Scene.Side;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Each test makes a capture with one fault, which inspect must name, and no other. */
class InspectCommandTest {
  private static final double SECONDS = 0.51;
  private static final double RATE_HZ = 2.048e6;
  private static final Scene SCENE = Preset.DAB.scene(1).with(receiver(RATE_HZ, 0, 0, 0));
  private static final Capture HEALTHY = Capture.of(SCENE, SECONDS);

  @TempDir Path folder;

  @ParameterizedTest
  @EnumSource(names = {"DVB_T", "DAB", "SLICE", "NOISE"})
  void aHealthyCaptureHasItsFiguresAndNoTrouble(Preset preset) {
    Capture capture = Capture.of(preset.scene(2), 0.26);

    assertThat(inspect(capture.save(folder, "ci16_le")))
        .contains("dBFS", "clipped", "Coherence       0.9", "Lock            1 of 1 CPIs")
        .contains("Waveform", "Clutter", "Resolution", "Reach", "No trouble found.")
        .contains(
            "Skew            " + preset.scene(2).receiver().skewSamples() + " samples, 0 slips");
  }

  @Test
  void aWeakReference() {
    Scene scene = SCENE.with(new Antenna(8, -10, 2e3), new Antenna(10, 5, 15e3));

    assertThat(trouble(Capture.of(scene, SECONDS))).startsWith("weak reference").contains("8 dB");
  }

  @Test
  void aReferenceWithTooLittleGain() {
    Capture faint = HEALTHY.with(scaled(HEALTHY.reference(), 0.06f), HEALTHY.surveillance());

    assertThat(trouble(faint.save(folder, "ci8")))
        .startsWith("weak reference")
        .contains("1.4 of", "gain");
  }

  @ParameterizedTest
  @CsvSource({"cu8, 3, 6.", "ci16_le, 3, 6.", "cu8, 12, 62."})
  void aClippedReference(String type, float gain, String percent) {
    Capture loud = HEALTHY.with(scaled(HEALTHY.reference(), gain), HEALTHY.surveillance());

    assertThat(trouble(loud.save(folder, type)))
        .startsWith("clipping. " + percent)
        .contains("reference");
  }

  @Test
  void aBroadcastThatRunsOffTheCapturesEdge() {
    assertThat(trouble(Capture.of(SCENE.with(receiver(RATE_HZ, 700e3, 0, 0)), SECONDS)))
        .startsWith("off the channel")
        .contains("tune higher");
  }

  @Test
  void aBroadcastOffCentreInAWiderCapture() {
    Path file = Capture.of(SCENE.with(receiver(5e6, -1.2e6, 0, 0)), 0.26).save(folder, "ci16_le");

    assertThat(trouble(file)).startsWith("off the channel").contains("--channel-offset -1.2MHz");
    assertThat(inspect(file, "--channel-offset=-1.2MHz")).contains("MER", "No trouble found.");
  }

  @Test
  void swappedChannels() {
    assertThat(trouble(HEALTHY.with(HEALTHY.surveillance(), HEALTHY.reference())))
        .startsWith("swapped channels")
        .contains("--channels 1,0");
  }

  @Test
  void channelsThatAreFarApart() {
    Path file =
        Capture.of(SCENE.with(receiver(RATE_HZ, 0, 0, -61_234)), SECONDS).save(folder, "cu8");

    assertThat(trouble(file))
        .startsWith("channels far apart")
        .contains("61234 samples early", "--max-skew 67457");
    assertThat(inspect(file, "--max-skew=67457")).contains("No trouble found.");
  }

  @Test
  void aDongleThatDropsABuffer() {
    Capture slipped =
        HEALTHY.with(without(HEALTHY.reference(), 700_000, 16_384), HEALTHY.surveillance());

    assertThat(trouble(slipped.part(0, 1_000_000)))
        .startsWith("channels slip")
        .contains("1 time", "+16384 samples");
  }

  @Test
  void receiversWithTheirOwnClocks() {
    Capture other = Capture.of(SCENE.with(receiver(RATE_HZ, -2700, 12, 0)), SECONDS);

    assertThat(trouble(HEALTHY.with(HEALTHY.reference(), other.surveillance())))
        .startsWith("separate clocks")
        .containsPattern("(269.|270.) Hz");
  }

  @Test
  void tunersThatAreOnlyAFewHertzApart() {
    Capture other = Capture.of(SCENE.with(receiver(RATE_HZ, 8, 0, 0)), SECONDS);

    assertThat(trouble(HEALTHY.with(HEALTHY.reference(), other.surveillance())))
        .startsWith("separate clocks")
        .containsPattern("-[78] Hz");
  }

  @Test
  void aSurveillanceChannelThatHearsNothing() {
    Scene deaf = SCENE.with(SCENE.reference(), new Antenna(-99, -99, 0)).with(List.of());

    assertThat(trouble(Capture.of(deaf, SECONDS))).startsWith("no coherence").contains("0.0%");
  }

  @ParameterizedTest
  @CsvSource({
    "cu8, ci8",
    "ci8, cu8",
    "ci16_le, ci16_be",
    "ci16_be, ci16_le",
    "ci16_le, cf32_le",
    "cf32_le, ci16_le",
    "cf32_be, cf32_le",
    "ci16_le, cu8",
    "cu8, ci16_le",
    "ci8, ci16_le"
  })
  void aWrongFormatOrByteOrder(String actual, String stated) {
    Capture part = HEALTHY.part(0, 100_000);
    Path file = Capture.save(folder, part.meta(stated, 2, "", ""), part.bytes(actual));

    assertThat(trouble(file, "--plot", folder.resolve("unwritten.png")))
        .startsWith("wrong sample format")
        .contains("--format " + actual + ".");
  }

  @Test
  void oneDonglesFileTakenForTwoChannels() {
    Path file =
        Capture.write(folder.resolve("dongle.cu8"), Capture.bytes("cu8", 1, HEALTHY.reference()));

    assertThat(trouble(file, HEALTHY.tuning())).startsWith("one channel only");
    assertThat(Invocation.of("process", file, HEALTHY.tuning()).refusal())
        .contains("dongle.cu8 has one channel");
  }

  @Test
  void aWrongRate() {
    assertThat(trouble(HEALTHY.save(folder, "ci16_le"), "--rate=2.4MHz"))
        .startsWith("wrong sample rate")
        .contains("DAB", "about 2.048MHz");
  }

  @Test
  void swappedIAndQ() {
    Path file =
        HEALTHY
            .with(exchanged(HEALTHY.reference()), exchanged(HEALTHY.surveillance()))
            .save(folder, "ci16_le");

    assertThat(trouble(file)).startsWith("swapped I and Q").contains("--swap-iq");
    assertThat(inspect(file, "--swap-iq")).contains("MER", "No trouble found.");
  }

  @Test
  void swappedIAndQOnOneChannel() {
    assertThat(trouble(HEALTHY.with(HEALTHY.reference(), exchanged(HEALTHY.surveillance()))))
        .startsWith("swapped I and Q")
        .contains("mirror image");
  }

  @Test
  void aDcSpike() {
    float[] lifted = HEALTHY.surveillance().clone();
    IntStream.range(0, HEALTHY.count()).forEach(n -> lifted[2 * n] += 0.18f);

    assertThat(trouble(HEALTHY.with(HEALTHY.reference(), lifted)))
        .startsWith("DC spike")
        .contains("-3 dB");
  }

  @Test
  void staticReturnsThatCannotBeCancelled() {
    Scene scene =
        Preset.NOISE
            .scene(1)
            .with(receiver(2.5e6, 0, 0, 0))
            .with(new Antenna(24, -9, 1e3), new Antenna(40, 36, 15e3));

    assertThat(trouble(Capture.of(scene, SECONDS))).startsWith("clutter").contains("sidelobes");
  }

  @Test
  void swayingClutterThatHidesSlowTargets() {
    SplittableRandom random = new SplittableRandom(1);
    List<Aircraft> trees =
        IntStream.range(0, 120)
            .mapToObj(i -> new Aircraft(random.nextDouble(5e3), random.nextDouble(-70, 70), 0, 38))
            .toList();

    assertThat(trouble(Capture.of(SCENE.with(trees), 0.26), "--max-range=10km"))
        .startsWith("clutter")
        .containsPattern("slower than [5-9]. m/s");
  }

  @Test
  void samplesThatTheRecorderSaysItDropped() {
    String gap = "}, {\"core:sample_start\": 750000, \"core:global_index\": 757001";
    Path file = Capture.save(folder, HEALTHY.meta("ci8", 2, "", gap), dropped().bytes("ci8"));

    assertThat(trouble(file)).startsWith("dropped samples").contains("7001 samples");
  }

  @Test
  void samplesThatWereDroppedSilently() {
    assertThat(trouble(dropped()))
        .startsWith("dropped samples")
        .contains("1 time", "before 0.37 s");
  }

  @Test
  void aSignalThatIsNotTheWaveformAskedFor() {
    Path file = Capture.of(Preset.NOISE.scene(1), 0.26).save(folder, "ci16_le");

    assertThat(trouble(file, "--waveform=dab")).startsWith("no lock").contains("1 of 1 CPIs");
  }

  @Test
  void aLoneChannelWithoutARateIsDescribedAsFarAsItCanBe() {
    String meta = "{\"global\": {\"core:datatype\": \"ci8\"}}";

    assertThat(inspect(Capture.save(folder, meta, Capture.bytes("ci8", 1, HEALTHY.reference()))))
        .contains(
            "-12.", "0.75 of the rate wide", "prefix of DAB", "has one channel", "give --rate")
        .doesNotContain("Skew", "Trouble");
  }

  @Test
  void thePlotHasBothSpectraAndEchoesOnItsMap() throws IOException {
    Path plot = folder.resolve("plot.png");
    inspect(HEALTHY.save(folder, "ci16_le"), "--plot", plot);

    BufferedImage image = ImageIO.read(plot.toFile());
    assertThat(image.getRGB(81, 41, 1000, 250, null, 0, 1000)).contains(0xff0b62b0, 0xffd9690a);
    assertThat(
            Arrays.stream(image.getRGB(81, 396, 1000, 440, null, 0, 1000))
                .filter(rgb -> (rgb >> 8 & 0xff) < 40)
                .count())
        .isBetween(4 * 9L, 4000L);
  }

  @Test
  void gainSteps() {
    Scene scene = SCENE.withGainSteps(new GainStep(Side.SURVEILLANCE, 0.11, -1, 0.17));

    assertThat(trouble(Capture.of(scene, SECONDS)))
        .startsWith("gain steps")
        .contains("3 times", "1.0 dB", "first at 0.11 s", "raises the floor");
  }

  @Test
  void hum() {
    // Sidebands of half the ripple: 46 dB down.
    assertThat(trouble(spoilt((s, n) -> s.times(1 + 0.01 * Complex.turn(100 * n / RATE_HZ).re()))))
        .startsWith("hum")
        .contains("at 100 Hz", "46 dB under", "133 m/s");
  }

  @Test
  void aSpur() {
    double size = Math.sqrt(power(HEALTHY.surveillance()) / 100);

    assertThat(trouble(spoilt((s, n) -> s.plus(Complex.turn(-312e3 * n / RATE_HZ).times(size)))))
        .startsWith("spurs")
        .contains("A steady tone lies at -312 kHz");
  }

  @Test
  void aMirrorImage() {
    assertThat(trouble(spoilt((s, n) -> s.plus(s.conj().times(0.05)))))
        .startsWith("mirror image")
        .contains("26 dB under");
  }

  @Test
  void compression() {
    // For a Gaussian signal of unit power, c·s·|s|² holds a distortion of 2c².
    double c = 0.03 / power(HEALTHY.surveillance());

    assertThat(trouble(spoilt((s, n) -> s.times(1 - c * s.power()))))
        .startsWith("compression")
        .contains("27 dB under");
  }

  @Test
  void theStationsOfAnFmCaptureAreListedWithHowWellEachWouldServe() {
    Path file = Capture.of(Preset.FM.scene(1), 1.7).save(folder, "ci16_le");

    assertThat(inspect(file).lines().filter(line -> line.startsWith("FM station")))
        .satisfiesExactly(
            line -> assertThat(line).contains("97.90 MHz", "offset -600kHz", "43 dB", "good"),
            line -> assertThat(line).contains("98.50 MHz", "40 dB", "good"),
            line -> assertThat(line).contains("98.90 MHz", "46 dB", "poor", "pauses"),
            line -> assertThat(line).contains("99.30 MHz", "42 dB", "good"));
    assertThat(trouble(file, "--channel-offset=-300kHz"))
        .startsWith("off the channel")
        .contains("--channel-offset -600kHz");
  }

  @Test
  void aLoneFmStationsSteepSpectrumIsNotTakenForMultipath() {
    Scene scene =
        Preset.FM
            .scene(1)
            .withNeighbours()
            .with(new Scene.Fm(Scene.Programme.SPEECH))
            .with(receiver(256e3, 900, 0, 0))
            .with(new Antenna(58, 30, 3e3), new Antenna(40, 30, 40e3));

    assertThat(inspect(Capture.of(scene, 2).save(folder, "ci16_le")))
        .contains("FM station")
        .doesNotContain("swapped channels");
  }

  @Test
  void theNullSymbolsOfANetworkAreNotTakenForHum() {
    assertThat(inspect(Capture.of(Preset.NETWORK.scene(1), 2).save(folder, "cu8")))
        .contains("No trouble found.");
  }

  /** With a fault in the surveillance's tuner, as a function of a sample and its index. */
  private static Capture spoilt(BiFunction<Complex, Integer, Complex> fault) {
    float[] out = HEALTHY.surveillance().clone();
    for (int n = 0; n < HEALTHY.count(); n++) {
      Complex sample = fault.apply(new Complex(out[2 * n], out[2 * n + 1]), n);
      out[2 * n] = (float) sample.re();
      out[2 * n + 1] = (float) sample.im();
    }
    return HEALTHY.with(HEALTHY.reference(), out);
  }

  private static double power(float[] channel) {
    return 2
        * IntStream.range(0, channel.length)
            .mapToDouble(i -> channel[i] * channel[i])
            .average()
            .orElseThrow();
  }

  private static Capture dropped() {
    return HEALTHY.with(
        without(HEALTHY.reference(), 750_000, 7001),
        without(HEALTHY.surveillance(), 750_000, 7001));
  }

  private static Receiver receiver(double rateHz, double offsetHz, double ppm, int skew) {
    return new Receiver(rateHz, SampleFormat.CF32, offsetHz, ppm, -40, skew);
  }

  private static float[] scaled(float[] channel, float gain) {
    float[] out = channel.clone();
    IntStream.range(0, out.length).forEach(i -> out[i] *= gain);
    return out;
  }

  private static float[] exchanged(float[] channel) {
    float[] out = new float[channel.length];
    IntStream.range(0, out.length).forEach(i -> out[i] = channel[i ^ 1]);
    return out;
  }

  private static float[] without(float[] channel, int from, int count) {
    float[] out = Arrays.copyOf(channel, channel.length - 2 * count);
    System.arraycopy(channel, 2 * (from + count), out, 2 * from, out.length - 2 * from);
    return out;
  }

  private String trouble(Capture capture, Object... options) {
    return trouble(capture.save(folder, "ci16_le"), options);
  }

  private static String trouble(Path file, Object... options) {
    String account = inspect(file, options);
    List<String> troubles = account.lines().filter(line -> line.startsWith("Trouble")).toList();
    assertThat(troubles).as(account).hasSize(1);
    return troubles.get(0).substring("Trouble".length()).strip();
  }

  private static String inspect(Path file, Object... options) {
    return Invocation.of("inspect", file, List.of(options)).succeeded().out();
  }
}
