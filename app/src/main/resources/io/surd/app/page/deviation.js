// Words for how far a key is from its normal.

import { ABSENT, SAME, probability, value } from "./format.js";
import { measured, unitOf, withOneUnit } from "./units.js";

/** @type {Record<Deviation["figure"], string>} */
const FIGURES = { MEDIAN: "median", P99: "p99", P1: "p1", RATE: "rate", VALUE: "" };

/** @type {Record<string, string>} */
const WITHOUT_FIGURES = { SILENCE: "silent", TRAFFIC: "traffic", SPREAD: "spread" };

/**
 * Such as ×60, +50% or ÷8; a difference where there is no ratio.
 * @param {Deviation | null} deviation
 */
export function amount(deviation) {
  if (!deviation) return ABSENT;
  const { figure, normal, now, relative } = deviation;
  if (now === normal) return SAME;
  const sign = now > normal ? "+" : "−";
  const difference = Math.abs(now - normal);
  if (!relative) return sign + (figure === "RATE" ? probability(difference) : value(difference));
  const ratio = now / normal;
  const times = (/** @type {number} */ factor) => value(Number(factor.toPrecision(2)));
  if (ratio >= 2) return `×${times(ratio)}`;
  if (ratio < 0.25) return `÷${times(1 / ratio)}`;
  const percent = 100 * Math.abs(ratio - 1);
  return percent < 0.05 ? SAME : `${sign}${percent.toFixed(percent < 1 ? 1 : 0)}%`;
}

/**
 * Such as "median 4 → 232 ms".
 * @param {Deviation} deviation
 * @param {string} key
 */
export function movement({ figure, normal, now }, key) {
  const spread = Math.abs(now - normal) * 10;
  const unit = unitOf(key);
  const spell = (/** @type {number} */ number) =>
    figure !== "RATE" ? measured(number, unit, spread) : number === 0 ? "0%" : probability(number);
  return `${FIGURES[figure]} ${withOneUnit(spell(normal), "→", spell(now))}`.trim();
}

/**
 * The same for an alert, which may have no figures.
 * @param {{key: string, deviation: Deviation | null, kind: string | null, direction: string | null}} alert
 */
export function alertMovement({ key, deviation, kind, direction }) {
  if (deviation) return movement(deviation, key);
  const what = WITHOUT_FIGURES[kind ?? ""] ?? (kind === "SHIFT" ? "values" : "shape");
  if (kind === "SILENCE") return what;
  return `${what} ${direction === "UP" ? "rose" : direction === "DOWN" ? "fell" : "changed"}`;
}
