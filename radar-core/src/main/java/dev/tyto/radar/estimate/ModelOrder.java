package dev.tyto.radar.estimate;

import dev.tyto.radar.domain.ComplexVector;
import dev.tyto.radar.domain.Levels;
import dev.tyto.radar.domain.Path;
import dev.tyto.radar.kernel.fit.Echo;
import dev.tyto.radar.kernel.fit.Manoeuvre;
import dev.tyto.radar.kernel.fit.PathFit;
import dev.tyto.radar.kernel.fit.PathFit.Fitted;
import dev.tyto.radar.kernel.fit.PathModel;
import dev.tyto.radar.solver.Periodogram;
import dev.tyto.radar.solver.Periodogram.Peak;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** The model-order test: a path stays only if the fit is significantly worse without it. */
final class ModelOrder {
  /** Noise gains ln L plus this, somewhere on a grid of L cells, about once in 4,000 grids. */
  private static final double LONE_MARGIN = 11;

  /** Noise gains this by splitting a lone echo in two about once in 10,000 times. */
  static final double NEW_PAIR_GAIN = 12.5;

  /** A pair that the last CPI showed is likely, and keeps its place on less evidence. */
  static final double KNOWN_PAIR_GAIN = 8;

  /** Within this distance two paths share a main lobe. */
  static final double SPLIT_CELLS = 1;

  /** Beyond this distance a path hardly moves when another is dropped. */
  private static final double NEIGHBOUR_CELLS = 2;

  /** No real echo follows the model better than −35 dB, so what it leaves nearby is no echo. */
  static final double MODEL_ERROR = 3e-4;

  private static final double MODEL_ERROR_CELLS = 3;

  /** Several paths in one cell may add up to this many times their powers' sum. */
  private static final double MULTIPATH_MARGIN = 3;

  /** An unresolved pair leaves lobes that each hold this share, or more, of a split's gain. */
  private static final double LOBE_SHARE = 0.35;

  /** A region holds a few echoes; a whole CPI's clutter takes two for each cell of delay. */
  private static final int CELLS_PER_PATH = 6;

  private static final int MAX_PATHS = 96;

  private static final int MAX_ROUNDS = 6;

  private final PathModel model;
  private final ComplexVector data;
  private final Periodogram periodogram;
  private final PathFit fit;
  private final double loneGain;
  private final double splitGain;
  private final double multipath;
  private final int mostPaths;

  ModelOrder(
      PathModel model,
      ComplexVector data,
      Periodogram periodogram,
      double splitGain,
      double multipath) {
    this.multipath = multipath;
    this.splitGain = Levels.summed(splitGain, model.elements);
    this.model = model;
    this.data = data;
    this.periodogram = periodogram;
    fit = new PathFit(model, data.energy());
    loneGain = Levels.summed(StrictMath.log(model.cells()) + LONE_MARGIN, model.elements);
    mostPaths = Math.max(1, Math.min(MAX_PATHS, model.cells() / CELLS_PER_PATH));
  }

  /** The significant paths among the candidates, best first, and any that they hid. */
  List<Echo> select(List<Path> candidates) {
    Fitted best =
        prune(fit.refine(data, candidates.subList(0, Math.min(mostPaths, candidates.size()))));
    for (int round = 0; round < MAX_ROUNDS; round++) {
      List<Path> grown = grow(best);
      if (grown.size() == best.paths().size()) {
        break;
      }
      Fitted larger = fit.refine(data, grown);
      if (best.cost() - larger.cost() < splitGain) {
        break;
      }
      Fitted next = prune(larger);
      if (best.cost() - next.cost() < 1) {
        break;
      }
      best = next;
    }

    best = preferOneTurning(best);
    return fit.describe(best, noise(best));
  }

  /** An echo whose Doppler drifts against its region's passes for a row of echoes. */
  private Fitted preferOneTurning(Fitted fitted) {
    Path centre = Path.centre(fitted.paths());
    if (fitted.paths().size() < 2
        || model.mostDrift() < 1
        || fitted.paths().stream()
            .anyMatch(path -> Math.abs(path.delay() - centre.delay()) > SPLIT_CELLS / 2)) {
      return fitted;
    }
    Fitted best = fitted;
    double bar = fitted.cost() + splitGain + MODEL_ERROR * data.energy();
    for (int sign = -1; sign <= 1; sign += 2) {
      Fitted turning =
          fit.refine(
              data,
              List.of(new Path(centre.doppler(), centre.delay(), sign, new ComplexVector(0))));
      if (turning.cost() < bar
          && Math.abs(turning.paths().get(0).drift()) > Manoeuvre.PAIR_DRIFT_CELLS) {
        best = turning;
        bar = turning.cost();
      }
    }
    return best;
  }

