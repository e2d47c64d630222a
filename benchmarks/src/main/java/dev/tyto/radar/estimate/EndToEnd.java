package dev.tyto.radar.estimate;

import dev.tyto.benchmarks.Table;
import dev.tyto.radar.cpi.CpiWindow;
import dev.tyto.radar.cpi.Scan;
import dev.tyto.radar.cpi.Scanner;
import dev.tyto.radar.cpi.Windows;
import dev.tyto.radar.domain.Complex;
import dev.tyto.radar.domain.Detection;
import dev.tyto.radar.domain.Levels;
import dev.tyto.radar.kernel.Kernels;
import dev.tyto.radar.kernel.Row;
import dev.tyto.radar.kernel.Rows;
import dev.tyto.radar.kernel.samples.SampleFormat;
import dev.tyto.radar.kernel.samples.Samples;
import dev.tyto.radar.map.MapRate;
import dev.tyto.radar.settings.RadarSettings;
import dev.tyto.radar.settings.Waveform;
import dev.tyto.radar.simulate.Preset;
import dev.tyto.radar.simulate.scene.Clutter;
import dev.tyto.radar.simulate.scene.Rotor;
import dev.tyto.radar.simulate.scene.Scene;
import dev.tyto.radar.simulate.scene.Scene.Aircraft;
import dev.tyto.radar.simulate.scene.Scene.Receiver;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.jspecify.annotations.NullMarked;

/**
 * From simulated samples to detections: with sGS-ADMM and without, with the CPIs before and
 * without.
 */
@NullMarked
public final class EndToEnd {
  private static final double RATE_HZ = 1e6;
  private static final double BANDWIDTH_HZ = 0.9e6;
  private static final double CPI_SECONDS = 0.25;
  private static final int CPIS = 24;
  private static final int SEEDS = 4;
  private static final int GROUPS = 6;
  private static final double CELL_M = Detection.LIGHT_MPS / BANDWIDTH_HZ;

  /**
   * One row of the table.
   *
   * @param pairCells how far each aircraft's companion is from it; 0 for none
   */
  private record Case(
      String name, double pairCells, UnaryOperator<Scene> sky, Consumer<Row> interference) {}

  private static final class Tally {
    final Findings findings = new Findings();
    long nanos;
  }

  private EndToEnd() {}

  public static void main(String[] arguments) {
    Table table =
        new Table(
            "Scene",
            "Whole chain",
            "Without sGS-ADMM",
            "Without the CPIs before",
            "ms a CPI, with and without sGS-ADMM");
    for (Case each :
        List.of(
            new Case("lone aircraft", 0, scene -> scene, row -> {}),
            new Case("pairs, half a cell", 0.5, scene -> scene, row -> {}),
            new Case("pairs, a quarter of a cell", 0.25, scene -> scene, row -> {}),
            new Case("bursts", 0, scene -> scene, EndToEnd::addBursts),
            new Case("a spur that comes and goes", 0, scene -> scene, EndToEnd::addSpur),
            new Case(
                "a turbine's flashes at each aircraft's range",
                0,
                EndToEnd::withTurbines,
                row -> {}))) {
      List<Tally> tallies = List.of(new Tally(), new Tally(), new Tally());
      for (int seed = 1; seed <= SEEDS; seed++) {
        Scene scene = each.sky().apply(scene(seed, each.pairCells()));
        List<Scan> scans = scan(scene, each.interference());
        double gateCells = each.pairCells() > 0 ? each.pairCells() / 2 : 1;
        estimate(scene, scans, new EchoEstimator(true), true, gateCells, tallies.get(0));
        estimate(scene, scans, new EchoEstimator(false), true, gateCells, tallies.get(1));
        estimate(scene, scans, new EchoEstimator(true), false, gateCells, tallies.get(2));
      }
      table.row(
          "%s|%s|%.1f, %.1f",
          each.name(),
          tallies.stream()
              .map(tally -> tally.findings.summary(", "))
              .collect(Collectors.joining("|")),
          tallies.get(0).nanos / 1e6 / SEEDS / CPIS,
          tallies.get(1).nanos / 1e6 / SEEDS / CPIS);
    }
  }

