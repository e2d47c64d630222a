package dev.tyto.radar.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.tyto.radar.domain.ComplexVector;
import dev.tyto.radar.domain.Path;
import dev.tyto.radar.solver.Solution.Stop;
import dev.tyto.radar.solver.SolverSettings.Method;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.ForkJoinPool;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class AdmmTest {
  private static final SolverSettings TIGHT = new SolverSettings(Method.SGS, 1e-5, 5000);

  private final Random random = new Random(1);

  @ParameterizedTest
  @EnumSource(Method.class)
  void shrinksACleanToneByLambdaOverTheCells(Method method) {
    ComplexVector tone = Path.sum(List.of(Path.steady(1.3, -0.4, 3, 4)), 4, 5, 1);
    ComplexVector ones = new ComplexVector(20);
    Arrays.fill(ones.re(), 1);
    Problem problem = Problem.withUsualWeights(4, 5, tone, ones);
    double lambda = problem.lambda();

    Solution solution = admm(problem).solveCold(problem, new SolverSettings(method, 1e-7, 5000));

    assertThat(solution.stop()).isEqualTo(Stop.CONVERGED);
    assertThat(distance(solution.z(), tone.times(1 - lambda / 20 / 5))).isLessThan(1e-4);
    assertThat(solution.objective()).isCloseTo(5 * lambda - lambda * lambda / 40, within(1e-5));
  }

  @ParameterizedTest
  @EnumSource(Method.class)
  void reachesTheDualBoundFromZero(Method method) {
    Problem problem = scene(6, 7, 0.03);

    Solution solution = admm(problem).solveCold(problem, new SolverSettings(method, 1e-6, 5000));

    // Any g within μ of zero, whose transform stays within λ, gives a lower bound.
    ComplexVector g = problem.misfit(solution.z());
    Problem.clip(g, problem.mu());
    g = g.times(Math.min(1, problem.lambda() / highestPeak(problem, problem.demodulate(g))));
    double bound = -g.energy() / 2;
    for (int i = 0; i < problem.cells(); i++) {
      bound += g.re()[i] * problem.received().re()[i] + g.im()[i] * problem.received().im()[i];
    }
    assertThat(solution.objective()).isCloseTo(bound, withinPercentage(0.05));
  }

  @Test
  void aWrongSeedLeadsToTheSameOptimum() {
    Problem problem = scene(6, 7, 0.03);
    Solution cold = admm(problem).solveCold(problem, TIGHT);
    Solution misled = admm(problem).solveFrom(problem, List.of(Path.steady(2, 2, 9, 0)), TIGHT);
    assertThat(distance(cold.z(), misled.z())).isLessThan(0.005);
  }

  @Test
  void aTrackedSolveAgreesWithDescentOverAtoms() {
    Problem problem = scene(8, 20, 0);
    List<Path> atoms =
        new AtomDescent(problem, List.of()).pursue(new Periodogram(8, 20), 100, 10).atoms();
    Solution solution = admm(problem).solveCold(problem, new SolverSettings(Method.SGS, 1e-4, 999));
    assertThat(solution.stop()).isEqualTo(Stop.CONVERGED);
    assertThat(distance(solution.z(), Path.sum(atoms, 8, 20, 1))).isLessThan(0.02);
  }

  @Test
  void anOutlierGoesIntoTheErrorTerm() {
    Problem problem = scene(6, 7, 0);
    problem.received().re()[11] += 500;
    Solution solution = admm(problem).solveCold(problem, TIGHT);
    assertThat(solution.e().re()[11]).isCloseTo(500, within(5.0));
    assertThat(solution.e().energy() - solution.e().power(11)).isLessThan(3);
  }

  @Test
  void saysWhenItStoppedAtTheLimit() {
    Problem problem = scene(6, 7, 0);
    Solution solution = admm(problem).solveCold(problem, new SolverSettings(Method.SGS, 1e-5, 3));
    assertThat(solution.stop()).isEqualTo(Stop.ITERATION_LIMIT);
    assertThat(solution.iterations()).isEqualTo(3);
    assertThat(solution.residuals().largest()).isGreaterThan(1e-5);
  }

  @Test
  void stopsAtOnceOnNanAndIsUnharmed() {
    Problem good = scene(6, 7, 0);
    Problem bad = scene(6, 7, 0);
    bad.received().re()[3] = Double.NaN;
    Admm admm = admm(good);

    Solution failed = admm.solveCold(bad, TIGHT);

    assertThat(failed.stop()).isEqualTo(Stop.NOT_FINITE);
    assertThat(failed.iterations()).isEqualTo(1);
    assertThat(admm.solveCold(good, TIGHT).z().re())
        .isEqualTo(admm(good).solveCold(good, TIGHT).z().re());
  }

  @Test
  void givesTheSameBitsOnAnyNumberOfThreads() {
    Problem problem = scene(16, 25, 0);
    assertThat(solveOnThreads(problem, 1).re()).isEqualTo(solveOnThreads(problem, 3).re());
  }

  private static ComplexVector solveOnThreads(Problem problem, int threads) {
    ForkJoinPool pool = new ForkJoinPool(threads);
    try {
      SolverSettings few = new SolverSettings(Method.SGS, 1e-9, 4);
      return pool.submit(() -> admm(problem).solveCold(problem, few).z()).join();
    } finally {
      pool.shutdown();
    }
  }

  private Problem scene(int blocks, int carriers, double bitErrorRate) {
    int cells = blocks * carriers;
    List<Path> paths =
        List.of(Grids.path(random, 0.4, 1.2, 32, cells), Grids.path(random, -1.7, 3.1, 24, cells));
    return Grids.problem(random, blocks, carriers, paths, bitErrorRate);
  }

  private static Admm admm(Problem problem) {
    return new Admm(problem.blocks(), problem.carriers(), Admm.Listener.NONE);
  }

  /** By brute force, on a grid of a hundredth of a cell. */
  private static double highestPeak(Problem problem, ComplexVector q) {
    double highest = 0;
    for (int x = 0; x < 100 * problem.blocks(); x++) {
      for (int y = 0; y < 100 * problem.carriers(); y++) {
        Path atom = Path.steady(x / 100.0, y / 100.0, 1, 0);
        ComplexVector a = Path.sum(List.of(atom), problem.blocks(), problem.carriers(), 1);
        double re = 0;
        double im = 0;
        for (int i = 0; i < a.length(); i++) {
          re += a.re()[i] * q.re()[i] + a.im()[i] * q.im()[i];
          im += a.re()[i] * q.im()[i] - a.im()[i] * q.re()[i];
        }
        highest = Math.max(highest, re * re + im * im);
      }
    }
    return Math.sqrt(highest);
  }

  /** RMS, in units of the noise. */
  private static double distance(ComplexVector a, ComplexVector b) {
    double sum = 0;
    for (int i = 0; i < a.length(); i++) {
      sum += Math.pow(a.re()[i] - b.re()[i], 2) + Math.pow(a.im()[i] - b.im()[i], 2);
    }
    return Math.sqrt(sum / a.length());
  }
}
