package dev.tyto.radar.array;

import static dev.tyto.radar.kernel.Kernels.ROWS;

import dev.tyto.radar.domain.ComplexVector;
import dev.tyto.radar.kernel.Row;
import dev.tyto.radar.kernel.fft.Workspace;
import dev.tyto.radar.kernel.samples.Channel;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * A reference for an array that has no antenna for one: the sum of its elements that holds the most
 * power, which is the direct path's. It needs no calibration.
 */
public final class Beam implements Channel {
  private static final int RUNS = 16;
  private static final int RUN_SAMPLES = 2048;

  private final List<Channel> elements;
  private final ComplexVector weights;
  private final Map<Integer, Row> scratch = new HashMap<>();
  private final Workspace space;

  /** Steered on runs spread over these samples. */
  public Beam(List<Channel> elements, int first, int count, Workspace space) {
    this.elements = elements;
    this.space = space;
    int length = Math.min(count, RUN_SAMPLES);
    List<Row> rows = elements.stream().map(unused -> space.unclearedRow(length)).toList();
    Covariance covariance = new Covariance(elements.size());
    for (int run = 0; run < RUNS; run++) {
      for (int e = 0; e < rows.size(); e++) {
        elements.get(e).read(first + (count - length) / RUNS * run, length, rows.get(e));
      }
      covariance.add(rows);
    }
    Covariance.Mode direct = covariance.modes().get(0);
    weights = direct.vector().times(1 / Math.sqrt(direct.power()));
  }

  @Override
  public int count() {
    return elements.stream().mapToInt(Channel::count).min().orElseThrow();
  }

  @Override
  public void read(int from, int count, Row out) {
    Row row = scratch.computeIfAbsent(out.length(), space::unclearedRow);
    out.clear();
    for (int e = 0; e < elements.size(); e++) {
      elements.get(e).read(from, count, row);
      ROWS.addScaled(row, weights.get(e).conj(), out);
    }
  }
}
