// A key's lines, and what is normal for each: where it stayed while the key was well.

import { SAME, change, value } from "./format.js";
import { measured } from "./units.js";

/**
 * What is normal from one time on, until a change is accepted.
 * @typedef {{from: number, low: number, high: number, usual: number}} Normal
 */
/**
 * @typedef {object} Line
 * @property {"p50" | "p90" | "p99" | "rate" | "count"} id
 * @property {string} name
 * @property {string} unit
 * @property {(point: LinePoint) => number | null} of
 * @property {Normal[]} normals from old to new; none while the key is learning
 */

/** The share of well windows that a range leaves out at each end, so that one stray is no normal. */
const STRAY = 0.01;

/** The usual value is that of the last well windows: as many as a baseline holds by default. */
const RECENT = 30;

/** The latest windows are held against the range, so they must not make it. */
const UNTESTED = 10;

/** A next well window often sets a small record, so only one this share of the range beyond counts. */
const MARGIN = 0.5;

/**
 * @param {number[]} numbers
 * @param {number} share
 */
export function quantile(numbers, share) {
  return numbers.toSorted((a, b) => a - b)[Math.round(share * (numbers.length - 1))];
}

/**
 * @param {LinePoint} point
 * @param {AlertRow} alert
 */
export function isWithin({ start, end }, { startedAt, calmSince, endedAt }) {
  return end > startedAt && start < (calmSince ?? endedAt ?? Infinity);
}

/**
 * The windows that tell what is normal, for each stretch between accepted changes. The later half
 * of an accepted change is the first that is known of the new normal.
 * @param {LinePoint[]} points
 * @param {AlertRow[]} alerts
 */
function wellStretches(points, alerts) {
  const well = points.filter(
    (point) => !point.drifted && !point.suspect && !alerts.some((a) => isWithin(point, a)),
  );
  const untested = points.at(-UNTESTED)?.start ?? -Infinity;
  const accepted = alerts
    .filter((alert) => alert.resolution === "NEW_NORMAL")
    .map((alert) => {
      const during = points.filter((point) => isWithin(point, alert));
      return { from: alert.endedAt ?? 0, seed: during.slice(Math.floor(during.length / 2)) };
    })
    .sort((a, b) => a.from - b.from);
  return [{ from: -Infinity, seed: [] }, ...accepted].map(({ from, seed }, i) => {
    const to = accepted[i]?.from ?? Infinity;
    const all = [...seed, ...well.filter(({ start }) => start >= from && start < to)];
    const settled = all.filter(({ start }) => start < untested);
    return { from, points: 2 * settled.length >= all.length ? settled : all };
  });
}

/**
 * The count comes last.
 * @param {KeyLines} lines
 * @param {string} unit
 * @returns {Omit<Line, "normals">[]}
 */
function bareLines({ form, points }, unit) {
  // A thin key's older values are known only by their models, which count many windows as one.
  const of = (/** @type {LinePoint} */ { thin, count }) =>
    form === "VALUES" && !thin ? null : count;
  const count = /** @type {const} */ ({ id: "count", name: "Count", unit: "", of });
  if (form === "RATE") {
    const percent = (/** @type {LinePoint} */ { rate }) => (rate === null ? null : 100 * rate);
    return [{ id: "rate", name: "Rate", unit: "%", of: percent }, count];
  }
  const several =
    form === "VALUES" &&
    quantile(
      points.map((point) => point.count),
      0.5,
    ) > 1;
  if (form === "VALUES")
    return [{ id: "p50", name: several ? "Median" : "Value", unit, of: (p) => p.p50 }, count];
  const ids = /** @type {const} */ (["p50", "p90", "p99"]);
  return [
    ...ids.map((id) => ({ id, name: id, unit, of: (/** @type {LinePoint} */ p) => p[id] })),
    count,
  ];
}

/**
 * @param {KeyLines} lines
 * @param {KeyView} key
 * @param {string} unit
 * @returns {Line[]}
 */
export function linesOf(lines, { alerts, summary }, unit) {
  const { points, baseline, form } = lines;
  const learning = form !== "VALUES" && summary.state === "WARMING" && alerts.length === 0;
  const stretches = learning ? [] : wellStretches(points, alerts);
  return bareLines(lines, unit).map((line) => {
    const normals = stretches.flatMap(({ from, points: well }, i) => {
      const known = well.map(line.of).filter((figure) => figure !== null);
      const fallback = i === stretches.length - 1 && line.id !== "count" && baseline;
      const all = known.length || !fallback ? known : [line.of(fallback)].filter((f) => f !== null);
      if (all.length === 0) return [];
      const recent = all.slice(-RECENT);
      // Of rare ones, most windows have none.
      const mean = recent.reduce((sum, figure) => sum + figure / recent.length, 0);
      const usual = line.id === "rate" ? mean : quantile(recent, 0.5);
      return [{ from, low: quantile(all, STRAY), high: quantile(all, 1 - STRAY), usual }];
    });
    return { ...line, normals };
  });
}

/**
 * @param {Line} line
 * @param {LinePoint} point
 */
export function normalAt({ normals }, point) {
  return normals.findLast(({ from }) => from < point.end);
}

/**
 * Whether a line is clearly beyond its normal range.
 * @param {Line} line
 * @param {LinePoint} point
 */
export function departs(line, point) {
  const [figure, normal] = [line.of(point), normalAt(line, point)];
  if (figure === null || !normal) return false;
  const margin = MARGIN * (normal.high - normal.low);
  return figure > normal.high + margin || figure < normal.low - margin;
}

/**
 * A figure of a line, with as many digits as its normal range needs.
 * @param {Line} line
 * @param {number | null} figure
 */
export function spell({ id, unit, normals }, figure) {
  const normal = id === "rate" ? undefined : normals.at(-1);
  const far = !normal || figure === null || figure < normal.low / 2 || figure > 2 * normal.high;
  return measured(figure, unit, far ? 0 : 10 * (normal.high - normal.low));
}

/**
 * As in "×20" or "−50%"; empty where there is no difference to see.
 * @param {Line} line
 * @param {number} figure
 * @param {number} usual
 */
export function difference({ id }, figure, usual) {
  // A percentage of a percentage would be misread.
  if (id === "rate")
    return usual > 0 && figure > 0 ? `×${value(Number((figure / usual).toPrecision(2)))}` : "";
  const moved = change(figure, usual, Math.abs(figure - usual));
  return moved === SAME ? "" : moved;
}

/**
 * Since when an open alert's lines are back where they belong; null unless they left and are back.
 * @param {AlertRow} alert
 * @param {LinePoint[]} points
 * @param {Line[]} lines
 */
export function backSince(alert, points, lines) {
  if (alert.kind === "SILENCE") return null;
  const told = lines.filter(({ id }) => (id === "count") === (alert.kind === "TRAFFIC"));
  const away = (/** @type {LinePoint} */ point) => told.some((line) => departs(line, point));
  const during = points.filter((point) => isWithin(point, alert));
  // Against other keys, its own lines tell only if it was they that moved.
  if (!during.slice(0, alert.comparedWith ? 1 : undefined).some(away)) return null;
  return during[during.findLastIndex((point) => point.drifted || away(point)) + 1]?.start ?? null;
}
