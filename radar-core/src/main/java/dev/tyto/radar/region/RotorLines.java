package dev.tyto.radar.region;

import dev.tyto.radar.clutter.CellGrid;
import dev.tyto.radar.detect.Peak;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * A propeller or a rotor puts lines at an aircraft's own range, at multiples of the blade rate from
 * its Doppler. They are folded into the aircraft, which gains that rate.
 */
public final class RotorLines {
  /** From a helicopter's two blades to a turboprop's eight. */
  private static final double MIN_BLADE_RATE_HZ = 10;

  private static final double MAX_BLADE_RATE_HZ = 300;

  /** The lowest line that is seen is at most this multiple of the blade rate. */
  private static final int MAX_FIRST_HARMONIC = 3;

  /**
   * Beside its error, a line may lie this many cells off: blades are long, and their speed varies.
   */
  private static final double SLACK_CELLS = 0.1;

  /** Chance puts echoes on a comb with this log-likelihood ratio once in 20 times. */
  private static final double MIN_EVIDENCE = 3;

  /**
   * A candidate this much weaker than an echo at its range is more likely its line than a target.
   */
  private static final double LINE_POWER = 0.1;

  private RotorLines() {}

  public static Clean.Found fold(Clean.Found found, CellGrid grid) {
    List<Clean.Hit> left = new ArrayList<>(found.hits());
    List<Peak> candidates = new ArrayList<>(found.candidates());
    List<Clean.Hit> hits = new ArrayList<>();
    while (!left.isEmpty()) {
      Clean.Hit hit = left.remove(0);
      Peak body = hit.peak();
      List<Peak> lines =
          Stream.concat(left.stream().map(Clean.Hit::peak), candidates.stream())
              .filter(peak -> sharesRange(body, peak))
              .toList();
      double rateHz = grid.dopplerCellHz() * spacing(body, lines, grid.dopplerCellHz());
      if (rateHz > 0) {
        left.removeIf(other -> lines.contains(other.peak()));
      }
      candidates.removeIf(
          peak -> lines.contains(peak) && (rateHz > 0 || peak.snr() < LINE_POWER * hit.power()));
      hits.add(new Clean.Hit(body, hit.region().withBladeRate(rateHz), hit.noise()));
    }
    return found.with(hits, candidates);
  }

  private static boolean sharesRange(Peak body, Peak line) {
    return Math.abs(line.delay() - body.delay()) < tolerance(line)
        && Math.abs(line.doppler() - body.doppler()) > PeakPicker.CLUSTER_CELLS;
  }

  private static double tolerance(Peak line) {
    return SLACK_CELLS + 3.5 * line.errorCells();
  }

  /** Of the likeliest comb with lines on both sides of the body, in cells; 0 if there is none. */
  private static double spacing(Peak body, List<Peak> lines, double cellHz) {
    double best = 0;
    double mostEvidence = MIN_EVIDENCE;
    for (Peak first : lines) {
      for (int harmonic = 1; harmonic <= MAX_FIRST_HARMONIC; harmonic++) {
        double tried = Math.abs(first.doppler() - body.doppler()) / harmonic;
        double evidence = 0;
        double moment = 0;
        double weight = 0;
        int sides = 0;
        for (Peak line : lines) {
          double offset = line.doppler() - body.doppler();
          double order = Math.rint(offset / tried);
          double slack = tolerance(line) + Math.abs(order) / harmonic * first.errorCells();
          if (order != 0 && Math.abs(offset - order * tried) < slack) {
            evidence += line.equals(first) ? 0 : StrictMath.log(tried / (2 * slack));
            moment += line.snr() * order * offset;
            weight += line.snr() * order * order;
            sides |= order < 0 ? 1 : 2;
          }
        }
        boolean plausible =
            tried * cellHz >= MIN_BLADE_RATE_HZ && tried * cellHz <= MAX_BLADE_RATE_HZ;
        if (plausible && sides == 3 && evidence > mostEvidence) {
          mostEvidence = evidence;
          best = moment / weight;
        }
      }
    }
    return best;
  }
}
