package dev.tyto.benchmarks;

import dev.tyto.radar.domain.Path;
import dev.tyto.radar.solver.Grids;
import dev.tyto.radar.solver.Problem;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Sets estimates beside the truth, over one trial or many. */
final class Score {
  private int trials;
  private int complete;
  private int targets;
  private int found;
  private int ghosts;
  private double squaredErrors;

  /** Each target takes the nearest estimate that is left, if that is within the gate. */
  void add(Problem problem, List<Path> truth, List<Path> estimates, double gateCells) {
    List<Path> left = new ArrayList<>(estimates);
    int before = found;
    for (Path target : truth) {
      left.sort(Comparator.comparingDouble(atom -> distance(problem, atom, target)));
      if (!left.isEmpty() && distance(problem, left.get(0), target) < gateCells) {
        double error = distance(problem, left.remove(0), target);
        double snr = target.magnitude() * target.magnitude() * problem.cells();
        double x = Grids.boundCells(snr, problem.blocks());
        double y = Grids.boundCells(snr, problem.carriers());
        squaredErrors += error * error / (x * x + y * y);
        found++;
      }
    }
    trials++;
    targets += truth.size();
    complete += found - before == truth.size() ? 1 : 0;
    ghosts += left.size();
  }

  /** Leaves out the direct path and the clutter: all within a cell of zero Doppler. */
  static List<Path> moving(Problem problem, List<Path> atoms) {
    return atoms.stream()
        .filter(atom -> Math.abs(Path.wrap(atom.doppler(), problem.blocks())) >= 1)
        .toList();
  }

  private static double distance(Problem problem, Path a, Path b) {
    return Math.hypot(
        Path.wrap(a.doppler() - b.doppler(), problem.blocks()),
        Path.wrap(a.delay() - b.delay(), problem.carriers()));
  }

  double foundPerTrial() {
    return (double) found / trials;
  }

  double foundPercent() {
    return 100.0 * found / targets;
  }

  /** Of the trials, those in which every target was found. */
  double completePercent() {
    return 100.0 * complete / trials;
  }

  double ghostsPerTrial() {
    return (double) ghosts / trials;
  }

  /** The RMS error of the targets found, over a lone echo's Cramér-Rao bound. */
  double errorOverBound() {
    return Math.sqrt(squaredErrors / found);
  }
}
