import { ABSENT, count, counted } from "./format.js";
import { preference } from "./preferences.js";

const DAY = 86_400_000;
let rows = false;

/** For input without a time column, whose times are row numbers. */
export function countInRows() {
  rows = true;
}

export function timesAreRows() {
  return rows;
}

export function inUtc() {
  return preference("zone") !== "local";
}

/**
 * @param {number} time
 * @param {Intl.DateTimeFormatOptions} parts
 */
function spell(time, parts) {
  const date = new Date(time);
  if (Number.isNaN(date.getTime())) return ABSENT;
  return date.toLocaleString("en-GB", { ...parts, timeZone: inUtc() ? "UTC" : undefined });
}

/** @param {number} time */
function day(time) {
  const thisYear = spell(time, { year: "numeric" }) === spell(Date.now(), { year: "numeric" });
  return spell(time, { day: "numeric", month: "short", year: thisYear ? undefined : "numeric" });
}

/** @param {number} time */
function clock(time) {
  return spell(time, { timeStyle: "medium" });
}

/**
 * The time of day, with the date unless it is today's.
 * @param {number | null} time
 */
export function moment(time) {
  if (time === null) return ABSENT;
  if (rows) return `row ${count(time)}`;
  return day(time) === day(Date.now()) ? clock(time) : `${day(time)}, ${clock(time)}`;
}

/**
 * The same, without seconds where they are 0, and without the date if the page gives it elsewhere.
 * @param {number} time
 * @param {number | null} dated a time whose date the page shows
 */
export function brief(time, dated = null) {
  const sameDay = !rows && dated !== null && day(time) === day(dated);
  return (sameDay ? clock(time) : moment(time)).replace(/(\d\d:\d\d):00$/, "$1");
}

/**
 * @param {number} start
 * @param {number} end
 */
export function span(start, end) {
  if (rows) return `rows ${count(start)} – ${count(end)}`;
  return `${moment(start)} – ${day(start) === day(end) ? clock(end) : moment(end)}`;
}

/** @param {number} millis */
export function duration(millis) {
  if (rows) return counted(millis, "row");
  const seconds = Math.round(millis / 1000);
  if (seconds < 120) return `${seconds} s`;
  if (seconds < 7200) return `${Math.round(seconds / 60)} min`;
  if (seconds < 172_800) return `${Math.round(seconds / 3600)} h`;
  return `${count(Math.round(millis / DAY))} days`;
}

/**
 * A label on a time axis whose ticks are `step` apart.
 * @param {number} time
 * @param {number} step
 */
export function tickLabel(time, step) {
  if (rows) return count(time);
  if (step >= 28 * DAY) return spell(time, { month: "short", year: "numeric" });
  if (step >= DAY || clock(time) === "00:00:00") {
    return spell(time, { day: "numeric", month: "short" });
  }
  if (step >= 60_000) return spell(time, { timeStyle: "short" });
  if (step >= 1000) return clock(time);
  return spell(time, { minute: "2-digit", second: "2-digit", fractionalSecondDigits: 3 });
}
