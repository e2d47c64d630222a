package dev.tyto.benchmarks;

import dev.tyto.radar.domain.ComplexVector;
import dev.tyto.radar.domain.Path;
import dev.tyto.radar.estimate.Instance;
import dev.tyto.radar.estimate.PathFinder;
import dev.tyto.radar.kernel.fit.Echo;
import dev.tyto.radar.solver.Admm;
import dev.tyto.radar.solver.Grids;
import dev.tyto.radar.solver.Periodogram;
import dev.tyto.radar.solver.Problem;
import dev.tyto.radar.solver.SolverSettings;
import java.util.List;

/** The estimator, whole and with steps left out. */
enum Chain {
  PEAK("FFT peak"),
  WITHOUT_ADMM("MUSIC and fit"),
  WITHOUT_ERROR("Whole chain without e"),
  WHOLE("Whole chain");

  /** Raw data are noisier than ADMM's z: halved, their noise falls below MUSIC's floor. */
  private static final double RAW_SCALE = 0.5;

  final String title;

  Chain(String title) {
    this.title = title;
  }

  /**
   * Where the moving targets are, in a problem with unit noise and unit symbols.
   *
   * @param count how many there are, which only the FFT peak is told
   */
  List<Path> locate(Problem problem, int count) {
    int blocks = problem.blocks();
    int carriers = problem.carriers();
    ComplexVector raw = problem.demodulate(problem.received());
    List<Path> all =
        switch (this) {
          case PEAK ->
              new Periodogram(blocks, carriers)
                  .peaks(withoutStatic(raw, blocks), 0).stream()
                      .map(peak -> Path.at(peak.doppler(), peak.delay()))
                      .toList();
          case WITHOUT_ADMM ->
              positions(
                  new PathFinder(blocks, carriers)
                      .find(problem, raw.times(RAW_SCALE), new ComplexVector(raw.length())));
          case WITHOUT_ERROR ->
              solve(
                  new Problem(
                      blocks,
                      carriers,
                      problem.received(),
                      problem.symbols(),
                      problem.lambda(),
                      Double.POSITIVE_INFINITY));
          case WHOLE -> solve(problem);
        };
    return Score.moving(problem, all).stream().limit(this == PEAK ? count : all.size()).toList();
  }

  static List<Path> positions(List<Echo> echoes) {
    return echoes.stream()
        .map(echo -> Path.at(echo.path().doppler(), echo.path().delay()))
        .toList();
  }

  /** As the radar solves a region or a whole CPI that it has not seen before. */
  private static List<Path> solve(Problem problem) {
    boolean whole = problem.blocks() == Grids.PAPER_BLOCKS;
    SolverSettings settings = whole ? SolverSettings.WHOLE_CPI : SolverSettings.REGION;
    return positions(
        new Instance(problem, 1)
            .solve(settings, whole ? Instance.Start.ATOMS : Instance.Start.ZERO, Admm.Listener.NONE)
            .echoes());
  }

  /** The paper's grid has clutter, which a map's reader first removes as each carrier's mean. */
  private static ComplexVector withoutStatic(ComplexVector raw, int blocks) {
    ComplexVector moving = raw.times(1);
    if (blocks == Grids.PAPER_BLOCKS) {
      for (int i = 0; i < raw.length(); i++) {
        for (int other = i - i % blocks; other < i - i % blocks + blocks; other++) {
          moving.re()[i] -= raw.re()[other] / blocks;
          moving.im()[i] -= raw.im()[other] / blocks;
        }
      }
    }
    return moving;
  }
}
