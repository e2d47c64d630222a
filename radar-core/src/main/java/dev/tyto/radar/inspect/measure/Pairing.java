package dev.tyto.radar.inspect.measure;

import dev.tyto.radar.domain.Complex;
import dev.tyto.radar.kernel.Moments;
import dev.tyto.radar.kernel.fft.Workspace;
import dev.tyto.radar.kernel.samples.Channel;
import dev.tyto.radar.kernel.samples.Samples;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Whether two channels keep one skew through a CPI, and if not, the longest stretch in which they
 * do. Three short probes clear a sound CPI; only one that fails them is searched.
 */
public final class Pairing {
  private static final int PROBE_SAMPLES = 4096;

  /** In a shorter CPI the probes would cost too much, and see too little. */
  public static final int MIN_SAMPLES = 16 * PROBE_SAMPLES;

  private static final int CELLS = 64;

  /** Ten times what noise gives. */
  private static final double MIN_LIKENESS = 0.15;

  /** One skew fits clearly better than another if its likeness is this many times as large. */
  private static final double LEAD = 2;

  /**
   * A cell with less than the best likeness over this holds another signal, if its power is the
   * usual one.
   */
  private static final double STRANGE = 3;

  /** A burst or a pause changes the power by more than this factor. */
  private static final double USUAL_POWER = 1.5;

  /** Of a cell: no skew fits clearly, or none fits at all. */
  private static final int UNCLEAR = -1;

  private static final int UNMATCHED = -2;

  /**
   * Samples of the reference that the surveillance holds at one skew.
   *
   * @param count 0 if only the broadcast's repeats match, and so the true skew is out of reach
   * @param slipped whether the skew changes within the CPI
   */
  public record Stretch(int first, int count, int skewSamples, boolean slipped) {}

  private final Samples referenceSamples;
  private final Samples surveillanceSamples;
  private final Channel reference;
  private final Channel surveillance;
  private final int first;
  private final int count;
  private final Workspace space;
  private final Likeness likeness;

  /** The CPI is so many samples of the window, from the first. */
  public Pairing(Samples reference, Samples surveillance, int first, int count, Workspace space) {
    referenceSamples = reference;
    surveillanceSamples = surveillance;
    this.reference = Channel.of(reference, Complex.ZERO, 1);
    this.surveillance = Channel.of(surveillance, Complex.ZERO, 1);
    this.first = first;
    this.count = count;
    this.space = space;
    likeness = new Likeness(PROBE_SAMPLES, space);
  }

  /**
   * Empty if the whole CPI has one skew, and that is the scan's or lies where the scan looked.
   *
   * @param faint whether the scan found so little coherence that its skew may be false
   */
  public Optional<Stretch> check(int skew, int maxSkew, boolean faint) {
    int low = Math.max(first, -skew);
    int high = Math.min(first + count, surveillance.count() - skew) - PROBE_SAMPLES;
    int middle = (low + high) / 2;
    List<Integer> skews = new ArrayList<>(List.of(skew));
    if (faint) {
      Optional<WideSearch> found = search(middle + skew);
      if (found.isPresent() && !found.get().isUnique()) {
        return Optional.of(new Stretch(first, 0, skew, false));
      }
      found.ifPresent(match -> consider(match, middle + skew, skews));
    }
    DoubleSummaryStatistics probes =
        IntStream.of(low, middle, high).mapToDouble(at -> likeness(at, skew)).summaryStatistics();
    if (skews.size() == 1
        && (probes.getMax() < MIN_LIKENESS || probes.getMin() > probes.getMax() / LEAD)) {
      return Optional.empty();
    }
    for (int at : new int[] {low + skew, middle + skew, high + skew}) {
      if (bestLikeness(at, skews) < 1 / LEAD) {
        search(at).ifPresent(match -> consider(match, at, skews));
      }
    }
    return longest(skews)
        .filter(
            stretch ->
                stretch.slipped()
                    || (stretch.skewSamples() != skew
                        && Math.abs(stretch.skewSamples()) > maxSkew));
  }

