package dev.tyto.radar.estimate;

import dev.tyto.radar.estimate.PathFinder.Prior;
import dev.tyto.radar.solver.Admm;
import dev.tyto.radar.solver.Atom;
import dev.tyto.radar.solver.ComplexVector;
import dev.tyto.radar.solver.Problem;
import dev.tyto.radar.solver.Seeds;
import dev.tyto.radar.solver.Solution;
import dev.tyto.radar.solver.SolverSettings;
import java.util.List;

/** sGS-ADMM, MUSIC and the fit, for regions of one size. Not thread-safe. */
public final class RegionSolver {
  /** What sGS-ADMM did, and the paths that followed from it. */
  record Solved(Solution solution, List<Echo> echoes) {}

  private final int blocks;
  private final int carriers;
  private final Admm admm;
  private final PathFinder finder;

  RegionSolver(int blocks, int carriers) {
    this.blocks = blocks;
    this.carriers = carriers;
    admm = new Admm(blocks, carriers, Admm.Listener.NONE);
    finder = new PathFinder(blocks, carriers);
  }

  boolean fits(Region region) {
    return region.blocks() == blocks && region.carriers() == carriers;
  }

  /**
   * Solves one region.
   *
   * @param last the atoms of the last CPI, shifted to this region; none for a cold start
   * @param driftCells how far an echo's Doppler may be expected to move during the CPI
   */
  Solved solve(Region region, List<Atom> last, double driftCells) {
    Axis time = Axis.time(blocks, region.time());
    Axis frequency = Axis.frequency(carriers, region.frequency());
    Problem given = region.problem();
    Problem convex = region.isWholeCpi() ? given : asTones(given, time, frequency);
    Solution solution;
    if (region.isWholeCpi()) {
      // Even the first CPI is seeded: from zero it would take hundreds of costly iterations.
      SolverSettings settings = SolverSettings.WHOLE_CPI;
      solution = admm.solveFrom(convex, Seeds.pursue(convex, last, settings.tolerance()), settings);
    } else if (last.isEmpty()) {
      solution = admm.solveCold(convex, SolverSettings.REGION);
    } else {
      solution = admm.solveFrom(convex, Seeds.turn(convex, last), SolverSettings.REGION);
    }
    if (solution.stop() == Solution.Stop.NOT_FINITE) {
      return new Solved(solution, List.of());
    }
    List<Atom> candidates = finder.locate(convex, solution.z());
    double[] trust = PathFinder.trust(convex, solution.e());
    Prior prior = new Prior(driftCells, !region.isWholeCpi() && holdsPair(last));
    return new Solved(solution, finder.find(given, candidates, trust, time, frequency, prior));
  }

  /**
   * The atomic norm knows only ideal tones. So the symbols take in the tiles' answer to an echo at
   * the centre, and what a strong echo may still differ by counts as noise.
   */
  private Problem asTones(Problem given, Axis time, Axis frequency) {
    ComplexVector symbols = new ComplexVector(given.cells());
    symbols.addProduct(1, 0, centre(time), centre(frequency));
    for (int i = 0; i < given.cells(); i++) {
      symbols.multiply(i, given.symbols().re()[i], 0);
    }
    double sigma = Math.sqrt(1 + PathSelection.MODEL_ERROR * given.received().energy());
    double level = Math.sqrt(symbols.energy() / given.cells());
    return Problem.withUsualWeights(
        blocks,
        carriers,
        given.received().times(1 / sigma),
        symbols.times(level > 0 ? 1 / level : 0));
  }

  private static boolean holdsPair(List<Atom> atoms) {
    for (int i = 0; i < atoms.size(); i++) {
      for (Atom other : atoms.subList(0, i)) {
        double x = atoms.get(i).x() - other.x();
        double y = atoms.get(i).y() - other.y();
        if (Math.sqrt(x * x + y * y) < PathSelection.SPLIT_CELLS) {
          return true;
        }
      }
    }
    return false;
  }

  private static ComplexVector centre(Axis axis) {
    ComplexVector value = new ComplexVector(axis.length());
    axis.answer(0, 0, value, new ComplexVector(axis.length()));
    return value;
  }
}
