/* exported BearingPlot */
"use strict";

const COMPASS = ["N", "E", "S", "W", "N"];

/** Detections' range against bearing, with their trails. It is shown only for an array. */
class BearingPlot {
  constructor() {
    const layout = { x: "Bearing (degrees from true north)", y: "Bistatic range (km)", right: 16 };
    this.plot = new Plot(byId("bearings", HTMLDivElement), layout, () => this.draw());
    /** @type {Picture | null} */
    this.picture = null;
  }

  /** @param {Picture | null} picture */
  show(picture) {
    this.picture = picture;
    // An empty sky does not make the panel come and go, as long as the rows remember a bearing.
    const known = picture?.rows.some((row) => row.length > 2 && row[1 + ROW_STEP] >= 0) ?? false;
    byId("bearing-panel", HTMLElement).hidden = !known;
    d3.select("main").classed("array", known);
    if (known) this.draw();
  }

  draw() {
    const { plot, picture } = this;
    const context = plot.context;
    plot.begin();
    if (!picture) return;
    const { map, report, rows, tracks } = picture;
    const x = d3.scaleLinear([0, 360], [0, plot.width]);
    const y = d3.scaleLinear([0, (map.firstRangeM + map.rangeBins * map.rangeStepM) / 1e3], [plot.height, 0]);
    const quarters = d3.range(0, 361, 90);
    plot.axes(x, y, (degrees) => `${COMPASS[Number(degrees) / 90]} ${Number(degrees)}`, quarters);
    context.fillStyle = "#303743";
    quarters.slice(1, -1).forEach((degrees) => context.fillRect(x(degrees), 0, 1, plot.height));

    const nowMs = Date.parse(report.time);
    context.fillStyle = "#9aa5b4";
    for (const row of rows.filter(([timeMs]) => timeMs <= nowMs && nowMs - timeMs < TRAIL_MS)) {
      context.globalAlpha = 1 - (nowMs - row[0]) / TRAIL_MS;
      for (let at = 2; at < row.length; at += ROW_STEP) {
        if (row[at + 3] >= 0) context.fillRect(x(row[at + 3]) - 1, y(row[at] / 1e3) - 1, 2, 2);
      }
    }
    context.globalAlpha = 1;

    const topDb = Number(byId("scale", HTMLSelectElement).value);
    for (const { bearingDeg, bearingStdDeg, rangeM, snrDb } of report.detections) {
      if (bearingDeg === null) continue;
      const [left, top] = [x(bearingDeg), y(rangeM / 1e3)];
      const error = x(bearingStdDeg ?? 0);
      context.fillStyle = d3.interpolateViridis(Math.max(0.3, snrDb / topDb));
      context.fillRect(left - error, top - 0.5, 2 * error, 1);
      context.fillRect(left - 3, top - 3, 6, 6);
    }

    context.fillStyle = "#e4e8ee";
    context.font = "11px system-ui, sans-serif";
    for (const { bearingDeg, rangeM, id } of tracks) {
      if (bearingDeg === null) continue;
      const side = bearingDeg < 180 ? 1 : -1;
      context.textAlign = side > 0 ? "left" : "right";
      context.fillText(String(id), x(bearingDeg) + 6 * side, y(rangeM / 1e3) - 5);
    }
  }
}
