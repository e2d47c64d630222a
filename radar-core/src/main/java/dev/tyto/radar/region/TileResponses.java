package dev.tyto.radar.region;

import static dev.tyto.radar.clutter.GridEnergy.TILES;
import static dev.tyto.radar.kernel.Kernels.ROWS;
import static dev.tyto.radar.kernel.fit.AxisResponse.TERMS;

import dev.tyto.radar.clutter.CellGrid;
import dev.tyto.radar.clutter.ClutterMotion;
import dev.tyto.radar.clutter.GridEnergy;
import dev.tyto.radar.domain.Complex;
import dev.tyto.radar.kernel.Row;
import dev.tyto.radar.kernel.fft.Workspace;
import dev.tyto.radar.kernel.fit.AxisResponse;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** How a region's tiles answer to an echo near its centre: a Taylor series for each axis. */
final class TileResponses {

  /** Carriers are grouped for the series, into at most this many groups a tile. */
  private static final int GROUPS = 64;

  final AxisResponse frequency;

  private final ClutterMotion clutter;

  /** The series in time if no clutter were removed. */
  private final Series untouched = new Series();

  /** The first block of each tile, and then their number. */
  private final int[] edges = new int[TILES + 1];

  /** Each of the clutter's polynomials along the blocks, times their weights. */
  private final List<Row> polynomials = new ArrayList<>();

  /** For each tile, Σ weight · (2π · place)ᵏ/k!. */
  private static final class Series {
    final double[] sums = new double[TILES * TERMS];

    void add(int tile, double place, double weight) {
      double term = weight;
      for (int k = 0; k < TERMS; k++) {
        sums[tile * TERMS + k] += term;
        term *= 2 * Math.PI * place / (k + 1);
      }
    }

    /** With the powers of i, and over each tile's weight, once this has been taken off. */
    AxisResponse less(double[] lostRe, double[] lostIm) {
      double[] re = new double[sums.length];
      double[] im = new double[sums.length];
      for (int at = 0; at < sums.length; at++) {
        int k = at % TERMS;
        double weight = sums[at - k];
        double share = weight > 0 ? (1 - (k & 2)) / weight : 0;
        re[at] = share * (k % 2 == 0 ? sums[at] - lostRe[at] : lostIm[at]);
        im[at] = share * (k % 2 == 0 ? -lostIm[at] : sums[at] - lostRe[at]);
      }
      return new AxisResponse(TILES, TERMS, re, im);
    }
  }

  TileResponses(CellGrid grid, GridEnergy weights, ClutterMotion clutter, Workspace space) {
    this.clutter = clutter;
    double[] places = grid.places();
    int blocks = places.length;
    for (int m = 0; m < blocks; m++) {
      untouched.add(weights.tileOfBlock[m], places[m], weights.ofBlock[m]);
      edges[weights.tileOfBlock[m] + 1] = m + 1;
    }
    for (int tile = 1; tile <= TILES; tile++) {
      edges[tile] = Math.max(edges[tile], edges[tile - 1]);
    }
    for (double[] values : clutter.polynomials.values) {
      polynomials.add(weigh(values, weights.ofBlock, space.row(blocks)));
    }
    frequency = inFrequency(weights.ofCarrier, grid.carriers());
  }

  private static Row weigh(double[] values, double[] weights, Row out) {
    for (int m = 0; m < values.length; m++) {
      out.set(m, (float) (weights[m] * values[m]), 0);
    }
    return out;
  }

  /**
   * At the Doppler that turns the blocks so, less what the clutter's fit takes from such an echo.
   *
   * @param share how much of the echo comes by cells that the fit has seen
   */
  AxisResponse time(Row turns, double share) {
    Complex[] products = new Complex[polynomials.size()];
    Arrays.setAll(products, k -> ROWS.dot(turns, polynomials.get(k), 0, edges[TILES]));
    Complex[] ofTiles = new Complex[clutter.terms * TILES];
    Arrays.setAll(
        ofTiles,
        i -> ROWS.dot(polynomials.get(i / TILES), turns, edges[i % TILES], edges[i % TILES + 1]));
    double[] lostRe = new double[TILES * TERMS];
    double[] lostIm = new double[TILES * TERMS];
    double factor = share;
    for (int term = 0; term < TERMS; term++) {
      for (int tile = 0; tile < TILES; tile++) {
        Complex lost = lost(ofTiles, tile, products);
        lostRe[tile * TERMS + term] = factor * lost.re();
        lostIm[tile * TERMS + term] = factor * lost.im();
      }
      products = clutter.polynomials.timesPlace(products);
      factor *= 2 * Math.PI / (term + 1);
    }
    return untouched.less(lostRe, lostIm);
  }

  private static Complex lost(Complex[] ofTiles, int tile, Complex[] products) {
    double re = 0;
    double im = 0;
    for (int k = 0; k < ofTiles.length / TILES; k++) {
      Complex own = ofTiles[k * TILES + tile];
      re += own.re() * products[k].re() - own.im() * products[k].im();
      im += own.re() * products[k].im() + own.im() * products[k].re();
    }
    return new Complex(re, im);
  }

  private static AxisResponse inFrequency(float[] energies, int carriers) {
    Series series = new Series();
    for (int tile = 0; tile < TILES; tile++) {
      int edge = GridEnergy.edge(tile, carriers);
      int width = GridEnergy.edge(tile + 1, carriers) - edge;
      int groups = Math.min(GROUPS, width);
      for (int group = 0; group < groups; group++) {
        double weight = 0;
        double moment = 0;
        for (int n = edge + group * width / groups; n < edge + (group + 1) * width / groups; n++) {
          weight += energies[n];
          moment += energies[n] * ((carriers - 1) / 2.0 - n);
        }
        series.add(tile, weight > 0 ? moment / weight / carriers : 0, weight);
      }
    }
    double[] nothing = new double[TILES * TERMS];
    return series.less(nothing, nothing);
  }
}
