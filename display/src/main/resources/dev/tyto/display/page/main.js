"use strict";

const POLL_MS = 100;
const RETRY_MS = 1000;
const LINGER_MS = 2000;
const POOR_LAG_SECONDS = 5;

const holdBox = byId("hold", HTMLInputElement);
const pauseButton = byId("pause", HTMLButtonElement);
/** @type {Track[]} */
let listedTracks = [];
/** @type {RangeDopplerMap} */
const rangeDoppler = new RangeDopplerMap(() => showTracks(listedTracks, rangeDoppler));
const bearings = new BearingPlot();
const histories = [
  new HistoryPlot("range-history", "Bistatic range (km)", (row, at) => row[at] / 1e3),
  new HistoryPlot("doppler-history", "Doppler (Hz)", (row, at) => row[at + 1]),
];

/**
 * @param {Frame} frame
 * @param {TrackReport | null | undefined} tracks which may be of a neighbouring CPI
 * @param {Row[]} rows
 * @returns {Picture}
 */
function pictureOf({ map, report }, tracks, rows) {
  const seconds = tracks ? (Date.parse(report.time) - Date.parse(tracks.time)) / 1e3 : 0;
  const near = tracks && Math.abs(seconds) < SILENT_SECONDS ? tracks.tracks : [];
  const moved = near.map((track) => ({
    ...track,
    rangeM: track.rangeM + seconds * (track.rangeRateMps + (seconds * track.accelerationMps2) / 2),
    dopplerHz: track.dopplerHz - (seconds * track.accelerationMps2 * map.frequencyHz) / LIGHT_MPS,
  }));
  return { map, report, tracks: moved, rows };
}

/** @param {Picture | null} picture */
function showPicture(picture) {
  bearings.show(picture);
  rangeDoppler.show(picture);
}

/** The page as a server feeds it. It asks again only when it has drawn, so it cannot fall behind. */
class LivePage {
  constructor() {
    byId("to-map", HTMLAnchorElement).hidden = false;
    byId("to-aim", HTMLAnchorElement).hidden = false;
    this.picker = byId("receiver", HTMLSelectElement);
    this.receiver = new URLSearchParams(location.search).get("receiver");
    /** @type {View | null} */
    this.view = null;
    /** @type {Frame | null} */
    this.frame = null;
    /** @type {Row[]} */
    this.rows = [];
    this.paused = false;
    this.trouble = { problem: "", atMs: 0 };
    /** Counts the user's choices, so that an answer to an earlier one is dropped. */
    this.choice = 0;
    this.picker.onchange = () => {
      this.receiver = this.picker.value;
      history.replaceState(null, "", `?${new URLSearchParams({ receiver: this.receiver })}`);
      rangeDoppler.reset();
      this.startAfresh();
    };
    holdBox.onchange = () => this.startAfresh();
    pauseButton.onclick = () => this.pause(!this.paused);
  }

  /** @param {boolean} paused */
  pause(paused) {
    this.paused = paused;
    pauseButton.setAttribute("aria-pressed", String(paused));
    const shown = this.frame?.report ?? this.view?.report ?? null;
    if (paused) showState({ word: "Paused", problem: "", good: false }, shown);
  }

  startAfresh() {
    this.choice++;
    this.view = null;
    this.pause(false);
  }

  async poll() {
    const choice = this.choice;
    const wanted = !this.paused && !document.hidden;
    const news = wanted ? await this.ask() : null;
    setTimeout(() => void this.poll(), wanted && !news ? RETRY_MS : POLL_MS);
    if (!wanted || this.paused || choice !== this.choice) return;
    if (news) {
      this.take(news);
    } else {
      showState(OFFLINE, this.view?.report ?? null);
      rangeDoppler.element.classList.add("stale");
    }
  }

  /** @returns {Promise<News | null>} */
  async ask() {
    const query = new URLSearchParams();
    if (this.receiver !== null) query.set("receiver", this.receiver);
    if (holdBox.checked) query.set("hold", "");
    if (this.view) {
      query.set("epoch", this.view.epoch);
      query.set("frames", String(this.view.frames));
      query.set("moments", String(this.view.moments));
    }
    return askFor(`news?${query}`);
  }

