/* exported showState, showHealth, showTracks, showRejects, stateOf, troubleText */
"use strict";

// Names and reasons are users' text: everything here goes into the page through text().

/** @type {Record<string, [string, string]>} */
const STATUS_WORDS = {
  ok: ["Locked", ""],
  "no-lock": ["No lock", ""],
  incomplete: ["Samples lost", "Samples are missing."],
  failed: ["Failed", "The radar could not process the signal."],
};

/** @type {Record<string, string>} */
const WAVEFORM_WORDS = { any: "raw reference", auto: "" };

const ORDINALS = ["first", "second", "third", "fourth", "fifth", "sixth", "seventh", "eighth"];

/** Below this, the reference explains almost nothing of the surveillance channel. */
const POOR_COHERENCE = 0.01;

/**
 * @param {number[]} places in the array, from 0
 * @returns {string}
 */
function missingElements(places) {
  if (places.length === 0) return "";
  const names = places.map((place) => ORDINALS[place]).join(" and ");
  return `No signal comes from the array's ${names} element. The others carry on.`;
}

/**
 * @param {Trouble} trouble
 * @returns {string}
 */
function troubleText({ kind, finding, advice }) {
  return `${kind.charAt(0).toUpperCase()}${kind.slice(1)}. ${finding} ${advice}`;
}

/**
 * @param {CpiReport} report
 * @returns {State}
 */
function stateOf(report) {
  const [word, sentence] = STATUS_WORDS[report.status] ?? STATUS_WORDS.failed;
  if (report.troubles.length > 0 && report.status !== "incomplete") {
    const problem = report.troubles.map(troubleText).join(" ");
    return { word: report.status === "ok" ? "Trouble" : word, problem, good: false };
  }
  if (report.status !== "ok") {
    const advice = report.status === "no-lock" ? " Run tyto inspect on a capture to learn more." : "";
    return { word, problem: `${sentence} ${report.reason}${advice}`.trim(), good: false };
  }
  const unrelated = report.quality !== null && report.quality.coherence < POOR_COHERENCE;
  const problem = unrelated
    ? "The two channels have almost nothing in common. Run tyto inspect on a capture to find out why."
    : missingElements(report.quality?.missingElements ?? []);
  return { word: report.waveform === "any" ? "Running" : word, problem, good: true };
}

/**
 * @param {State} state
 * @param {CpiReport | null} report
 */
function showState(state, report) {
  d3.select("#state").text(state.word).classed("good", state.good);
  const banner = byId("problem", HTMLParagraphElement);
  banner.hidden = state.problem === "";
  // A screen reader speaks the banner whenever it is written.
  if (banner.textContent !== state.problem) banner.textContent = state.problem;
  const signal = report && [
    `${d3.format(".3~f")(report.frequencyHz / 1e6)} MHz`,
    [WAVEFORM_WORDS[report.waveform] ?? report.waveform.toUpperCase(), report.mode].join(" ").trim(),
    `CPI\u00a0${d3.format(".2~r")(cpiSeconds(report))}\u00a0s`,
  ];
  d3.select("#signal").text(signal ? signal.filter(Boolean).join(" · ") : "");
  d3.select("#clock").text(report ? utc(report.time) : "");
}

/**
 * @param {CpiReport | null} report
 * @param {Totals | null} totals
 * @param {Tile[]} more
 */
function showHealth(report, totals, more) {
  const quality = report?.quality;
  const solver = report?.solver;
  const all = d3.sum(Object.values(totals?.cpis ?? {}));
  const ok = totals?.cpis.ok ?? 0;
  /** @type {Tile[]} */
  const tiles = [
    ["CPIs with lock", all ? `${fixed(ok, 0)} of ${fixed(all, 0)}` : "–", ok < 0.95 * all],
    ["Reference MER", fixed(quality?.referenceSnrDb, 1, "dB")],
    ["Clutter removed", fixed(quality?.clutterSuppressionDb, 1, "dB")],
    ["Coherence", fixed(quality?.coherence, 3), (quality?.coherence ?? 1) < POOR_COHERENCE],
    ["Lost samples", fixed(totals?.lostSamples, 0), (totals?.lostSamples ?? 0) > 0],
    ["CPIs with trouble", fixed(totals?.troubled, 0), (report?.troubles.length ?? 0) > 0],
    ["Detections", fixed(report?.detections.length, 0)],
    ["Iterations a region", fixed(solver && solver.iterations / solver.regions, 1)],
    ["Warm starts", solver?.regions ? `${solver.warmStarts} of ${solver.regions}` : "–"],
    ["Range cell", fixed(quality?.rangeCellM, 0, "m")],
    ["Rate cell", fixed(quality?.rateCellMps, 2, "m/s")],
    ...more,
  ];
  const cells = d3
    .select("#health")
    .selectAll("div")
    .data(tiles)
    .join((enter) => enter.append("div").call((div) => [div.append("dt"), div.append("dd")]));
  cells.select("dt").text((tile) => tile[0]);
  cells.select("dd").text((tile) => tile[1]).classed("bad", (tile) => tile[2] === true);
}

/**
 * @param {Track[]} tracks
 * @param {RangeDopplerMap} map
 */
function showTracks(tracks, map) {
  byId("no-tracks", HTMLParagraphElement).hidden = tracks.length > 0;
  /** @type {(track: Track) => void} */
  const toggle = (track) => (map.followed === track.id ? map.reset() : map.follow(track.id));
  d3.select("#tracks")
    .selectAll("tr")
    .data(tracks, (track) => /** @type {Track} */ (track).id)
    .join("tr")
    .attr("tabindex", 0)
    .attr("title", (track) => (track.coastSeconds > 0 ? `Unseen for ${duration(track.coastSeconds)}` : null))
    .classed("coasting", (track) => track.coastSeconds > 0)
    .classed("followed", (track) => track.id === map.followed)
    .on("click", (_, track) => toggle(track))
    .on("keydown", (event, track) => void (event.key === "Enter" && toggle(track)))
    .selectAll("td")
    .data((track) => [
      `${track.id} ${track.name ?? ""}`.trim(),
      fixed(track.rangeM / 1e3, 3),
      fixed(track.bearingDeg, 0),
      signed(track.rangeRateMps, 1),
      signed(track.dopplerHz, 1),
      signed(track.accelerationMps2, 1),
      fixed(track.snrDb, 0),
      fixed(track.ageSeconds, track.ageSeconds < 10 ? 1 : 0),
      fixed(track.bladeRateHz, 0),
    ])
    .join("td")
    .text((cell) => cell);
}

/** @param {Reject[]} rejects */
function showRejects(rejects) {
  byId("rejects-panel", HTMLElement).hidden = rejects.length === 0;
  d3.select("#rejects")
    .selectAll("li")
    .data(rejects)
    .join("li")
    .text((reject) => {
      const where = `${reject.topic}, partition ${reject.partition}, offset ${reject.offset}`;
      return `${utc(reject.time)} ${reject.receiver}: ${reject.reason} (${where})`;
    });
}