  private static Scene scene(int seed, double pairCells) {
    Random random = new Random(seed);
    Scene plain =
        Preset.NOISE
            .scene(seed)
            .with(new Scene.Noise(BANDWIDTH_HZ))
            .with(Receiver.ideal(RATE_HZ, SampleFormat.CF32));
    List<Aircraft> aircraft = new ArrayList<>();
    for (int i = 0; i < GROUPS; i++) {
      double rangeM = 6e3 * (i + 1) + random.nextDouble(1e3);
      double rateMps = (i % 2 * 2 - 1) * (20 + 10 * i + random.nextDouble(5));
      double snrDb = random.nextDouble(25, 29) - Levels.decibels(CPI_SECONDS);
      Complex apart = Complex.turn(random.nextDouble()).times(pairCells);
      aircraft.add(new Aircraft(rangeM, rateMps, 0, snrDb));
      if (pairCells > 0) {
        aircraft.add(
            new Aircraft(
                rangeM + apart.re() * CELL_M, rateMps + apart.im() * cellMps(plain), 0, snrDb));
      }
    }
    return plain.with(aircraft);
  }

  private static double cellMps(Scene scene) {
    return Detection.LIGHT_MPS / scene.frequencyHz() / CPI_SECONDS;
  }

  private static Scene withTurbines(Scene scene) {
    return scene.withClutter(
        scene.aircraft().stream()
            .map(
                one ->
                    new Clutter.Turbine(
                        one.at(CPIS * CPI_SECONDS / 2).rangeM(), new Rotor(3, 0.3, 100), 50))
            .toArray(Clutter[]::new));
  }

  /** Of 2 ms, five times a second, 6 dB over all that the antenna hears. */
  private static void addBursts(Row row) {
    Random random = new Random(1);
    double size = Math.sqrt(2 * Kernels.ROWS.energy(row) / row.length());
    for (int t = 0; t < row.length(); t++) {
      if (t % (RATE_HZ / 5) < RATE_HZ * 2e-3) {
        row.set(
            t,
            row.get(t).plus(new Complex(random.nextGaussian(), random.nextGaussian()).times(size)));
      }
    }
  }

  /**
   * For a sixth of each CPI, 15 dB under all that the antenna hears, and so 10 dB over its noise.
   */
  private static void addSpur(Row row) {
    double size = Math.sqrt(Levels.power(-15) * Kernels.ROWS.energy(row) / row.length());
    for (int t = 0; t < row.length() / 6; t++) {
      row.set(
          t + row.length() / 2,
          row.get(t + row.length() / 2).plus(Complex.turn(0.17 * t).times(size)));
    }
  }

  private static List<Scan> scan(Scene scene, Consumer<Row> interference) {
    RadarSettings settings = Windows.settings(scene, Waveform.ANY, CPI_SECONDS);
    Scanner scanner = new Scanner(MapRate.NONE);
    List<Scan> scans = new ArrayList<>();
    for (CpiWindow window : Windows.first(scene, settings, CPIS)) {
      Samples clean = window.surveillance().get(0);
      Row row = new Row(clean.count());
      clean.read(0, clean.count(), row);
      interference.accept(row);
      scans.add(
          scanner.scan(
              new CpiWindow(
                  window.cpi(),
                  window.firstSample(),
                  RATE_HZ,
                  window.frequencyHz(),
                  window.reference(),
                  Rows.samples(row)),
              settings));
    }
    return scans;
  }

  private static void estimate(
      Scene scene,
      List<Scan> scans,
      EchoEstimator estimator,
      boolean remember,
      double gateCells,
      Tally tally) {
    WarmStart last = WarmStart.COLD;
    for (Scan scan : scans) {
      long before = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
      var estimate =
          estimator.estimate(scan.regions(), null, scan.frequencyHz(), scan.centreSeconds(), last);
      tally.nanos += ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - before;
      last = remember ? estimate.next() : last;
      tally.findings.add(
          estimate.detections(),
          scene.truthAt(scan.centreSeconds()),
          CELL_M,
          cellMps(scene),
          CPI_SECONDS,
          gateCells);
    }
  }
}
