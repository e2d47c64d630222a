/* exported HistoryPlot */
"use strict";

/** The live plots start this wide, so that the first detections do not race across them. */
const MIN_LIVE_SPAN_MS = 30000;

/** Detections against time, coloured by SNR, with a band wherever the radar could not look. */
class HistoryPlot {
  /**
   * @param {string} id
   * @param {string} label
   * @param {(row: Row, at: number) => number} value of the detection that starts there in the row
   */
  constructor(id, label, value) {
    const layout = { x: "Time (UTC)", y: label, right: 14 };
    this.plot = new Plot(byId(id, HTMLDivElement), layout, () => this.draw());
    this.value = value;
    /** @type {Row[]} */
    this.rows = [];
    /** @type {number | null} */
    this.cursorMs = null;
    this.live = true;
  }

  /**
   * @param {Row[]} rows
   * @param {boolean} live
   * @param {number | null} cursorMs the time to mark
   */
  show(rows, live, cursorMs) {
    Object.assign(this, { rows, live, cursorMs });
    this.draw();
  }

  draw() {
    const { plot, rows } = this;
    const context = plot.context;
    plot.begin();
    const points = rows.flatMap((row) =>
      d3.range(2, row.length, ROW_STEP).map((at) => [row[0], this.value(row, at), row[at + 2]]));
    if (rows.length > 0) {
      const [first = 0, last = 0] = d3.extent(rows, (row) => row[0]);
      const span = Math.max(last - first, this.live ? MIN_LIVE_SPAN_MS : 1);
      const x = d3.scaleUtc([last - span, last], [4, plot.width - 4]);
      const [low = 0, high = 0] = d3.extent(points, (point) => point[1]);
      const pad = Math.max((high - low) * 0.06, 0.1);
      const y = d3.scaleLinear([low - pad, high + pad], [plot.height, 0]);
      const format = d3.utcFormat(span < 5000 ? "%M:%S.%L" : "%H:%M:%S");
      plot.axes(x, y, (time) => format(new Date(Number(time))));
      context.fillStyle = "#4a3712";
      rows.forEach((row, i) => {
        const from = x(i > 0 ? rows[i - 1][0] : row[0] - 1);
        if (!row[1]) context.fillRect(from, 0, x(row[0]) - from + 1, plot.height);
      });
      context.fillStyle = "#9aa5b4";
      if (this.cursorMs !== null) context.fillRect(x(this.cursorMs), 0, 1, plot.height);
      const topDb = Number(byId("scale", HTMLSelectElement).value);
      const size = rows.length < 40 ? 4 : 2;
      for (const [time, value, snrDb] of points) {
        // The darkest colours would vanish against the background.
        context.fillStyle = d3.interpolateViridis(Math.max(0.3, snrDb / topDb));
        context.fillRect(x(time) - size / 2, y(value) - size / 2, size, size);
      }
    }
    if (points.length === 0) plot.say("No detections");
  }
}
