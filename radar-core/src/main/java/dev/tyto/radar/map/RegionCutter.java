package dev.tyto.radar.map;

import dev.tyto.radar.estimate.AxisResponse;
import dev.tyto.radar.estimate.Region;
import dev.tyto.radar.signal.Complex;
import dev.tyto.radar.signal.Row;
import dev.tyto.radar.signal.Workspace;
import java.util.ArrayList;
import java.util.List;

/** Sums a grid into the tiles of a region round a spot. */
public final class RegionCutter {
  /** On each axis. Six keep 97% of the information on an echo's position. */
  static final int TILES = 6;

  private final CellGrid grid;
  private final SlowClutter clutter;
  private final DelayProfiles profiles;
  private final Weights weights;
  private final TileResponses responses;
  private final Row turns;
  private final List<Row> tiles = new ArrayList<>();

  RegionCutter(
      CellGrid grid,
      Weights weights,
      SlowClutter clutter,
      DelayProfiles profiles,
      Workspace space) {
    this.grid = grid;
    this.weights = weights;
    this.clutter = clutter;
    this.profiles = profiles;
    responses = new TileResponses(grid, weights, clutter, space);
    turns = space.unclearedRow(grid.blocks().size());
    for (int i = 0; i < TILES; i++) {
      tiles.add(space.unclearedRow(TILES));
    }
  }

  /** A region's amplitudes over the grid's, where the map has this noise. */
  double amplitudeScale(double mapNoise) {
    return weights.total / (TILES * Math.sqrt(mapNoise));
  }

  /** The region round a spot: what the grid held there when the map was last formed. */
  Region cut(Spot spot, double mapNoise) {
    for (int m = 0; m < grid.blocks().size(); m++) {
      turns.set(m, Complex.turn(spot.x() * grid.place(m)));
    }
    tiles.forEach(Row::clear);
    profiles.sumTiles(spot, turns, weights.tileOfBlock, tiles);
    double[] re = new double[TILES * TILES];
    double[] im = new double[TILES * TILES];
    double[] symbols = new double[TILES * TILES];
    for (int cell = 0; cell < symbols.length; cell++) {
      double scale =
          weights.ofTile[cell] > 0
              ? Math.sqrt(weights.total / (weights.ofTile[cell] * mapNoise))
              : 0;
      re[cell] = scale * tiles.get(cell % TILES).re[cell / TILES];
      im[cell] = scale * tiles.get(cell % TILES).im[cell / TILES];
      symbols[cell] = TILES * Math.sqrt(weights.ofTile[cell] / weights.total);
    }
    return new Region(
        spot.x() * grid.dopplerCellHz(),
        spot.y() * grid.delayCellSeconds(),
        grid.dopplerCellHz(),
        grid.delayCellSeconds(),
        TILES,
        TILES,
        re,
        im,
        symbols,
        responses.time(turns),
        responses.frequency,
        AxisResponse.VALID_CELLS - 0.1,
        clutter.staticCells());
  }
}