  /** @param {News} news */
  take(news) {
    const view = news.view;
    const fresh = !view || view.epoch !== this.view?.epoch;
    const tracksMoved = view?.tracks?.time !== this.view?.tracks?.time;
    if (view) this.receiver = news.receiver;
    this.view = view;
    this.frame = view?.frame ?? (fresh ? null : this.frame);
    const rows = [...(fresh ? [] : this.rows), ...(view?.rows ?? [])];
    this.rows = rows.slice(Math.max(0, rows.length - (view?.keptRows ?? 0)));

    const names = this.receiver === null ? news.receivers : [...new Set([...news.receivers, this.receiver])];
    offer(this.picker, names, news.receiver);
    document.title = view ? `${news.receiver} · Tyto` : "Tyto";
    const state = liveState(news);
    if (fresh || state.problem) this.trouble = { problem: state.problem, atMs: performance.now() };
    // Kept for a while, or a lock that comes and goes would make the page jump.
    const lingering = performance.now() - this.trouble.atMs < LINGER_MS ? this.trouble.problem : "";
    const lag = view?.lagSeconds ?? null;
    showState({ ...state, problem: lingering }, view?.report ?? null);
    showHealth(view?.report ?? null, view?.totals ?? null, [
      ["Lag behind the air", duration(lag), (lag ?? 0) > POOR_LAG_SECONDS],
      ["Rejected records", fixed(news.rejectCount, 0), news.rejectCount > 0],
    ]);
    showRejects(news.rejects);
    const named = new Map(view?.trackNames.map((name) => [name.track, name.callsign || name.icao]));
    listedTracks = view?.tracks?.tracks.map((track) => ({ ...track, name: named.get(track.id) })) ?? [];
    showTracks(listedTracks, rangeDoppler);
    rangeDoppler.element.classList.toggle("stale", !state.good && this.frame !== null);
    if (fresh || view.frame || tracksMoved) {
      showPicture(this.frame && pictureOf(this.frame, view?.tracks, this.rows));
    }
    if (fresh || view.rows.length > 0) histories.forEach((plot) => plot.show(this.rows, true, null));
  }
}

/**
 * @param {Recording} recording
 * @returns {State}
 */
function recordedState({ report, totals, trouble, finding }) {
  if (!report) return { word: "No data", problem: "The recording is too short for one CPI.", good: false };
  const all = d3.sum(Object.values(totals.cpis));
  if (finding) {
    const problem = `${totals.troubled} of ${all} CPIs have trouble. The first: ${troubleText(finding)}`;
    return { word: "Trouble", problem, good: false };
  }
  if (totals.cpis.ok === 0 || totals.cpis.ok === all) return stateOf(report);
  const problem = `${all - totals.cpis.ok} of ${all} CPIs were not searched. The first: ${trouble}`;
  return { word: "Partly locked", problem, good: false };
}

/** @param {Recording} recording */
function showRecording(recording) {
  const slider = byId("frame", HTMLInputElement);
  const last = Math.max(0, recording.frames.length - 1);
  Object.assign(slider, { max: String(last), value: String(last), hidden: last === 0 });
  pauseButton.hidden = true;
  document.title = `${recording.title} · Tyto`;
  d3.select("h1").append("span").attr("class", "quiet").text(` ${recording.title}`);
  d3.select("#tracks-title").text("Tracks, as last seen");
  if (recording.rowStride > 1) d3.selectAll(".thinned").text(`one CPI in ${recording.rowStride}`);
  listedTracks = recording.tracks;
  const draw = () => {
    const frame = recording.frames.at(Number(slider.value));
    const report = frame?.report ?? recording.report;
    const map = holdBox.checked ? recording.hold : frame?.map;
    showState(recordedState(recording), report);
    showHealth(report, recording.totals, [["CPI shown", fixed(report?.cpi, 0)]]);
    showTracks(listedTracks, rangeDoppler);
    showPicture(frame && map ? pictureOf({ ...frame, map }, frame.tracks, recording.rows) : null);
    histories.forEach((plot) => plot.show(recording.rows, false, report && Date.parse(report.time)));
  };
  // A track that has ended, or not yet begun, is followed at the last frame that has it.
  rangeDoppler.onFollow = () => {
    const present = recording.frames.map((frame) =>
      frame.tracks?.tracks.some((track) => track.id === rangeDoppler.followed));
    if (!present[Number(slider.value)] && present.includes(true)) slider.value = String(present.lastIndexOf(true));
    draw();
  };
  slider.oninput = draw;
  holdBox.onchange = draw;
  draw();
}

byId("zoom-in", HTMLButtonElement).onclick = () => rangeDoppler.zoom(2);
byId("zoom-out", HTMLButtonElement).onclick = () => rangeDoppler.zoom(0.5);
byId("zoom-reset", HTMLButtonElement).onclick = () => rangeDoppler.reset();
byId("marks", HTMLInputElement).onchange = () => rangeDoppler.draw();
byId("scale", HTMLSelectElement).onchange = () => [rangeDoppler, bearings, ...histories].forEach((plot) => plot.draw());

/** @type {Recording | null} */
const embedded = JSON.parse(byId("recording", HTMLScriptElement).text);
if (embedded) showRecording(embedded);
else void new LivePage().poll();
