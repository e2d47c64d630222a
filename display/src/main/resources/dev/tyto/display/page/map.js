/* exported RangeDopplerMap */
"use strict";

/** The radius, in standard deviations, of the ellipse that holds 95% of a 2-D Gaussian. */
const ELLIPSE_SIGMAS = 2.448;
const LEVELS_PER_DB = 4;
const RING_PX = 8;
const TAP_PX = 24;
const TRAIL_MS = 30000;
/** How many resolution cells a tap on a target brings into view. */
const CLOSE_CELLS = 8;
const MAP_HINT = "Rings are detections, with 95% ellipses once you zoom in. Tap one to follow it.";

/** The map, with its detections and tracks, its colour bar, and the gestures that zoom it. */
class RangeDopplerMap {
  /** @param {() => void} onFollow called when another track, or none, is being followed */
  constructor(onFollow) {
    this.element = byId("map", HTMLDivElement);
    this.readout = byId("readout", HTMLParagraphElement);
    const layout = { x: "Bistatic range (km)", y: "Doppler (Hz), closing upwards", right: 54 };
    this.plot = new Plot(this.element, layout, () => this.draw());
    this.viewport = new Viewport();
    this.x = d3.scaleLinear();
    this.y = d3.scaleLinear();
    this.raster = document.createElement("canvas");
    this.bar = this.plot.svg.append("g");
    this.onFollow = onFollow;
    /** @type {Picture | null} */
    this.picture = null;
    this.levels = new Uint8Array();
    /** @type {number | null} */
    this.followed = null;
    this.listen();
  }

  /** @param {Picture | null} picture */
  show(picture) {
    if (picture && picture.map !== this.picture?.map) {
      const text = atob(picture.map.levels);
      this.levels = new Uint8Array(text.length);
      for (let i = 0; i < text.length; i++) this.levels[i] = text.charCodeAt(i);
      this.viewport.fit(picture.map, picture.report.quality);
    }
    this.picture = picture;
    this.draw();
  }

  /** @param {number | null} id a track to zoom to and keep in the middle, or none */
  follow(id) {
    this.followed = id;
    if (id !== null) this.viewport.closeIn(CLOSE_CELLS);
    this.onFollow();
    this.draw();
  }

  reset() {
    this.viewport.depth = 0;
    this.follow(null);
  }

  /** @param {number} factor */
  zoom(factor) {
    this.viewport.move(factor, [0.5, 0.5], [0.5, 0.5]);
    this.draw();
  }

  listen() {
    const canvas = this.plot.canvas;
    let last = d3.zoomIdentity;
    /** @type {(point: number[]) => number[]} */
    const place = ([x, y]) => [x / this.plot.width, 1 - y / this.plot.height];
    /** @type {d3.ZoomBehavior<HTMLCanvasElement, unknown>} */
    const gestures = d3.zoom();
    // One finger scrolls the page until the map is zoomed.
    gestures.filter((event) => !event.button && (event.touches?.length !== 1 || this.viewport.depth > 0));
    gestures.on("zoom", (/** @type {d3.D3ZoomEvent<HTMLCanvasElement, unknown>} */ event) => {
      const source = event.sourceEvent;
      const to = source ? d3.pointer(source.touches?.[0] ?? source, canvas) : null;
      if (to) {
        const factor = event.transform.k / last.k;
        this.viewport.move(factor, place(last.apply(event.transform.invert(to))), place(to));
        if (factor === 1) this.follow(null);
        else this.draw();
      }
      last = event.transform;
    });
    d3.select(canvas)
      .call(gestures)
      .on("dblclick.zoom", null)
      .on("click", (event) => this.tap(d3.pointer(event)))
      .on("pointermove", (event) => this.describe(d3.pointer(event)))
      .on("mouseleave", () => (this.readout.textContent = MAP_HINT));
    this.readout.textContent = MAP_HINT;
  }

  /**
   * @template {{rangeM: number, dopplerHz: number}} T
   * @param {T[]} targets
   * @param {number[]} point
   * @returns {T | undefined} the nearest, if a finger there would have meant it
   */
  nearest(targets, [x, y]) {
    /** @type {(target: T) => number} */
    const distance = (t) => Math.hypot(this.x(t.rangeM / 1e3) - x, this.y(t.dopplerHz) - y);
    return d3.least(targets.filter((target) => distance(target) < TAP_PX), distance);
  }

  /** @param {number[]} point */
  tap(point) {
    const track = this.nearest(this.picture?.tracks ?? [], point);
    const echo = this.nearest(this.picture?.report.detections ?? [], point);
    if (echo) {
      this.viewport.centreOn(echo.rangeM / 1e3, echo.dopplerHz);
      this.viewport.closeIn(CLOSE_CELLS);
    }
    if (echo || track) this.follow(track?.id ?? null);
  }

