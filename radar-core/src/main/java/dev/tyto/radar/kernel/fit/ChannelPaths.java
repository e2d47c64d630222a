package dev.tyto.radar.kernel.fit;

import dev.tyto.radar.domain.ComplexVector;
import dev.tyto.radar.domain.Path;
import dev.tyto.radar.kernel.fit.PathFit.Fitted;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/** Splits a static channel into its paths, one more at a time. */
public final class ChannelPaths {
  private static final int MAX_PATHS = 6;

  /** What a path must explain, in units of the noise. */
  private static final double MIN_GAIN = 20;

  private static final double SEARCH_STEP_CELLS = 0.5;

  private ChannelPaths() {}

  /**
   * The delay in cells of the strongest path, free of the pull of its neighbours.
   *
   * @param response over evenly spaced frequencies, with unit noise and its peak at zero delay
   */
  public static double strongestDelay(ComplexVector response) {
    double[] gains = new double[response.length()];
    Arrays.fill(gains, 1);
    PathModel model =
        new PathModel(
            Axis.time(1, null), Axis.frequency(gains.length, null), gains, 1, Manoeuvre.NONE);
    PathFit fit = new PathFit(model, response.energy());
    Fitted best = fit.refine(response, List.of(Path.at(0, 0)));
    while (best.paths().size() < MAX_PATHS && best.residual().energy() > gains.length + MIN_GAIN) {
      List<Path> more = new ArrayList<>(best.paths());
      more.add(Path.at(0, peak(best.residual())));
      Fitted next = fit.refine(response, more);
      if (!(best.cost() - next.cost() > MIN_GAIN)) {
        break;
      }
      best = next;
    }
    return Collections.max(best.paths(), Comparator.comparingDouble(Path::power)).delay();
  }

  /** A path just behind the direct one leaves a lobe on both sides, so the later side is tried. */
  private static double peak(ComplexVector residual) {
    int length = residual.length();
    ComplexVector tone = new ComplexVector(length);
    double best = 0;
    double highest = 0;
    for (double cells = SEARCH_STEP_CELLS; cells < length - 1.5; cells += SEARCH_STEP_CELLS) {
      tone.setTone(cells);
      double re = 0;
      double im = 0;
      for (int i = 0; i < length; i++) {
        re += residual.re()[i] * tone.re()[i] - residual.im()[i] * tone.im()[i];
        im += residual.re()[i] * tone.im()[i] + residual.im()[i] * tone.re()[i];
      }
      if (re * re + im * im > highest) {
        highest = re * re + im * im;
        best = cells;
      }
    }
    return best;
  }
}
