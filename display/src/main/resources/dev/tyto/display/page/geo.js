"use strict";

const MAP_POLL_MS = 500;
const NETWORK_SILENT_SECONDS = 15;
/** 95% of a level error lies within this many deviations. */
const SIGMAS_95 = 2.448;
const BAR_PIXELS = 40;

/**
 * The longer half-axis of the 95% ellipse.
 * @param {number[]} covariance
 * @returns {number}
 */
function errorM([east, both, , , north]) {
  return SIGMAS_95 * Math.sqrt((east + north) / 2 + Math.hypot((east - north) / 2, both));
}

/**
 * @param {Sightings[]} steps
 * @returns {number}
 */
function percentSeen(steps) {
  return (100 * d3.sum(steps, (step) => step.seen)) / d3.sum(steps, (step) => step.chances);
}

/**
 * @param {MapNews | null} news
 * @returns {State}
 */
function mapState(news) {
  if (!news) return OFFLINE;
  const { problem, siteProblems, view } = news;
  if (problem) return { word: "No topics", problem, good: false };
  if (!view) {
    const advice = "No receiver with sites has reported yet. Give each its rx- and tx-latitude and -longitude in the config file.";
    return { word: "No data", problem: siteProblems[0] ?? advice, good: false };
  }
  if (view.silentSeconds > NETWORK_SILENT_SECONDS) {
    const since = `No report for ${duration(view.silentSeconds)}`;
    return { word: "Silent", problem: `${since}: the senders or the job have stopped.`, good: false };
  }
  return { word: `${view.aircraft.length} aircraft`, problem: siteProblems[0] ?? "", good: true };
}

/**
 * Fills a table whose rows can be picked. Every cell is text.
 * @param {string} id
 * @param {TableRow[]} rows
 */
function fillTable(id, rows) {
  d3.select(`#${id}`)
    .selectAll("tr")
    .data(rows, (row) => /** @type {TableRow} */ (row).key)
    .join("tr")
    .attr("tabindex", 0)
    .classed("followed", (row) => row.picked)
    .on("click", (_, row) => row.pick())
    .on("keydown", (event, row) => void (event.key === "Enter" && row.pick()))
    .selectAll("td")
    .data((row) => row.cells)
    .join("td")
    .text((cell) => cell);
}

/**
 * @param {string} id
 * @param {Sightings[]} steps
 * @param {number} unit
 */
function fillBars(id, steps, unit) {
  const bars = d3
    .select(`#${id}`)
    .selectAll("div")
    .data(steps)
    .join((enter) => enter.append("div").call((div) => [div.append("b"), div.append("i"), div.append("span")]));
  bars.select("b").text((step) => fixed(percentSeen([step]), 0));
  bars.select("i").style("height", (step) => `${(BAR_PIXELS * step.seen) / step.chances}px`);
  bars.select("span").attr("class", "quiet").text((step) => fixed(step.from / unit, 0));
}

/** The map's page. It asks again only when it has drawn, so it cannot fall behind. */
class MapPage {
  constructor() {
    this.picker = byId("network", HTMLSelectElement);
    this.network = new URLSearchParams(location.search).get("network");
    /** @type {number | null} */
    this.selected = null;
    this.receiver = "";
    this.chart = new Chart(JSON.parse(byId("tiles", HTMLScriptElement).text), (id) => this.pick(id));
    this.picker.onchange = () => {
      this.network = this.picker.value;
      history.replaceState(null, "", `?${new URLSearchParams({ network: this.network })}`);
      this.selected = null;
      this.chart.untouched = true;
    };
  }

  /** @param {number} id */
  pick(id) {
    this.selected = this.selected === id ? null : id;
  }

  async poll() {
    try {
      if (!document.hidden) this.show(await this.ask());
    } finally {
      setTimeout(() => void this.poll(), MAP_POLL_MS);
    }
  }

  /** @returns {Promise<MapNews | null>} */
  async ask() {
    const query = new URLSearchParams();
    if (this.network !== null) query.set("network", this.network);
    if (this.selected !== null) query.set("selected", String(this.selected));
    return askFor(`map-news?${query}`);
  }

  /** @param {MapNews | null} news */
  show(news) {
    const state = mapState(news);
    const view = news?.view ?? null;
    d3.select("#state").text(state.word).classed("good", state.good);
    const banner = byId("problem", HTMLParagraphElement);
    banner.hidden = state.problem === "";
    if (banner.textContent !== state.problem) banner.textContent = state.problem;
    d3.select("#clock").text(view ? utc(view.report.time) : "");
    offer(this.picker, news?.networks ?? [], view?.report.network ?? "");
    this.picker.hidden = this.picker.length < (view ? 2 : 1);
    this.chart.show(view, this.selected);
    this.listAircraft(view?.aircraft.map((each) => each.position) ?? []);
    this.listReceivers(view?.report.receivers ?? []);
  }

  /** @param {AircraftPosition[]} positions */
  listAircraft(positions) {
    fillTable("aircraft", positions.map((position) => ({
      key: String(position.id),
      picked: position.id === this.selected,
      pick: () => this.pick(position.id),
      cells: [
        aircraftName(position),
        position.heightMeasured ? fixed(position.altitudeM, 0) : "assumed",
        fixed(Math.hypot(position.eastMps, position.northMps), 0),
        fixed(trackDeg(position), 0),
        fixed(errorM(position.covarianceM2), 0),
        String(position.pairs.length),
      ],
    })));
  }

  /** @param {ReceiverState[]} receivers */
  listReceivers(receivers) {
    const picked = receivers.find((each) => each.receiver === this.receiver) ?? receivers.at(0);
    fillTable("receivers", receivers.map((state) => ({
      key: state.receiver,
      picked: state === picked && state.score !== null,
      pick: () => (this.receiver = state.receiver),
      cells: [
        state.receiver,
        String(state.holding),
        signed(state.rangeOffsetM, 0),
        signed(state.clockOffsetSeconds, 2),
        fixed(state.unusedReports, 0),
        fixed(state.score && percentSeen(state.score.byRange), 0),
        fixed(state.score?.rangeRmsM, 0),
        fixed(state.score?.rateRmsMps, 1),
      ],
    })));
    byId("coverage", HTMLDivElement).hidden = !picked?.score;
    d3.select("#coverage-title").text(`Percent of ADS-B's aircraft that ${picked?.receiver} sees`);
    fillBars("by-range", picked?.score?.byRange ?? [], 1000);
    fillBars("by-bearing", picked?.score?.byBearing ?? [], 1);
  }
}

void new MapPage().poll();