  /** @param {number[]} point */
  describe(point) {
    if (!this.picture) return;
    const { map, report } = this.picture;
    const echo = this.nearest(report.detections, point);
    const [km, hz] = [this.x.invert(point[0]), this.y.invert(point[1])];
    const column = Math.round((km * 1e3 - map.firstRangeM) / map.rangeStepM);
    const row = Math.round((hz - map.firstDopplerHz) / map.dopplerStepHz);
    const db = this.levels[row * map.rangeBins + column] / LEVELS_PER_DB;
    this.readout.textContent = echo
      ? `Detection: ${fixed(echo.rangeM, 1)} ± ${fixed(echo.rangeStdM, 1, "m")}, ` +
        `${signed(echo.rangeRateMps, 2)} ± ${fixed(echo.rangeRateStdMps, 2, "m/s")}, ` +
        `${signed(echo.dopplerHz, 1)} Hz, SNR ${fixed(echo.snrDb, 1, "dB")}` +
        (echo.bearingDeg === null ? "" : `, bearing ${fixed(echo.bearingDeg, 1)} ± ${fixed(echo.bearingStdDeg, 1)}°`)
      : `${fixed(km, 3, "km")}, ${signed(hz, 1)} Hz: ${fixed(db, 1, "dB")}`;
  }

  draw() {
    const { plot, picture, viewport } = this;
    const topDb = Number(byId("scale", HTMLSelectElement).value);
    plot.begin();
    this.drawColourBar(topDb);
    this.element.classList.toggle("zoomed", viewport.depth > 0);
    if (!picture) {
      plot.say("No map yet");
      return;
    }
    const followed = picture.tracks.find((track) => track.id === this.followed);
    if (followed) viewport.centreOn(followed.rangeM / 1e3, followed.dopplerHz);
    this.x.domain(viewport.domain(0)).range([0, plot.width]);
    this.y.domain(viewport.domain(1)).range([plot.height, 0]);
    plot.axes(this.x, this.y);
    this.drawLevels(picture.map, topDb);
    if (byId("marks", HTMLInputElement).checked) {
      if (!byId("hold", HTMLInputElement).checked) this.drawTrails(picture);
      picture.report.detections.forEach((echo) => this.drawDetection(echo, picture.map));
      this.drawLabels(picture.tracks);
    }
  }

  /**
   * Each pixel takes the highest bin under it, so that a small screen loses no peak.
   * @param {MapImage} map
   * @param {number} topDb
   */
  drawLevels(map, topDb) {
    const { width, height, context } = this.plot;
    const colours = d3.range(256).map((level) => {
      const { r, g, b } = d3.rgb(d3.interpolateViridis(level / LEVELS_PER_DB / topDb));
      return new Uint32Array(Uint8Array.of(r, g, b, 255).buffer)[0];
    });
    /** @type {(edge: (pixel: number) => number, pixels: number, bins: number) => number[][]} */
    const binsUnder = (edge, pixels, bins) =>
      d3.range(pixels).map((pixel) => {
        const [low, high] = d3.sort([edge(pixel), edge(pixel + 1)]);
        const ends = high - low < 1 ? [(low + high) / 2, (low + high) / 2] : [low + 0.5, high - 0.5];
        return ends.map((end) => Math.max(0, Math.min(bins - 1, Math.round(end))));
      });
    const columns = binsUnder(
      (pixel) => (this.x.invert(pixel) * 1e3 - map.firstRangeM) / map.rangeStepM, width, map.rangeBins);
    const rows = binsUnder(
      (pixel) => (this.y.invert(pixel) - map.firstDopplerHz) / map.dopplerStepHz, height, map.dopplerBins);
    const image = new ImageData(width, height);
    const pixels = new Uint32Array(image.data.buffer);
    const levels = this.levels;
    let at = 0;
    for (const [firstRow, lastRow] of rows) {
      for (const column of columns) {
        let peak = 0;
        for (let row = firstRow; row <= lastRow; row++) {
          for (let bin = column[0]; bin <= column[1]; bin++) {
            peak = Math.max(peak, levels[row * map.rangeBins + bin]);
          }
        }
        pixels[at++] = colours[peak];
      }
    }
    Object.assign(this.raster, { width, height }).getContext("2d")?.putImageData(image, 0, 0);
    context.imageSmoothingEnabled = false;
    context.drawImage(this.raster, 0, 0);
  }

