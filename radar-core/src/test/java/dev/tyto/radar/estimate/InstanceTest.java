package dev.tyto.radar.estimate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.tyto.radar.domain.ComplexVector;
import dev.tyto.radar.domain.Path;
import dev.tyto.radar.estimate.Instance.Answer;
import dev.tyto.radar.kernel.fit.Echo;
import dev.tyto.radar.solver.Admm;
import dev.tyto.radar.solver.Grids;
import dev.tyto.radar.solver.Problem;
import dev.tyto.radar.solver.Solution;
import dev.tyto.radar.solver.Solution.Stop;
import dev.tyto.radar.solver.SolverSettings;
import dev.tyto.radar.solver.SolverSettings.Method;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

@ParameterizedClass
@EnumSource(
    value = Instance.Start.class,
    names = {"ATOMS", "IF_NEEDED"})
class InstanceTest {
  @Parameter Instance.Start start;

  private final Random random = new Random(1);

  @Test
  void thePapersSceneGivesItsFiveTargetsAndNoGhostInSpiteOfBitErrors() {
    List<Path> targets = Grids.paperTargets(random);
    Answer answer = solve(Grids.paperProblem(random, targets, 0.04), 1, 1e-2);
    assertThat(answer.echoes()).filteredOn(echo -> Math.abs(echo.path().doppler()) >= 1).hasSize(5);
    assertThat(targets).allMatch(target -> isSeen(target, answer, 16, 50));
  }

  @ParameterizedTest
  @CsvSource({"1, 1", "1, 2", "1, 12", "12, 1", "2, 2", "3, 17"})
  void aGridOfAnyShapeIsSolved(int blocks, int carriers) {
    Path target =
        Grids.path(random, blocks > 1 ? 0.3 : 0, carriers > 1 ? 0.4 : 0, 40, blocks * carriers);
    Answer answer = solve(Grids.problem(random, blocks, carriers, List.of(target), 0), 1, 1e-4);
    assertThat(answer.solution().stop()).isEqualTo(Stop.CONVERGED);
    // With one or two cells, e is the cheaper way to explain the data.
    if (blocks * carriers > 2) {
      assertThat(answer.echoes()).hasSize(1);
      assertThat(isSeen(target, answer, blocks, carriers)).isTrue();
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {60, 100, 140})
  void aWeakPathIsFoundUnderAVeryStrongOne(double strongDb) {
    Path weak = Grids.path(random, 3.3, 4.1, 25, 80);
    List<Path> paths = List.of(Grids.path(random, 0.1, 0.2, strongDb, 80), weak);
    Answer answer = solve(Grids.problem(random, 8, 10, paths, 0), 1, 1e-4);
    assertThat(answer.solution().stop()).isEqualTo(Stop.CONVERGED);
    assertThat(answer.echoes()).hasSize(2);
    assertThat(isSeen(weak, answer, 8, 10)).isTrue();
  }

  @Test
  void theAnswerFollowsTheUnitsOfTheDataAndTheSymbols() {
    Problem plain = Grids.problem(random, 5, 6, List.of(Grids.path(random, 1, 2, 30, 30)), 0);
    ComplexVector data = plain.received().times(1e-9);
    ComplexVector symbols = plain.symbols().times(1e3);
    Problem scaled = new Problem(5, 6, data, symbols, plain.lambda() * 1e-6, plain.mu() * 1e-9);

    Answer expected = solve(plain, 1, 1e-5);
    Answer answer = solve(scaled, 1e-9, 1e-5);

    assertThat(answer.solution().z().times(1e12).re())
        .containsExactly(expected.solution().z().re(), within(1e-3));
    assertThat(answer.solution().objective() * 1e18)
        .isCloseTo(expected.solution().objective(), withinPercentage(0.01));
    assertThat(answer.echoes().get(0).path().amplitude(0).re() * 1e12)
        .isCloseTo(expected.echoes().get(0).path().amplitude(0).re(), within(1e-2));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e3, 1e6, 1e12})
  void aHugeLambdaLeavesAllToTheMisfit(double lambda) {
    Problem noise = Grids.problem(random, 4, 5, List.of(), 0);
    Problem problem = new Problem(4, 5, noise.received(), noise.symbols(), lambda, 100);
    for (Instance.Start each : List.of(Instance.Start.ZERO, start)) {
      SolverSettings settings = new SolverSettings(Method.SGS, 1e-5, 5000);
      Solution solution =
          new Instance(problem, 1).solve(settings, each, Admm.Listener.NONE).solution();
      assertThat(solution.stop()).isEqualTo(Stop.CONVERGED);
      assertThat(solution.objective())
          .isCloseTo(noise.received().energy() / 2, withinPercentage(0.1));
    }
  }

  @Test
  void silenceGivesZeroAndNoPaths() {
    Problem noise = Grids.problem(random, 4, 5, List.of(), 0);
    Answer answer =
        solve(Problem.withUsualWeights(4, 5, new ComplexVector(20), noise.symbols()), 1, 1e-5);
    assertThat(answer.solution().stop()).isEqualTo(Stop.CONVERGED);
    assertThat(answer.solution().z().energy()).isLessThan(1e-12);
    assertThat(answer.echoes()).isEmpty();
  }

  private Answer solve(Problem problem, double sigma, double tolerance) {
    return new Instance(problem, sigma)
        .solve(new SolverSettings(Method.SGS, tolerance, 5000), start, Admm.Listener.NONE);
  }

  private static boolean isSeen(Path target, Answer answer, int blocks, int carriers) {
    return answer.echoes().stream()
        .map(Echo::path)
        .anyMatch(
            path ->
                Math.abs(Path.wrap(path.doppler() - target.doppler(), blocks)) < 0.15
                    && Math.abs(Path.wrap(path.delay() - target.delay(), carriers)) < 0.15);
  }
}