  /**
   * A probe that holds little but a symbol which every frame repeats gets a second try beside it.
   */
  private Optional<WideSearch> search(int at) {
    Channel whole = Channel.measure(referenceSamples, first, count, space);
    Channel probed = Channel.measure(surveillanceSamples, first, count, space);
    Optional<WideSearch> found = WideSearch.of(whole, probed, at, PROBE_SAMPLES, space);
    int beside = at + (at > first + count / 2 ? -3 : 3) * PROBE_SAMPLES;
    return found.isEmpty() || found.get().isUnique()
        ? found
        : WideSearch.of(whole, probed, beside, PROBE_SAMPLES, space);
  }

  private void consider(WideSearch match, int at, List<Integer> skews) {
    if (match.isUnique()
        && bestLikeness(at, List.of(match.skewSamples())) > LEAD * bestLikeness(at, skews)) {
      skews.add(match.skewSamples());
    }
  }

  /** Of the surveillance's probe at this place. */
  private double bestLikeness(int at, List<Integer> skews) {
    return skews.stream().mapToDouble(skew -> likeness(at - skew, skew)).max().orElseThrow();
  }

  private Optional<Stretch> longest(List<Integer> skews) {
    int[] fits = fits(skews);
    int bestFrom = 0;
    int bestTo = -1;
    for (int from = 0; from <= CELLS; from++) {
      for (int to = from;
          fits[from] >= 0 && to <= CELLS && (fits[to] == fits[from] || fits[to] == UNCLEAR);
          to++) {
        if (fits[to] != UNCLEAR && to - from > bestTo - bestFrom) {
          bestFrom = from;
          bestTo = to;
        }
      }
    }
    if (bestTo <= bestFrom) {
      return Optional.empty();
    }
    int best = fits[bestFrom];
    int skew = skews.get(best);
    boolean slipped =
        IntStream.rangeClosed(0, CELLS)
            .anyMatch(
                cell ->
                    fits[cell] == UNMATCHED
                        ? covers(place(cell), skew)
                        : fits[cell] >= 0 && fits[cell] != best);
    // The slip may lie within the outermost probes.
    int from = place(bestFrom) + PROBE_SAMPLES;
    return Optional.of(new Stretch(from, Math.max(1, place(bestTo) - from), skew, slipped));
  }

  /** For each cell, which of the skews fits it. */
  private int[] fits(List<Integer> skews) {
    Moments[][] cells = new Moments[CELLS + 1][];
    Arrays.setAll(
        cells,
        cell -> skews.stream().map(skew -> moments(place(cell), skew)).toArray(Moments[]::new));
    Comparator<Moments> byLikeness = Comparator.comparingDouble(Likeness::of);
    Moments top = Arrays.stream(cells).flatMap(Arrays::stream).max(byLikeness).orElseThrow();
    int[] fits = new int[cells.length];
    for (int cell = 0; cell < cells.length; cell++) {
      List<Moments> all = List.of(cells[cell]);
      Moments best = Collections.max(all, byLikeness);
      double size = Likeness.of(best);
      if (size > Likeness.of(top) / LEAD
          && all.stream().filter(other -> LEAD * Likeness.of(other) > size).count() == 1) {
        fits[cell] = all.indexOf(best);
      } else {
        boolean usual = isNear(best.first(), top.first()) && isNear(best.second(), top.second());
        fits[cell] = usual && size < Likeness.of(top) / STRANGE ? UNMATCHED : UNCLEAR;
      }
    }
    return fits;
  }

  private static boolean isNear(double energy, double usual) {
    return energy < USUAL_POWER * usual && usual < USUAL_POWER * energy;
  }

  private int place(int cell) {
    return first + (int) ((long) (count - PROBE_SAMPLES) * cell / CELLS);
  }

  private boolean covers(int at, int skew) {
    return at + skew >= 0 && at + skew + PROBE_SAMPLES <= surveillance.count();
  }

  private double likeness(int at, int skew) {
    return Likeness.of(moments(at, skew));
  }

  private Moments moments(int at, int skew) {
    return covers(at, skew)
        ? likeness.moments(reference, at, surveillance, at + skew)
        : new Moments(Complex.ZERO, 0, 0);
  }
}
