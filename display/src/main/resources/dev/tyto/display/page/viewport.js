/* exported Viewport */
"use strict";

/**
 * The part of the map that is in view. The axes hold very different numbers of resolution cells,
 * so each zooms at its own pace: all of both at depth 0, and one cell of each at depth 1.
 */
class Viewport {
  constructor() {
    this.depth = 0;
    /** Range in km, then Doppler in Hz. */
    this.axes = [0, 1].map(() => ({ low: 0, high: 1, cell: 1, centre: 0.5 }));
  }

  /**
   * @param {MapImage} map
   * @param {SignalQuality | null} quality
   */
  fit(map, quality) {
    const [range, doppler] = this.axes;
    range.low = (map.firstRangeM - map.rangeStepM / 2) / 1e3;
    range.high = range.low + (map.rangeBins * map.rangeStepM) / 1e3;
    range.cell = (quality?.rangeCellM || map.rangeStepM) / 1e3;
    doppler.low = map.firstDopplerHz - map.dopplerStepHz / 2;
    doppler.high = doppler.low + map.dopplerBins * map.dopplerStepHz;
    doppler.cell = ((quality?.rateCellMps ?? 0) * map.frequencyHz) / LIGHT_MPS || map.dopplerStepHz;
  }

  /**
   * @param {number} axis
   * @returns {[number, number]} the ends of what is in view
   */
  domain(axis) {
    const { low, high, centre } = this.axes[axis];
    const span = (high - low) / this.cells(axis) ** this.depth;
    const start = Math.max(low, Math.min(high - span, centre - span / 2));
    return [start, start + span];
  }

  /**
   * Magnifies the view, and carries the point at one place to another. Places run from 0 to 1.
   * @param {number} factor
   * @param {number[]} from
   * @param {number[]} to
   */
  move(factor, from, to) {
    const held = from.map((share, axis) => d3.interpolateNumber(...this.domain(axis))(share));
    const deepest = Math.log(Math.max(this.cells(0), this.cells(1)));
    this.depth = Math.max(0, Math.min(1, this.depth + Math.log(factor) / deepest));
    this.axes.forEach((each, axis) => {
      const [start, end] = this.domain(axis);
      each.centre = held[axis] + (0.5 - to[axis]) * (end - start);
    });
  }

  /**
   * @param {number} rangeKm
   * @param {number} dopplerHz
   */
  centreOn(rangeKm, dopplerHz) {
    this.axes[0].centre = rangeKm;
    this.axes[1].centre = dopplerHz;
  }

  /**
   * Zooms in, if need be, until neither axis shows more than so many cells.
   * @param {number} cells
   */
  closeIn(cells) {
    const depths = [0, 1].map((axis) => 1 - Math.log(cells) / Math.log(this.cells(axis)));
    this.depth = Math.max(this.depth, ...depths);
  }

  /**
   * @param {number} axis
   * @returns {number}
   */
  cells(axis) {
    const { low, high, cell } = this.axes[axis];
    return Math.max(2, (high - low) / cell);
  }
}
