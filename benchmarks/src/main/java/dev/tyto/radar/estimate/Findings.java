package dev.tyto.radar.estimate;

import dev.tyto.radar.domain.Bearing;
import dev.tyto.radar.domain.Detection;
import dev.tyto.radar.domain.Levels;
import dev.tyto.radar.simulate.scene.Scene.Aircraft;
import dev.tyto.radar.solver.Grids;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.NullMarked;

/** Detections held against the simulated truth, over many CPIs. */
@NullMarked
final class Findings {
  private int cpis;
  private int aircraft;
  private int found;
  private int extra;
  private double squares;
  private int bearings;
  private double bearingSquares;

  /** An aircraft is found by the nearest detection within so many cells. */
  void add(
      List<Detection> detections,
      List<Aircraft> truth,
      double cellM,
      double cellMps,
      double cpiSeconds,
      double gateCells) {
    List<Detection> left = new ArrayList<>(detections);
    for (Aircraft each : truth) {
      ToDoubleFunction<Detection> cells =
          one ->
              Math.hypot(
                  (one.rangeM() - each.rangeM()) / cellM,
                  (one.rangeRateMps() - each.rangeRateMps()) / cellMps);
      left.sort(Comparator.comparingDouble(cells));
      aircraft++;
      if (!left.isEmpty() && cells.applyAsDouble(left.get(0)) < gateCells) {
        Detection nearest = left.remove(0);
        double bound =
            Grids.boundCells(Levels.power(each.snrPerSecondDb()) * cpiSeconds, Integer.MAX_VALUE);
        squares += Math.pow(cells.applyAsDouble(nearest) / bound, 2) / 2;
        found++;
        Bearing bearing = nearest.bearing();
        if (bearing != null) {
          bearingSquares +=
              Math.pow(Math.IEEEremainder(bearing.degrees() - each.bearingDeg(), 360), 2);
          bearings++;
        }
      }
    }
    extra += left.size();
    cpis++;
  }

  /**
   * The share found, the RMS error over the Cramér-Rao bound, and the other detections in a CPI.
   */
  String summary(String between) {
    return String.format(
        Locale.ROOT,
        String.join(between, "%.0f%%", "%.2f", "%.2f"),
        100.0 * found / aircraft,
        Math.sqrt(squares / found),
        (double) extra / cpis);
  }

  /** The RMS error, or nothing without an array. */
  String bearingError() {
    return bearings == 0
        ? ""
        : String.format(Locale.ROOT, "%.2f°", Math.sqrt(bearingSquares / bearings));
  }
}
