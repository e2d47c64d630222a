package dev.tyto.radar.track;

import java.util.Arrays;

/**
 * Pairs rows with columns for the greatest total gain, by the Hungarian method with shortest
 * augmenting paths. A row or column may stay alone, and a pair without a positive gain never forms.
 */
final class Assignment {
  static final int NONE = -1;

  private final double[][] gains;
  private final int columns;
  private final double[] rowPrice;
  private final double[] columnPrice;
  private final int[] rowOf;

  private Assignment(double[][] gains, int columns) {
    this.gains = gains;
    this.columns = columns;
    rowPrice = new double[gains.length];
    // A spare column for each row, at no cost, stands for staying alone.
    columnPrice = new double[columns + gains.length];
    rowOf = new int[columnPrice.length];
    Arrays.fill(rowOf, NONE);
  }

  /** Each row's column, or {@link #NONE}. */
  static int[] best(double[][] gains, int columns) {
    Assignment assignment = new Assignment(gains, columns);
    for (int row = 0; row < gains.length; row++) {
      if (Arrays.stream(gains[row]).anyMatch(gain -> gain > 0)) {
        assignment.add(row);
      }
    }
    int[] columnOf = new int[gains.length];
    Arrays.fill(columnOf, NONE);
    for (int column = 0; column < columns; column++) {
      if (assignment.rowOf[column] != NONE) {
        columnOf[assignment.rowOf[column]] = column;
      }
    }
    return columnOf;
  }

  private double cost(int row, int column) {
    if (column >= columns) {
      return column - columns == row ? 0 : Double.POSITIVE_INFINITY;
    }
    return gains[row][column] > 0 ? -gains[row][column] : Double.POSITIVE_INFINITY;
  }

  /** Dijkstra's search from the new row to a free column, over costs less prices. */
  private void add(int newRow) {
    double[] distance = new double[rowOf.length];
    Arrays.fill(distance, Double.POSITIVE_INFINITY);
    int[] previous = new int[rowOf.length];
    boolean[] settled = new boolean[rowOf.length];
    int last = NONE;
    double reach = 0;
    for (int row = newRow; row != NONE; row = rowOf[last]) {
      int nearest = NONE;
      for (int column = 0; column < rowOf.length; column++) {
        if (settled[column]) {
          continue;
        }
        double path = reach + cost(row, column) - rowPrice[row] - columnPrice[column];
        if (path < distance[column]) {
          distance[column] = path;
          previous[column] = last;
        }
        if (nearest == NONE || distance[column] < distance[nearest]) {
          nearest = column;
        }
      }
      last = nearest;
      reach = distance[last];
      settled[last] = true;
    }
    rowPrice[newRow] += reach;
    for (int column = 0; column < rowOf.length; column++) {
      if (settled[column] && column != last) {
        rowPrice[rowOf[column]] += reach - distance[column];
        columnPrice[column] -= reach - distance[column];
      }
    }
    for (int column = last; column != NONE; column = previous[column]) {
      rowOf[column] = previous[column] == NONE ? newRow : rowOf[previous[column]];
    }
  }
}
