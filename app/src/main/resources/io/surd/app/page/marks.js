// Small pictures and labels that several views use.

import { h, svg } from "./dom.js";
import { sentence, words } from "./format.js";
import { usefulHeight } from "./peaks.js";
import { directionMark, severityTone, stateTone, tonePill } from "./tone.js";

const SPARK = { width: 150, height: 34 };
const STRIP_WINDOWS = 20;

/** @type {Trouble[]} */
export const TROUBLES = ["DAMAGED", "SILENT", "REJECTED", "STALLED", "SKEWED", "UNKNOWN"];

/** @param {State | "RESOLVED"} state */
export function stateName(state) {
  return state === "OK" ? "OK" : state === "WARMING" ? "Warming up" : words(state);
}

/**
 * A firing alert is marked by how bad it is, and by which way it went.
 * @param {Severity} severity
 * @param {string | null} direction
 * @param {string | null} kind
 */
export function severityPill(severity, direction = null, kind = null) {
  const arrow = kind !== "SILENCE" && directionMark(direction);
  return tonePill(severityTone(severity, direction, kind), words(severity), arrow);
}

/** @param {AlertRow} alert */
export function alertPill({ endedAt, severity, direction, kind }) {
  if (endedAt === null) return severityPill(severity, direction, kind);
  return tonePill("over", `Over · ${severity.toLowerCase()}`);
}

/**
 * A key's state with its trouble. A troubled key shows the trouble alone, which says more.
 * @param {KeySummary} key
 */
export function statePills({ state, severity, direction, kind, trouble, staleSince }) {
  const stale = staleSince !== null && trouble !== "SILENT" && trouble !== "STALLED";
  return h(
    "span",
    { class: "pills" },
    severity
      ? severityPill(severity, direction, kind)
      : state !== "TROUBLED" && staleSince === null && tonePill(stateTone(state), stateName(state)),
    stale && tonePill("blind", "Stale"),
    trouble && tonePill("blind", words(trouble)),
  );
}

/** @param {KeySummary} key */
export function troubleNote({ trouble, detail }) {
  return trouble && detail && h("p", { class: "note trouble" }, sentence(detail));
}

/**
 * At the end of a file nearly every key has a remainder, which is news only if it is not judged.
 * @param {KeySummary} key
 * @param {Source["kind"]} kind
 */
export function waitingNote({ state, waitingFor }, kind) {
  if (!waitingFor) return null;
  if (kind === "live") return `Waiting for ${waitingFor}`;
  return state === "WAITING" || state === "WARMING" ? `Needed ${waitingFor}` : null;
}

/**
 * One bar per recent window, the latest on the right. Height repeats what colour says.
 * @param {State[]} states
 */
export function strip(states) {
  const drifted = states.filter((state) => state === "FIRING" || state === "PENDING").length;
  const label = `${drifted} of the last ${states.length} windows pending or firing`;
  return svg(
    "svg",
    { class: "strip", viewBox: `0 0 ${5 * STRIP_WINDOWS} 18`, role: "img", "aria-label": label },
    ...Array.from({ length: STRIP_WINDOWS }, (_, i) => {
      const state = states[states.length - STRIP_WINDOWS + i] ?? "";
      const height = state === "FIRING" ? 18 : state === "PENDING" ? 14 : 8;
      const y = (18 - height) / 2;
      return svg("rect", { x: 5 * i, y, width: 3, height, rx: 1.5, "data-state": state });
    }),
  );
}

/**
 * A key's density over its baseline, in small.
 * @param {Row} row
 */
export function sparkline({ model, baseline }) {
  if (!model) return null;
  const shapes = baseline ? [baseline, model] : [model];
  const peak = usefulHeight(shapes);
  const heaviest = Math.max(0.2, ...shapes.flatMap((shape) => shape.masses.map((m) => m.mass)));
  const x = (/** @type {number} */ position) => (position * SPARK.width).toFixed(1);
  const y = (/** @type {number} */ share) => ((1 - share) * (SPARK.height - 4) + 3).toFixed(1);
  const paths = shapes.flatMap((shape) => {
    const role = shape === model ? "model" : "baseline";
    const outline = shape.heights
      .map((height, i, all) => `L${x((i + 0.5) / all.length)},${y(peak ? height / peak : 0)}`)
      .join("");
    const stems = shape.masses
      .map(({ position, mass }) => `M${x(position)},${y(0)}V${y(mass / heaviest)}`)
      .join("");
    return [
      svg("path", { class: role, d: `M0,${y(0)}${outline}L${x(1)},${y(0)}` }),
      stems && svg("path", { class: `${role} stems`, d: stems }),
    ];
  });
  const viewBox = `0 0 ${SPARK.width} ${SPARK.height}`;
  return svg("svg", { class: "spark", viewBox, "aria-hidden": "true" }, ...paths);
}

/**
 * @param {string} title
 * @param {import("./dom.js").Child[]} explanation
 */
export function emptyState(title, ...explanation) {
  const bell = "M2 38C22 38 24 4 38 4S54 30 66 30 76 22 84 22 96 38 118 38";
  return h(
    "div",
    { class: "empty" },
    svg("svg", { viewBox: "0 0 120 42", "aria-hidden": "true" }, svg("path", { d: bell })),
    h("h2", {}, title),
    h("p", {}, ...explanation),
  );
}
