package dev.tyto.radar.estimate;

import dev.tyto.radar.domain.Complex;
import dev.tyto.radar.domain.ComplexVector;
import dev.tyto.radar.domain.Path;
import dev.tyto.radar.estimate.PathFinder.Prior;
import dev.tyto.radar.kernel.fit.Axis;
import dev.tyto.radar.kernel.fit.Echo;
import dev.tyto.radar.kernel.fit.Manoeuvre;
import dev.tyto.radar.region.Region;
import dev.tyto.radar.solver.Admm;
import dev.tyto.radar.solver.Problem;
import dev.tyto.radar.solver.Seeds;
import dev.tyto.radar.solver.Solution;
import dev.tyto.radar.solver.SolverSettings;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** sGS-ADMM, MUSIC and the fit, for regions of one size. Not thread-safe. */
public final class RegionSolver {
  /** What sGS-ADMM did, and the paths that followed from it. */
  record Solved(@Nullable Solution solution, List<Echo> echoes, PairSplitter.Lobe lobe) {}

  /** Raw data are noisier than ADMM's z: halved, their noise falls below MUSIC's floor. */
  private static final double RAW_SCALE = 0.5;

  private final int blocks;
  private final int carriers;
  private final int elements;
  private final @Nullable Admm admm;
  private final PathFinder finder;

  RegionSolver(int blocks, int carriers, int elements, boolean convex) {
    this.elements = elements;
    this.blocks = blocks;
    this.carriers = carriers;
    admm = convex ? new Admm(blocks, carriers, elements, Admm.Listener.NONE) : null;
    finder = new PathFinder(blocks, carriers);
  }

  boolean fits(Region region) {
    return region.blocks() == blocks
        && region.carriers() == carriers
        && region.elements() == elements;
  }

  /**
   * Solves one region.
   *
   * @param last the atoms of the last CPI, shifted to this region; none for a cold start
   */
  Solved solve(Region region, List<Path> last, PairSplitter.Lobe lobe, Manoeuvre manoeuvre) {
    Axis time = Axis.time(blocks, region.time());
    Axis frequency = Axis.frequency(carriers, region.frequency());
    Problem given = problem(region);
    Problem convex = region.isWholeCpi() ? given : asTones(given, time, frequency);
    Solution solution = admm == null ? null : optimise(admm, convex, last, region.isWholeCpi());
    if (solution != null && solution.stop() == Solution.Stop.NOT_FINITE) {
      return new Solved(solution, List.of(), PairSplitter.Lobe.NONE);
    }
    ComplexVector z =
        solution == null ? convex.demodulate(convex.received()).times(RAW_SCALE) : solution.z();
    ComplexVector e = solution == null ? new ComplexVector(z.length()) : solution.e();
    Prior prior =
        new Prior(
            manoeuvre, !region.isWholeCpi() && holdsPair(last), lobe, region.frame().multipath());
    PairSplitter.Split split =
        finder.find(
            given, finder.locate(convex, z), PathFinder.trust(convex, e), time, frequency, prior);
    return new Solved(solution, split.echoes(), split.lobe());
  }

  static Problem problem(Region region) {
    return Problem.withUsualWeights(
        region.blocks(),
        region.carriers(),
        new ComplexVector(region.receivedRe(), region.receivedIm()),
        new ComplexVector(region.symbols(), new double[region.symbols().length]));
  }

  private static Solution optimise(Admm admm, Problem problem, List<Path> last, boolean whole) {
    if (whole) {
      // Even the first CPI is seeded: from zero it would take hundreds of costly iterations.
      SolverSettings settings = SolverSettings.WHOLE_CPI;
      return admm.solveFrom(problem, Seeds.pursue(problem, last, settings.tolerance()), settings);
    }
    return last.isEmpty()
        ? admm.solveCold(problem, SolverSettings.REGION)
        : admm.solveFrom(problem, Seeds.turn(problem, last), SolverSettings.REGION);
  }

  /**
   * The atomic norm knows only ideal tones. So the symbols take in the tiles' answer to an echo at
   * the centre, and what a strong echo may still differ by counts as noise.
   */
  private Problem asTones(Problem given, Axis time, Axis frequency) {
    ComplexVector symbols = new ComplexVector(given.cells());
    symbols.addProduct(ComplexVector.of(List.of(Complex.ONE)), centre(time), centre(frequency));
    for (int i = 0; i < given.cells(); i++) {
      symbols.multiply(i, given.symbols().re()[i], 0);
    }
    double sigma = Math.sqrt(1 + ModelOrder.MODEL_ERROR * given.received().energy());
    double level = Math.sqrt(symbols.energy() / given.cells());
    return Problem.withUsualWeights(
        blocks,
        carriers,
        given.received().times(1 / sigma),
        symbols.times(level > 0 ? 1 / level : 0));
  }

  private static boolean holdsPair(List<Path> atoms) {
    for (int i = 0; i < atoms.size(); i++) {
      for (Path other : atoms.subList(0, i)) {
        double x = atoms.get(i).doppler() - other.doppler();
        double y = atoms.get(i).delay() - other.delay();
        if (Math.sqrt(x * x + y * y) < ModelOrder.SPLIT_CELLS) {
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