  private double noise(Fitted fitted) {
    return model.noise(fitted.residual(), fitted.paths().size());
  }

  /** Adds the residual's highest peaks, no two of them neighbours. */
  private List<Path> grow(Fitted fitted) {
    ComplexVector matched = fitted.residual().times(1);
    double total = 0;
    for (int at = 0; at < matched.length(); at++) {
      double gain = model.gains[at % model.cells()];
      matched.multiply(at, gain, 0);
      total += gain * gain / model.elements;
    }
    List<Path> added = new ArrayList<>();
    double highest = 0;
    for (Peak peak : periodogram.peaks(matched, LOBE_SHARE * splitGain * total)) {
      Path path =
          Path.at(model.time.confine(peak.doppler()), model.frequency.confine(peak.delay()));
      double gain = peak.power() / total;
      boolean beside = !near(path, fitted.paths(), 1.5 * SPLIT_CELLS).isEmpty();
      // The grid can miss the top of a lone peak by a tenth.
      double needed = beside ? LOBE_SHARE * splitGain : 0.8 * loneGain;
      if (gain > needed + LOBE_SHARE * modelError(path, fitted.paths())
          && gain > highest / 10
          && fitted.paths().size() + added.size() < mostPaths
          && near(path, added, MODEL_ERROR_CELLS).isEmpty()) {
        added.add(path);
        highest = Math.max(highest, gain);
      }
    }
    added.addAll(0, fitted.paths());
    return added;
  }

  /** Tries the fit without each path in turn, weakest first. */
  private Fitted prune(Fitted start) {
    Fitted current = start;
    List<Path> untried = new ArrayList<>(start.paths());
    List<Path> kept = new ArrayList<>();
    untried.sort(Comparator.comparingDouble(Path::power));
    while (!untried.isEmpty()) {
      Path path = untried.remove(0);
      List<Path> others = new ArrayList<>(untried);
      others.addAll(kept);
      List<Path> neighbours = near(path, others, NEIGHBOUR_CELLS);
      List<Path> group = new ArrayList<>(neighbours);
      group.add(path);
      ComplexVector local = model.add(current.residual(), 1, group);
      Fitted without = fit.refine(local, neighbours);
      double gain = without.cost() - fit.assess(local, group).cost();
      if (neighbours.size() == 1) {
        gain -= model.wobbleGain(without.paths().get(0), without.residual());
      }
      double needed = near(path, neighbours, SPLIT_CELLS).isEmpty() ? loneGain : splitGain;
      if (gain > needed * noise(current) + modelError(path, without.paths(), others, neighbours)) {
        kept.add(path);
      } else {
        for (List<Path> paths : List.of(others, untried, kept)) {
          paths.replaceAll(
              old -> neighbours.contains(old) ? without.paths().get(neighbours.indexOf(old)) : old);
        }
        current = fit.assess(data, others);
      }
    }
    return kept.size() == start.paths().size() ? start : fit.refine(data, kept);
  }

  /** With the neighbours as they are after the refit, when they no longer cancel this path. */
  private double modelError(Path path, List<Path> refitted, List<Path> others, List<Path> old) {
    List<Path> paths = new ArrayList<>(others);
    paths.removeAll(old);
    paths.addAll(refitted);
    return modelError(path, paths);
  }

  private double modelError(Path path, List<Path> others) {
    double greatest = 0;
    for (Path other : near(path, others, MODEL_ERROR_CELLS)) {
      boolean repeats = model.time.distance(path.doppler(), other.doppler()) < SPLIT_CELLS / 2;
      double share = MODEL_ERROR + (repeats ? MULTIPATH_MARGIN * multipath : 0);
      greatest = Math.max(greatest, share * model.energy(other));
    }
    return greatest;
  }

  private List<Path> near(Path path, List<Path> others, double cells) {
    List<Path> near = new ArrayList<>();
    for (Path other : others) {
      if (model.distance(path, other) < cells) {
        near.add(other);
      }
    }
    return near;
  }
}
