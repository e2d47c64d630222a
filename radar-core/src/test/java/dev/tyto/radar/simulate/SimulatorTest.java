package dev.tyto.radar.simulate;

import static dev.tyto.radar.domain.Detection.LIGHT_MPS;
import static dev.tyto.radar.kernel.Kernels.ROWS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.tyto.radar.domain.Complex;
import dev.tyto.radar.domain.Levels;
import dev.tyto.radar.kernel.Row;
import dev.tyto.radar.kernel.fft.Fft;
import dev.tyto.radar.kernel.samples.SampleFormat;
import dev.tyto.radar.kernel.samples.Samples;
import dev.tyto.radar.settings.Constellation;
import dev.tyto.radar.simulate.scene.Airframe;
import dev.tyto.radar.simulate.scene.Clutter;
import dev.tyto.radar.simulate.scene.Rotor;
import dev.tyto.radar.simulate.scene.Scene;
import dev.tyto.radar.simulate.scene.Scene.Aircraft;
import dev.tyto.radar.simulate.scene.Scene.Antenna;
import dev.tyto.radar.simulate.scene.Scene.Receiver;
import dev.tyto.radar.waveform.DabFrame;
import dev.tyto.radar.waveform.DvbtCarriers;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class SimulatorTest {
  private static final double NONE = Double.NEGATIVE_INFINITY;
  private static final Antenna CLEAN = new Antenna(60, NONE, 0);
  private static final Antenna DEAF = new Antenna(NONE, NONE, 0);
  private static final double NARROW_HZ = 128e3;
  private static final double CELL_M = LIGHT_MPS / NARROW_HZ;
  private static final Scene NARROW =
      new Scene(
          new Scene.Noise(110e3),
          600e6,
          Receiver.ideal(NARROW_HZ, SampleFormat.CF32),
          CLEAN,
          DEAF,
          List.of(),
          1);

  @ParameterizedTest
  @EnumSource(Preset.class)
  void samplesDoNotDependOnHowTheyAreRead(Preset preset) {
    Scene scene = preset.scene(3);
    int size = scene.receiver().format().bytesPerSample();
    Simulator atOnce = new Simulator(scene);
    List<byte[]> whole = atOnce.buffers(20_000);
    atOnce.read(whole, 20_000);
    Simulator inPieces = new Simulator(scene);
    inPieces.next(1);
    inPieces.next(12_344);
    List<byte[]> rest = inPieces.buffers(7_655);
    inPieces.read(rest, 7_655);

    assertThat(rest)
        .zipSatisfy(
            whole,
            (part, all) ->
                assertThat(part).isEqualTo(Arrays.copyOfRange(all, 12_345 * size, all.length)));
  }

  @ParameterizedTest
  @EnumSource(SampleFormat.class)
  void everyFormatHoldsTheSameValuesToHalfAStep(SampleFormat format) {
    Scene scene = Preset.NOISE.scene(1);
    Row exact = reference(scene.with(Receiver.ideal(2.4e6, SampleFormat.CF32)), 4096);
    Row stored = reference(scene.with(Receiver.ideal(2.4e6, format)), 4096);

    float halfStep = format.bytesPerSample() == 2 ? 1 / 256f : 1 / 65_536f;
    assertThat(stored.reals()).containsExactly(exact.reals(), within(1.02f * halfStep));
    assertThat(stored.swapped().reals())
        .containsExactly(exact.swapped().reals(), within(1.02f * halfStep));
  }

  @Test
  void anEchoHasItsDelayItsDopplerAndItsSnr() {
    double rateHz = 2.4e6;
    int count = 1 << 17;
    Aircraft middle = new Aircraft(100 * LIGHT_MPS / rateHz, -150, 0, 50);
    Scene scene =
        Preset.NOISE
            .scene(2)
            .with(Receiver.ideal(rateHz, SampleFormat.CF32))
            .with(CLEAN, DEAF)
            .with(List.of(middle));
    Simulator.Channels channels = new Simulator(scene).next(count);
    Row direct = row(channels.reference());
    Row echo = row(channels.surveillance());
    double step = 150 * scene.frequencyHz() / LIGHT_MPS / rateHz;

    double noise = product(direct, direct, 0, 0).re() * product(echo, echo, 0, 0).re() / count;
    double snrDb = 10 * Math.log10(product(echo, direct, 100, step).power() / noise);
    // The echo itself adds 4% to the power that stands for the noise here.
    assertThat(snrDb).isCloseTo(50 + 10 * Math.log10(count / rateHz / 1.04), within(0.3));
    assertThat(product(echo, direct, 100, -step).power() / noise).isLessThan(10);
  }

  @ParameterizedTest
  @ValueSource(ints = {-5000, 37})
  void theSurveillanceLagsByTheSkew(int skew) {
    Scene scene =
        Preset.NOISE
            .scene(4, 0)
            .with(new Receiver(2.4e6, SampleFormat.CF32, 900, 30, NONE, skew))
            .with(CLEAN, CLEAN);
    Simulator.Channels channels = new Simulator(scene).next(50_000);
    Row first = row(channels.reference());

    double share =
        product(row(channels.surveillance()), first, skew, 0).abs()
            / product(first, first, 0, 0).re();
    assertThat(share).isCloseTo(1 - Math.abs(skew) / 50_000.0, within(0.01));
  }

  @Test
  void aFastClockStretchesTheSignalAndAnOffsetTurnsIt() {
    Scene scene = Preset.OFDM.scene(5, 0).with(CLEAN, CLEAN);
    Row shifted =
        reference(scene.with(new Receiver(320e3, SampleFormat.CF32, 800, 0, NONE, 0)), 96_000);
    Row stretched =
        reference(scene.with(new Receiver(320e3, SampleFormat.CF32, 0, 15_625, NONE, 0)), 96_000);

    assertThat(product(shifted, shifted, 64, 0).cycles()).isCloseTo(800 * 64 / 320e3, within(2e-3));
    assertThat(product(stretched, stretched, 65, 0).abs())
        .isCloseTo(product(stretched, stretched, 0, 0).re() / 3, within(30.0));
  }

  @Test
  void dvbtHasItsPilotsAndItsPointsAtTheStatedSnr() {
    Scene scene =
        Preset.DVB_T
            .scene(6, 0)
            .with(new Scene.DvbT(2048, 8, Constellation.QPSK, 7))
            .with(Receiver.ideal(8e6, SampleFormat.CI16))
            .with(new Antenna(30, NONE, 0), DEAF);
    Row signal = reference(scene, 3 * 2304);
    Row cells = spectrum(signal, strongestPrefix(signal, 256, 2304) + 256);
    Complex gain = Complex.ZERO;
    for (int k : DvbtCarriers.continualPilots(2048)) {
      gain = gain.plus(cell(cells, k - 852).times(DvbtCarriers.sign(k) * 0.75 / 45));
    }

    double error = 0;
    int data = 0;
    for (int k = 0; k < 1705; k++) {
      Complex point = cell(cells, k - 852).times(gain.inverse());
      if (Math.abs(point.im()) > 0.35) {
        data++;
        error += Math.pow(Math.abs(point.re()) - Math.sqrt(0.5), 2);
        error += Math.pow(Math.abs(point.im()) - Math.sqrt(0.5), 2);
      }
    }
    assertThat(data).isEqualTo(1512);
    // The boosted pilots take 0.33 dB of the power.
    assertThat(-10 * Math.log10(error / data)).isCloseTo(29.67, within(0.35));
  }

  @Test
  void dabsNullSymbolIsFollowedByThePhaseReference() {
    Scene scene =
        Preset.DAB.scene(7, 0).with(Receiver.ideal(2.048e6, SampleFormat.CF32)).with(CLEAN, DEAF);
    Row signal = reference(scene, DabFrame.FRAME_SAMPLES + 8192);
    int end = 0;
    for (int quiet = 0; quiet < DabFrame.NULL_SAMPLES; end++) {
      quiet = signal.power(end) < 2e-6 ? quiet + 1 : 0;
    }
    Row cells = spectrum(signal, end + DabFrame.PREFIX);

    Complex match = Complex.ZERO;
    for (int k = -768; k <= 768; k++) {
      match = match.plus(cell(cells, k).unit().timesConj(DabFrame.phaseReference(k)));
    }
    assertThat(match.abs()).isGreaterThan(0.999 * 1536);
  }

  @Test
  void presetAircraftStayInViewForEver() {
    Scene scene = Preset.DAB.scene(8, 7);
    for (double seconds = 0; seconds < 1e5; seconds += 97) {
      assertThat(scene.truthAt(seconds))
          .hasSize(7)
          .allSatisfy(one -> assertThat(one.rangeM()).isBetween(3999.0, 28_001.0))
          .allSatisfy(one -> assertThat(Math.abs(one.rangeRateMps())).isBetween(35.0, 190.0));
    }
  }

  @Test
  void aPropellerPutsItsPowerInLinesAtTheBladeRate() {
    Aircraft light = still(60).with(Airframe.POINT.withPropeller(new Rotor(2, 40, 300), -6));
    Row[] pair = narrow(NARROW.with(List.of(light)), 1);

    double lines = 0;
    for (int k = 1; k <= 10; k++) {
      lines += power(pair, 10, 80 * k) + power(pair, 10, -80 * k);
    }
    assertThat(Levels.decibels(lines / power(pair, 10, 0))).isCloseTo(-6, within(0.3));
    assertThat(power(pair, 10, 120)).isLessThan(1e-3 * lines);
  }

  @Test
  void aBodyGlintsAndAPointDoesNot() {
    Aircraft point = still(60);
    assertThat(swingDb(point)).isLessThan(0.5);
    assertThat(swingDb(point.with(Airframe.body(3, 30)))).isGreaterThan(3);
  }

  @Test
  void gustsMoveTheTruthByTheirRmsAndItsRangeFollowsItsRate() {
    Aircraft rough = new Aircraft(9e3, 50, 0, 40).with(Airframe.POINT.inRoughAir(0.5));
    double squares = 0;
    for (int t = 0; t < 2000; t++) {
      squares += Math.pow(rough.at(t).rangeRateMps() - 50, 2);
      assertThat((rough.at(t + 0.01).rangeM() - rough.at(t).rangeM()) / 0.01)
          .isCloseTo(rough.at(t + 0.005).rangeRateMps(), within(1e-3));
    }
    assertThat(Math.sqrt(squares / 2000)).isCloseTo(0.5, within(0.02));
  }

  @Test
  void clutterEchoesAndIsNotInTheTruth() {
    Scene scene =
        NARROW.withClutter(
            new Clutter.Car(5 * CELL_M, 20, 50, 100),
            new Clutter.Turbine(20 * CELL_M, new Rotor(3, 1, 50), 60),
            new Clutter.Mountain(40 * CELL_M, 0, 0));
    Row[] pair = narrow(scene, 1);
    double noise = ROWS.energy(pair[0]) * ROWS.energy(pair[1]) / pair[0].length();

    assertThat(scene.truthAt(0.5)).isEmpty();
    assertThat(power(pair, 5, -20 * scene.frequencyHz() / LIGHT_MPS)).isGreaterThan(100 * noise);
    assertThat(power(pair, 20, 60)).isGreaterThan(100 * noise);
    assertThat(power(pair, 20, 180)).isLessThan(10 * noise);
    assertThat(power(pair, 40, 0)).isGreaterThan(100 * noise);
  }

  @Test
  void aFurtherMastMayComeFirstAndHasItsOwnLevelOnEachChannel() {
    Row[] one = narrow(NARROW.with(CLEAN, CLEAN), 0.5);
    Row[] two =
        narrow(NARROW.with(CLEAN, CLEAN).withMasts(new Scene.Mast(-30 * CELL_M, -10, -3)), 0.5);

    for (int side = 0; side < 2; side++) {
      Row[] pair = {one[0], two[side]};
      assertThat(Levels.decibels(power(pair, -30, 0) / power(pair, 0, 0)))
          .isCloseTo(side == 0 ? -10 : -3, within(0.3));
    }
  }

  @Test
  void aGainStepComesAtItsSampleOnItsChannelAlone() {
    Row[] steady = narrow(NARROW, 0.1);
    Row[] stepped =
        narrow(
            NARROW.withGainSteps(new Scene.GainStep(Scene.Side.SURVEILLANCE, 0.03, -6, 0.05)), 0.1);

    assertThat(stepped[0].reals()).isEqualTo(steady[0].reals());
    for (int n = 0; n < 12_800; n++) {
      assertThat(Levels.decibels(stepped[1].power(n) / steady[1].power(n)))
          .isCloseTo(n >= 3840 && n < 10_240 ? -6 : 0, within(1e-3));
    }
  }

  @ParameterizedTest
  @EnumSource(Scene.Programme.class)
  void fmKeepsToItsDeviationAndOnlySpeechFallsToThePilot(Scene.Programme programme) {
    double rateHz = 608e3;
    Scene scene =
        NARROW.with(new Scene.Fm(programme)).with(Receiver.ideal(rateHz, SampleFormat.CF32));
    Row signal = reference(scene, (int) (4 * rateHz));
    int span = (int) (0.1 * rateHz);
    DoubleSummaryStatistics rmsHz = new DoubleSummaryStatistics();
    double peakHz = 0;
    for (int from = 1; from + span < signal.length(); from += span) {
      double squares = 0;
      for (int n = from; n < from + span; n += 7) {
        double hertz = signal.get(n).timesConj(signal.get(n - 1)).cycles() * rateHz;
        squares += hertz * hertz;
        peakHz = Math.max(peakHz, Math.abs(hertz));
      }
      rmsHz.accept(Math.sqrt(7 * squares / span));
    }

    assertThat(peakHz).isBetween(50e3, 75e3);
    if (programme == Scene.Programme.SPEECH) {
      assertThat(rmsHz.getMin()).isCloseTo(6750 / Math.sqrt(2), within(200.0));
    } else {
      assertThat(rmsHz.getMin()).isGreaterThan(18e3);
    }
  }

  @Test
  void theSkyHasAnAirlinerAndEachMastSeesOtherRanges() {
    Scene fm = Preset.FM.scene(1);
    Scene other = fm.tunedTo(fm.neighbours().get(0));

    assertThat(Preset.SKY.scene(1).truthAt(80).get(0).rangeRateMps()).isLessThan(-400);
    assertThat(Preset.NETWORK.scene(1).truthAt(59)).hasSize(3 * Preset.DEFAULT_AIRCRAFT);
    assertThat(other.truthAt(0))
        .hasSameSizeAs(fm.truthAt(0))
        .doesNotContainAnyElementsOf(fm.truthAt(0));
  }

  private static Aircraft still(double snrDb) {
    return new Aircraft(10 * CELL_M, 0, 0, snrDb);
  }

  /** Between the strongest and the weakest of the echo's quarters of a second. */
  private static double swingDb(Aircraft aircraft) {
    Simulator simulator = new Simulator(NARROW.with(List.of(aircraft)));
    DoubleSummaryStatistics levels = new DoubleSummaryStatistics();
    for (int i = 0; i < 16; i++) {
      Simulator.Channels next = simulator.next(32_000);
      levels.accept(
          Levels.decibels(product(row(next.surveillance()), row(next.reference()), 10, 0).power()));
    }
    return levels.getMax() - levels.getMin();
  }

  private static Row[] narrow(Scene scene, double seconds) {
    Simulator.Channels channels = new Simulator(scene).next((int) (seconds * NARROW_HZ));
    return new Row[] {row(channels.reference()), row(channels.surveillance())};
  }

  private static double power(Row[] pair, int lag, double dopplerHz) {
    return product(pair[1], pair[0], lag, dopplerHz / NARROW_HZ).power();
  }

  private static Row reference(Scene scene, int count) {
    return row(new Simulator(scene).next(count).reference());
  }

  private static Row row(Samples samples) {
    Row row = new Row(samples.count());
    samples.read(0, samples.count(), row);
    return row;
  }

  /** Σ late[n] · conj(early[n − lag]) · exp(−i2πn·step). */
  private static Complex product(Row late, Row early, int lag, double step) {
    Complex sum = Complex.ZERO;
    for (int n = Math.max(0, lag); n < late.length() + Math.min(0, lag); n++) {
      sum = sum.plus(late.get(n).timesConj(early.get(n - lag)).times(Complex.turn(-n * step)));
    }
    return sum;
  }

  private static int strongestPrefix(Row signal, int prefix, int period) {
    return IntStream.range(0, period)
        .boxed()
        .min(
            Comparator.comparingDouble(
                start ->
                    IntStream.range(start, start + prefix)
                        .mapToDouble(n -> signal.get(n).minus(signal.get(n + 2048)).power())
                        .sum()))
        .orElseThrow();
  }

  private static Row spectrum(Row signal, int from) {
    Row cells = new Row(2048);
    signal.copyTo(from, cells, 0, 2048);
    new Fft(2048).forward(cells);
    return cells;
  }

  private static Complex cell(Row cells, int carrier) {
    return cells.get(Math.floorMod(carrier, 2048));
  }
}
