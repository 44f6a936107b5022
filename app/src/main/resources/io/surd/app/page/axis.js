// Charts draw positions from 0 to 1, so values of any size plot alike. The mapping is ChartAxis.java's.

import { value } from "./format.js";
import { measured } from "./units.js";

/** @typedef {{position: number, label: string}} Tick */

/** Ways to tick a decade, the finest first, each with its narrowest gap in decades. */
const SUBDIVISIONS = [
  { factors: [1, 1.5, 2, 3, 4, 5, 7], gap: 0.1 },
  { factors: [1, 1.5, 2, 3, 5, 7], gap: 0.15 },
  { factors: [1, 2, 5], gap: 0.3 },
  { factors: [1, 3], gap: 0.47 },
];

/** The room at each end of an axis that is made to fit, as a share of what it holds. */
const MARGIN = 0.06;

/** Keeps one figure next to zero from stretching a log axis over hundreds of decades. */
const LEAST_KNEE = 1e-6;

/**
 * @param {Axis} axis
 * @param {number} x
 */
function stretch(axis, x) {
  if (axis.scale === "linear") return x;
  return axis.knee > 0 ? Math.asinh(x / axis.knee) : Math.log(Math.max(x, Number.MIN_VALUE));
}

/**
 * The axis' length in its own units: values, or decades.
 * @param {Axis} axis
 */
export function length(axis) {
  const stretched = stretch(axis, axis.to) - stretch(axis, axis.from);
  return axis.scale === "linear" ? stretched : stretched / Math.LN10;
}

/**
 * @param {Axis} axis
 * @param {number} x
 */
export function positionOf(axis, x) {
  const from = stretch(axis, axis.from);
  return (stretch(axis, x) - from) / (stretch(axis, axis.to) - from);
}

/**
 * @param {Axis} axis
 * @param {number} position
 */
export function valueAt(axis, position) {
  const u = (1 - position) * stretch(axis, axis.from) + position * stretch(axis, axis.to);
  if (axis.scale === "linear") return u;
  return axis.knee > 0 ? axis.knee * Math.sinh(u) : Math.exp(u);
}

/**
 * At most `most` + 1 round numbers in a range.
 * @param {number} from
 * @param {number} to
 * @param {number} most
 */
export function roundNumbers(from, to, most) {
  const rough = (to - from) / Math.max(2, most);
  const decade = 10 ** Math.floor(Math.log10(rough));
  const step = decade * ([1, 2, 5].find((factor) => factor * decade >= rough) ?? 10);
  const first = Math.ceil(from / step);
  const amount = Math.floor(to / step + 1e-9) - first + 1;
  return Array.from({ length: amount < 100 ? amount : 0 }, (_, i) => (first + i) * step);
}

/**
 * @param {Axis} axis
 * @param {number[]} factors
 */
function decadeNumbers(axis, factors) {
  const smallest = Math.floor(Math.log10(axis.knee > 0 ? axis.knee : axis.from));
  const largest = Math.ceil(Math.log10(Math.max(-axis.from, axis.to)));
  const sizes = Array.from({ length: largest - smallest + 1 }, (_, i) => smallest + i)
    .flatMap((power) => factors.map((factor) => Number(`${factor}e${power}`)))
    .filter((size) => size >= axis.knee);
  return [0, ...sizes, ...sizes.map((size) => -size)].filter((x) => x >= axis.from && x <= axis.to);
}

/**
 * @param {number} x
 * @param {number} spread
 * @param {string} unit
 */
function short(x, spread, unit) {
  if (unit) return measured(x, unit, spread);
  const size = Math.abs(x);
  if (size < 1e4 || size >= 1e9 || spread < size / 20) return value(x, spread);
  return size < 1e6 ? `${value(x / 1e3)}k` : `${value(x / 1e6)}M`;
}

/**
 * Round values, no closer together than `room`, a share of the axis.
 * @param {Axis} axis
 * @param {number} room
 * @param {string} unit
 * @returns {Tick[]}
 */
export function ticks(axis, room, unit = "") {
  const decades = axis.scale === "log" ? length(axis) : 0;
  const numbers =
    decades > 0.6
      ? decadeNumbers(axis, SUBDIVISIONS.find(({ gap }) => decades * room < gap)?.factors ?? [1])
      : roundNumbers(axis.from, axis.to, Math.floor(1.3 / room));
  /** @type {Tick[]} */
  const chosen = [];
  for (const x of numbers) {
    const position = positionOf(axis, x);
    if (chosen.every((tick) => Math.abs(tick.position - position) >= 0.7 * room)) {
      chosen.push({ position, label: short(x, axis.to - axis.from, unit) });
    }
  }
  return chosen.sort((a, b) => a.position - b.position);
}

/**
 * An axis with room for all of some figures.
 * @param {(number | null)[]} figures
 * @param {Scale} scale
 * @returns {Axis}
 */
export function axisFor(figures, scale) {
  let [from, to, smallest] = [Infinity, -Infinity, Infinity];
  for (const figure of figures) {
    if (figure === null) continue;
    [from, to] = [Math.min(from, figure), Math.max(to, figure)];
    if (figure !== 0) smallest = Math.min(smallest, Math.abs(figure));
  }
  if (smallest === Infinity) return { scale: "linear", from: -MARGIN, to: 1, knee: 0 };
  if (from === to) [from, to] = [from - smallest / 4, to + smallest / 4];
  const knee = Math.max(smallest, LEAST_KNEE * Math.max(-from, to));
  const tight = { scale, from, to, knee: scale === "log" && from <= 0 ? knee : 0 };
  return { ...tight, from: valueAt(tight, -MARGIN), to: valueAt(tight, 1 + MARGIN) };
}