  /**
   * A ring from afar, and the error ellipse once that is large enough to see.
   * @param {Detection} echo
   * @param {MapImage} map
   */
  drawDetection(echo, map) {
    const context = this.plot.context;
    const [km, hz] = [echo.rangeM / 1e3, echo.dopplerHz];
    const [x, y] = [this.x(km), this.y(hz)];
    const stdHz = (echo.rangeRateStdMps * map.frequencyHz) / LIGHT_MPS;
    const across = this.x(km + (ELLIPSE_SIGMAS * echo.rangeStdM) / 1e3) - x;
    // A greater range rate is a lower Doppler.
    const down = this.y(hz - ELLIPSE_SIGMAS * stdHz) - y;
    const sizePx = Math.max(across, down);
    context.beginPath();
    if (sizePx > RING_PX / 4) {
      const lean = Math.acos(Math.max(-1, Math.min(1, echo.correlation)));
      for (const angle of d3.range(0, 2 * Math.PI, Math.PI / 24)) {
        context.lineTo(x + across * Math.cos(angle), y + down * Math.cos(angle + lean));
      }
      context.closePath();
    }
    if (sizePx < RING_PX / 2) {
      context.moveTo(x + RING_PX, y);
      context.arc(x, y, RING_PX, 0, 2 * Math.PI);
    }
    for (const [colour, width] of /** @type {const} */ ([["#000a", 3.5], ["#ff7b72", 1.5]])) {
      context.strokeStyle = colour;
      context.lineWidth = width;
      context.stroke();
    }
  }

  /**
   * Where the detections of the last seconds were, but not over the present echoes.
   * @param {Picture} picture
   */
  drawTrails({ report, rows }) {
    const context = this.plot.context;
    const nowMs = Date.parse(report.time);
    const rings = report.detections.map((echo) => [this.x(echo.rangeM / 1e3), this.y(echo.dopplerHz)]);
    context.fillStyle = "#ffb3ad";
    for (const row of rows) {
      const age = (nowMs - row[0]) / TRAIL_MS;
      if (age <= 0 || age >= 1) continue;
      context.globalAlpha = 0.8 * (1 - age);
      for (let at = 2; at < row.length; at += ROW_STEP) {
        const [x, y] = [this.x(row[at] / 1e3), this.y(row[at + 1])];
        if (!rings.some((ring) => Math.hypot(ring[0] - x, ring[1] - y) < RING_PX)) {
          context.fillRect(x - 1, y - 1, 2, 2);
        }
      }
    }
    context.globalAlpha = 1;
  }

  /**
   * Tracks that would hide each other's numbers share a label.
   * @param {Track[]} tracks
   */
  drawLabels(tracks) {
    /** @type {{x: number, y: number, ids: number[]}[]} */
    const labels = [];
    for (const track of tracks) {
      const [x, y] = [this.x(track.rangeM / 1e3), this.y(track.dopplerHz)];
      const near = labels.find((label) => Math.hypot(label.x - x, label.y - y) < 2 * RING_PX);
      if (near) near.ids.push(track.id);
      else labels.push({ x, y, ids: [track.id] });
    }
    const context = this.plot.context;
    Object.assign(context, { font: "bold 12px system-ui, sans-serif", lineWidth: 3 });
    Object.assign(context, { strokeStyle: "#000c", fillStyle: "#fff" });
    for (const { x, y, ids } of labels) {
      const side = x > this.plot.width - 40 ? -1 : 1;
      const [left, base] = [x + side * (RING_PX + 3), y < 20 ? y + 2 * RING_PX : y - RING_PX];
      context.textAlign = side > 0 ? "left" : "right";
      context.strokeText(ids.join(", "), left, base);
      context.fillText(ids.join(", "), left, base);
    }
  }

  /** @param {number} topDb */
  drawColourBar(topDb) {
    const { width, height } = this.plot;
    const steps = 64;
    const scale = d3.scaleLinear([0, topDb], [height, 0]);
    this.bar.attr("transform", `translate(${width + 16},0)`).selectAll("*").remove();
    this.bar
      .selectAll("rect")
      .data(d3.range(steps))
      .join("rect")
      .attr("x", -10)
      .attr("width", 10)
      .attr("y", (step) => height * (1 - (step + 1) / steps))
      .attr("height", height / steps + 0.5)
      .attr("fill", (step) => d3.interpolateViridis((step + 0.5) / steps));
    this.bar.append("g").call(d3.axisRight(scale).ticks(5).tickSize(3));
    this.bar
      .append("text")
      .attr("text-anchor", "middle")
      .attr("transform", `translate(35,${height / 2}) rotate(-90)`)
      .text("Over the noise (dB)");
  }
}
