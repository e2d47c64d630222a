package dev.tyto.radar.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.tyto.radar.domain.ComplexVector;
import dev.tyto.radar.domain.Path;
import dev.tyto.radar.solver.Solution.Stop;
import dev.tyto.radar.solver.SolverSettings.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CertificateTest {
  @ParameterizedTest
  @CsvSource({"0, 3", "0, 4", "0.02, 4", "0.04, 1", "0.06, 2", "0.1, 3", "0.1, 9"})
  void thePapersSceneIsCertifiedAtEveryBitErrorRate(double bitErrorRate, int seed) {
    Random random = new Random(seed);
    Problem problem = Grids.paperProblem(random, Grids.paperTargets(random), bitErrorRate);

    assertThat(Certificate.seek(problem, 5e-5).solution().stop()).isEqualTo(Stop.CONVERGED);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6})
  void theGapCoversTheDistanceToAdmmsOptimumHoweverRoughTheAtomsAre(int seed) {
    Problem problem = scene(new Random(seed));
    double optimum =
        new Admm(6, 7, Admm.Listener.NONE)
            .solveCold(problem, new SolverSettings(Method.SGS, 1e-7, 20_000))
            .objective();
    Periodogram periodogram = new Periodogram(6, 7);

    for (int rounds = 0; rounds < 8; rounds++) {
      List<Path> atoms = new AtomDescent(problem, List.of()).pursue(periodogram, rounds, 2).atoms();
      Solution solution = Certificate.of(problem, atoms, 1e-6, periodogram).solution();
      double gap = solution.residuals().largest() * (1 + solution.objective());
      assertThat(optimum).isBetween(solution.objective() - gap - 1e-3, solution.objective() + 1e-3);
    }
    assertThat(Certificate.seek(problem, 1e-6).solution().objective())
        .isBetween(optimum - 1e-3, optimum * (1 + 1e-4));
  }

  @Test
  void atomsThatLackAPathAreNotCertified() {
    Problem problem = scene(new Random(1));
    List<Path> withoutTheWeaker =
        Certificate.seek(problem, 1e-6).atoms().stream()
            .filter(atom -> atom.doppler() > -1)
            .toList();
    List<Path> settled = new AtomDescent(problem, withoutTheWeaker).accelerate(50).atoms();

    Solution solution = Certificate.of(problem, settled, 1e-3, new Periodogram(6, 7)).solution();

    assertThat(solution.stop()).isEqualTo(Stop.ITERATION_LIMIT);
  }

  @Test
  void atomsAPeriodApartAreJoinedIntoTheSameTone() {
    Problem problem = scene(new Random(1));
    List<Path> atoms =
        new AtomDescent(problem, Certificate.seek(problem, 1e-6).atoms()).grow(List.of()).atoms();
    // Six blocks put an atom's middle between two, so a period later it has the other sign.
    List<Path> halves = new ArrayList<>();
    for (Path atom : atoms) {
      halves.add(atom.times(0.5));
      halves.add(new Path(atom.doppler() + 6, atom.delay() - 7, 0, atom.amplitudes().times(-0.5)));
    }

    List<Path> joined = new AtomDescent(problem, halves).grow(List.of()).atoms();

    assertThat(joined).hasSameSizeAs(atoms);
    assertThat(Primal.of(problem, joined).z().re())
        .containsExactly(Primal.of(problem, atoms).z().re(), within(1e-3));
  }

  @Test
  void dataThatAreNotFiniteAreNotCertified() {
    Problem problem = scene(new Random(1));
    ComplexVector received = problem.received();
    received.re()[3] = Double.NaN;

    assertThat(Certificate.seek(problem, 1e-3).solution().stop()).isEqualTo(Stop.NOT_FINITE);
  }

  private static Problem scene(Random random) {
    List<Path> paths =
        List.of(Grids.path(random, 0.4, 1.2, 32, 42), Grids.path(random, -1.7, 3.1, 24, 42));
    return Grids.problem(random, 6, 7, paths, 0.03);
  }
}
