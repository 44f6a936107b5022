// A key's unit is known only from the end of its name.

import { ABSENT, value } from "./format.js";
import { parseKey } from "./key-name.js";

/** @type {[RegExp, string][]} */
const SUFFIXES = [
  [/[_.](ns|nanos|nanoseconds)$/i, "ns"],
  [/[_.](us|micros|microseconds)$/i, "µs"],
  [/[_.](ms|millis|milliseconds)$/i, "ms"],
  [/[_.](secs?|seconds)$/i, "s"],
  [/[_.]bytes$/i, "B"],
  [/[_.](pct|percent)$/i, "%"],
  [/[_.]celsius$/i, "°C"],
  [/[_.]volts$/i, "V"],
  [/[_.]watts$/i, "W"],
];
const PREFIXES = ["", "k", "M", "G", "T", "P"];

/**
 * Empty if it is not known.
 * @param {string} key
 */
export function unitOf(key) {
  const { name } = parseKey(key);
  // What is counted per second is no time.
  if (/[_.]per[_.][a-z]+$/i.test(name)) return "";
  return SUFFIXES.find(([suffix]) => suffix.test(name))?.[1] ?? "";
}

/**
 * @param {number | null} number
 * @param {string} unit
 * @param {number} spread as `value` takes it
 */
export function measured(number, unit, spread = 0) {
  if (number === null) return ABSENT;
  if (unit === "B") {
    const power = Math.floor(Math.log10(Math.max(1, Math.abs(number))) / 3);
    const step = Math.min(PREFIXES.length - 1, power);
    return `${value(number / 1000 ** step, spread / 1000 ** step)}\u00a0${PREFIXES[step]}B`;
  }
  return value(number, spread) + (unit === "" || unit === "%" ? unit : `\u00a0${unit}`);
}

/**
 * Two measured figures, the first without its unit if the second has the same.
 * @param {string} first
 * @param {string} joint
 * @param {string} second
 */
export function withOneUnit(first, joint, second) {
  const unit = /\u00a0.*/.exec(second)?.[0] ?? "";
  const bare = first.endsWith(unit) ? first.slice(0, first.length - unit.length) : first;
  return `${bare} ${joint} ${second}`;
}
