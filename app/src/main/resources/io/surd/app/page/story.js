// What a key's page knows of it, worked out once for all its parts.

import { backSince, linesOf } from "./lines.js";
import { spanOf } from "./route.js";
import { unitOf } from "./units.js";

/**
 * @typedef {object} Story
 * @property {KeySummary} summary
 * @property {KeyLines["form"]} form
 * @property {LinePoint[]} points
 * @property {number} windowsPerPoint
 * @property {LinePoint | null} latest
 * @property {import("./lines.js").Line[]} lines
 * @property {import("./timeline.js").Period} period
 * @property {AlertRow | undefined} firing the worst that is open
 * @property {Relatives | null} relatives
 */

/** Data that ended longer ago than this were sent as history, and the clock says nothing of them. */
const LONGEST_SILENCE_MS = 86_400_000;

/**
 * @param {KeyView} key
 * @param {KeyLines} keyLines
 * @param {Relatives | null} relatives
 * @param {object} time
 * @param {Route} time.route
 * @param {number | null} time.newest the end of any key's newest window
 * @param {boolean} time.live
 * @returns {Story}
 */
export function storyOf(key, keyLines, relatives, { route, newest, live }) {
  const { summary } = key;
  const { points, form, windowsPerPoint } = keyLines;
  // The end of a file cuts a busy key's last window short, which is no fall in its traffic.
  const whole = points.at(-2);
  const cut = !live && form === "QUANTILES" && windowsPerPoint === 1 && keyLines.latest?.thin;
  const latest = cut && whole && !whole.thin ? whole : keyLines.latest;
  const lines = linesOf(keyLines, key, unitOf(summary.key));
  const alerts = key.alerts.map((alert) =>
    alert.endedAt === null ? { ...alert, calmSince: backSince(alert, points, lines) } : alert,
  );
  const open = alerts.filter((alert) => alert.endedAt === null);
  const firing = open.find((a) => a.severity === open[0].severity && !a.comparedWith) ?? open[0];

  const last = points.at(-1)?.end ?? newest ?? 0;
  const stopped = summary.staleSince !== null;
  const clock = live && Date.now() - last < LONGEST_SILENCE_MS ? Date.now() : last;
  const now = stopped ? Math.max(last, newest ?? last, clock) : last;
  const first = points[0]?.start ?? now;
  const wanted = spanOf(route, Math.max(now, newest ?? now));
  const end = wanted.to ?? Math.max(now, wanted.from ?? now);
  const from = wanted.from ?? Math.min(first, end);
  const silentSince = stopped && points.length > 0 ? last : null;
  const period = { from, to: Math.max(end, from + 1), first, now, silentSince, alerts };
  return { summary, form, points, windowsPerPoint, latest, lines, period, firing, relatives };
}
