package dev.tyto.benchmarks;

import dev.tyto.radar.domain.Path;
import dev.tyto.radar.solver.Grids;
import dev.tyto.radar.solver.Problem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.stream.Stream;

/** What each step of the estimator buys, over SNR, pair distance and bit error rate. */
public final class Ablation {
  private static final int TILES = 6;
  private static final int SMALL_TRIALS = 1000;
  private static final int PAPER_TRIALS = 8;

  private record Trial(Problem problem, List<Path> targets, double gateCells) {}

  private Ablation() {}

  public static void main(String[] arguments) {
    Function<Score, String> accuracy =
        score ->
            String.format(
                Locale.ROOT,
                "%.2f (%.0f%%, %.3f)",
                score.errorOverBound(),
                score.foundPercent(),
                score.ghostsPerTrial());
    Function<Score, String> resolved =
        score -> String.format(Locale.ROOT, "%.1f%%", score.completePercent());

    System.out.println("\nOne echo on 6 × 6 cells: error over bound (found, ghosts a trial)");
    sweep("SNR, dB", SMALL_TRIALS, db -> random -> lone(random, db), accuracy, 13, 20, 30, 50, 70);
    for (double db : new double[] {25, 30}) {
      System.out.printf(Locale.ROOT, "%nPairs of %.0f dB each on 6 × 6 cells: resolved%n", db);
      DoubleFunction<Function<Random, Trial>> pairs = cells -> random -> pair(random, db, cells);
      sweep("Distance, cells", SMALL_TRIALS, pairs, resolved, 0.25, 0.35, 0.5, 0.75, 1, 1.5);
    }
    System.out.println("\nThe paper's scene: error over bound (found, ghosts a trial)");
    DoubleFunction<Function<Random, Trial>> scenes = rate -> random -> paper(random, rate);
    sweep("Bit error rate", PAPER_TRIALS, scenes, accuracy, 0, 0.02, 0.06, 0.1);
  }

  /** Every chain sees the same trials. */
  private static void sweep(
      String heading,
      int trials,
      DoubleFunction<Function<Random, Trial>> scene,
      Function<Score, String> summary,
      double... values) {
    Stream<String> titles = Arrays.stream(Chain.values()).map(chain -> chain.title);
    Table table = new Table(Stream.concat(Stream.of(heading), titles).toArray(String[]::new));
    for (double value : values) {
      List<String> cells = new ArrayList<>();
      for (Chain chain : Chain.values()) {
        Random random = new Random(1);
        Score score = new Score();
        for (int i = 0; i < trials; i++) {
          Trial trial = scene.apply(value).apply(random);
          List<Path> seen = chain.locate(trial.problem(), trial.targets().size());
          score.add(trial.problem(), trial.targets(), seen, trial.gateCells());
        }
        cells.add(summary.apply(score));
      }
      table.row("%s|%s", String.valueOf(value).replaceAll("\\.0$", ""), String.join("|", cells));
    }
  }

  /** Near the highest Doppler, so that no target counts as static. */
  private static Path anywhere(Random random, double snrDb) {
    double x = TILES / 2.0 + random.nextDouble(-0.25, 0.25);
    return Grids.path(random, x, random.nextDouble(TILES), snrDb, TILES * TILES);
  }

  private static Trial lone(Random random, double snrDb) {
    List<Path> targets = List.of(anywhere(random, snrDb));
    return new Trial(Grids.problem(random, TILES, TILES, targets, 0), targets, 0.5);
  }

  private static Trial pair(Random random, double snrDb, double cells) {
    Path first = anywhere(random, snrDb);
    double angle = random.nextDouble(2 * Math.PI);
    double x = first.doppler() + cells * Math.cos(angle);
    double y = first.delay() + cells * Math.sin(angle);
    List<Path> targets = List.of(first, Grids.path(random, x, y, snrDb, TILES * TILES));
    return new Trial(Grids.problem(random, TILES, TILES, targets, 0), targets, cells / 2);
  }

  private static Trial paper(Random random, double bitErrorRate) {
    List<Path> targets = Grids.paperTargets(random);
    return new Trial(Grids.paperProblem(random, targets, bitErrorRate), targets, 0.5);
  }
}
