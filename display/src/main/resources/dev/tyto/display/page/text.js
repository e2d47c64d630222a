/* exported byId, fixed, signed, duration, utc, cpiSeconds, LIGHT_MPS, ROW_STEP */
"use strict";

const LIGHT_MPS = 299792458;
/** How many numbers of a Row each detection takes. */
const ROW_STEP = 4;

/**
 * @template {HTMLElement} T
 * @param {string} id
 * @param {new () => T} kind
 * @returns {T}
 */
function byId(id, kind) {
  const element = document.getElementById(id);
  if (!(element instanceof kind)) throw new Error(`The page lacks #${id}.`);
  return element;
}

/**
 * A figure, or a dash if it is unknown.
 * @param {number | null | undefined} value
 * @param {number} digits
 * @param {string} [unit]
 * @returns {string}
 */
function fixed(value, digits, unit) {
  if (value === null || value === undefined || !Number.isFinite(value)) return "–";
  return d3.format(`,.${digits}f`)(value) + (unit ? ` ${unit}` : "");
}

/**
 * @param {number} value
 * @param {number} digits
 * @returns {string}
 */
function signed(value, digits) {
  return d3.format(`+.${digits}f`)(value);
}

/**
 * @param {number | null} seconds
 * @returns {string}
 */
function duration(seconds) {
  if (seconds === null) return "–";
  const size = Math.abs(seconds);
  if (size < 100) return fixed(seconds, size < 10 ? 1 : 0, "s");
  if (size < 6000) return fixed(seconds / 60, 0, "min");
  return size < 172800 ? fixed(seconds / 3600, 0, "h") : fixed(seconds / 86400, 0, "days");
}

/**
 * @param {string} time in ISO 8601
 * @returns {string}
 */
function utc(time) {
  return `${time.slice(0, 10)} ${time.slice(11, 23)} UTC`;
}

/**
 * @param {CpiReport} report
 * @returns {number}
 */
function cpiSeconds(report) {
  return report.sampleCount / report.sampleRateHz;
}
