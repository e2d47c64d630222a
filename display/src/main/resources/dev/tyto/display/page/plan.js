"use strict";

const MARGINS_DB = [0, 7, 17, 27];
const ERRORS_M = [3000, 1000, 300, 100, 30];

/** The page of tyto plan: contours of one kind of aircraft's SNR, or of its position's error. */
class PlanPage {
  /** @param {Plan} plan */
  constructor(plan) {
    this.plan = plan;
    this.chart = new Chart(plan.tiles, () => {});
    this.chart.drawSites(plan.receivers);
    const { south, west, north, east } = plan.grid;
    this.chart.map.fitBounds([[south, west], [north, east]], { animate: false });
    // The contours are opaque within their pane, so that each shows its own colour.
    Object.assign(this.chart.map.createPane("contours").style, { zIndex: "300", opacity: "0.7" });
    this.target = byId("target", HTMLSelectElement);
    this.layer = byId("layer", HTMLSelectElement);
    this.target.append(...plan.targets.map(({ name }) => new Option(name)));
    this.target.onchange = this.layer.onchange = () => this.draw();
    d3.select("#assumptions").selectAll("li").data(plan.assumptions).join("li").text((sentence) => sentence);
  }

  draw() {
    const { summary, snrDb, errorM } = this.plan.targets[this.target.selectedIndex];
    const ofSnr = this.layer.value === "snr";
    const steps = ofSnr
      ? MARGINS_DB.map((db) => db + this.plan.thresholdDb).map((db) => ({ least: db, label: `${db} dB` }))
      : ERRORS_M.map((m) => ({ least: -Math.log(m), label: fixed(m, 0, "m") }));
    const values = ofSnr ? snrDb : errorM.map((m) => -Math.log(Math.max(1, m)));
    /** @type {(step: number) => string} */
    const colour = (step) => d3.interpolateViridis(0.25 + (0.75 * step) / (steps.length - 1));
    const { south, west, north, east, points } = this.plan.grid;
    // A contour's coordinates are those of the cells' edges, and the grid's points are their middles.
    const latitude = d3.scaleLinear([0.5, points - 0.5], [south, north]);
    const longitude = d3.scaleLinear([0.5, points - 0.5], [west, east]);
    this.chart.shapes.clearLayers();
    steps.forEach(({ least }, step) => {
      const rings = d3.contours().size([points, points]).contour(values, least).coordinates.flat();
      if (rings.length === 0) return;
      const style = { pane: "contours", stroke: false, fillColor: colour(step), fillOpacity: 1, interactive: false };
      const outline = rings.map((ring) => ring.map(([x, y]) => L.latLng(latitude(y), longitude(x))));
      L.polygon(outline, { ...style, className: "contour" }).addTo(this.chart.shapes);
    });
    d3.select("#summary").text(summary);
    const legend = d3.select("#steps").text(ofSnr ? "SNR over " : "RMS error under ");
    steps.forEach(({ label }, step) => legend.append("b").style("color", colour(step)).text(`■ ${label}`));
  }
}

new PlanPage(JSON.parse(byId("data", HTMLScriptElement).text)).draw();
