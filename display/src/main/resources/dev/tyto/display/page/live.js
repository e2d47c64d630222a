/* exported askFor, offer, liveState, OFFLINE */
"use strict";

const PATIENCE_MS = 15000;
/** A receiver is silent after this long, or three CPIs if that is longer. */
const SILENT_SECONDS = 8;

/** @type {State} */
const OFFLINE = { word: "Offline", problem: "The display's server does not answer. This page keeps trying.", good: false };

/**
 * The server's answer, or null if it gives none.
 * @template T
 * @param {string} address
 * @returns {Promise<T | null>}
 */
async function askFor(address) {
  try {
    const answer = await fetch(address, { signal: AbortSignal.timeout(PATIENCE_MS) });
    return answer.ok ? await answer.json() : null;
  } catch {
    return null;
  }
}

/**
 * Fills a menu, unless it has these names already: an open one closes when it is filled.
 * @param {HTMLSelectElement} picker
 * @param {string[]} names
 * @param {string} chosen
 */
function offer(picker, names, chosen) {
  if (JSON.stringify(names) === JSON.stringify([...picker.options].map((option) => option.value))) return;
  picker.replaceChildren(...names.map((name) => new Option(name, name)));
  picker.value = chosen;
  picker.hidden = names.length === 0;
}

/**
 * @param {News} news
 * @returns {State}
 */
function liveState({ problem, receivers, receiver, rejects, unreadable, view }) {
  if (problem) return { word: "No topics", problem, good: false };
  if (!view?.report) {
    const who = receivers.length > 0 ? `The receiver “${receiver}” has not reported.` : "No receiver has reported yet.";
    let advice = "Start one with tyto send INPUT --receiver NAME, and check that the job is running.";
    if (rejects.length > 0) advice = `The job is rejecting records: ${rejects[0].reason}`;
    if (unreadable > 0) advice = "The topics hold records that this display cannot read. Is the job a later release?";
    return { word: "No data", problem: `${who} ${advice}`, good: false };
  }
  if (view.silentSeconds > Math.max(SILENT_SECONDS, 3 * cpiSeconds(view.report))) {
    const since = `No report for ${duration(view.silentSeconds)}`;
    return { word: "Silent", problem: `${since}: the sender or the job has stopped.`, good: false };
  }
  return stateOf(view.report);
}
