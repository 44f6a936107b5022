// How bad something is. Each tone has a colour, a shape and a word, so none rests on colour alone.

import { h, svg } from "./dom.js";

/** @type {Record<Tone, string>} outlines in a square of 12 */
const SHAPES = {
  critical:
    "M3.7.5h4.6l3.2 3.2v4.6l-3.2 3.2H3.7L.5 8.3V3.7zM5.1 2.6v4.2h1.8V2.6zM5.1 7.9v1.7h1.8V7.9z",
  warning: "M6 .8 11.8 11H.2z",
  info: "M6 1.5a4.5 4.5 0 1 0 0 9 4.5 4.5 0 0 0 0-9z",
  pending: "M6 1.5 10.5 6 6 10.5 1.5 6z",
  blind: "M6 1.5a4.5 4.5 0 1 0 0 9 4.5 4.5 0 0 0 0-9zM2.8 9.2l6.4-6.4",
  ok: "M1.8 6.5 4.7 9.4l5.5-6.6",
  over: "M1.8 6.5 4.7 9.4l5.5-6.6",
  learning: "M1.5 6h1M5.5 6h1M9.5 6h1",
};

/** @type {Record<State, Tone>} */
const STATE_TONES = {
  FIRING: "warning",
  PENDING: "pending",
  TROUBLED: "blind",
  OK: "ok",
  WARMING: "learning",
  WAITING: "learning",
  FITTED: "learning",
};

/**
 * A fall that is no outage, such as a speed-up, is not painted as a danger. The value is for
 * `data-tone`, which sets `--tone`; on a canvas, use the colour `--critical`, `--warning` and so on.
 * @param {Severity} severity
 * @param {string | null} direction
 * @param {string | null} kind
 * @returns {Tone}
 */
export function severityTone(severity, direction = null, kind = null) {
  if (severity === "CRITICAL") return "critical";
  return severity === "INFO" || isFall({ direction, kind }) ? "info" : "warning";
}

/**
 * Lower values are mostly good news, as less traffic never is.
 * @param {{direction: string | null, kind: string | null}} alert
 */
export function isFall({ direction, kind }) {
  return direction === "DOWN" && kind !== "TRAFFIC" && kind !== "SILENCE";
}

/** @param {State} state */
export function stateTone(state) {
  return STATE_TONES[state];
}

/** @param {Tone} tone */
export function toneMark(tone) {
  const attributes = { class: "mark", viewBox: "0 0 12 12", "aria-hidden": "true" };
  return svg("svg", { ...attributes, "data-tone": tone }, svg("path", { d: SHAPES[tone] }));
}

/** @param {string | null} direction */
export function directionMark(direction) {
  if (direction !== "UP" && direction !== "DOWN") return null;
  const label = direction.toLowerCase();
  return h("span", { role: "img", "aria-label": label }, direction === "UP" ? "↑" : "↓");
}

/**
 * @param {Tone} tone
 * @param {import("./dom.js").Child[]} words
 */
export function tonePill(tone, ...words) {
  return h("span", { class: "pill", "data-tone": tone }, toneMark(tone), ...words);
}
