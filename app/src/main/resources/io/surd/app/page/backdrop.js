// What is drawn behind the charts over time: alerts, and the times of which nothing is known.

import { clipped, colour, font, px } from "./chart.js";
import { duration, moment } from "./time.js";
import { pixels } from "./timeline.js";
import { severityTone } from "./tone.js";

/** @typedef {import("./timeline.js").Period} Period */

/**
 * Shades a span of time, or hatches it.
 * @param {Plot} plot
 * @param {[number, number]} span
 * @param {string} ink
 * @param {boolean} hatched
 */
function shade(plot, [start, end], ink, hatched) {
  const [left, width] = pixels(plot, start, end);
  const { top, height } = plot.bbox;
  clipped(plot, (context) => {
    context.beginPath();
    context.rect(left, top, width, height);
    context.clip();
    context.fillStyle = colour(ink, 0.09);
    if (!hatched) return context.fill();
    context.beginPath();
    for (let x = left - height; x < left + width; x += px(7)) {
      context.moveTo(x, top + height);
      context.lineTo(x + height, top);
    }
    context.strokeStyle = colour(ink, 0.2);
    context.lineWidth = px(1);
    context.stroke();
  });
}

/**
 * Writes in the middle of a span, if there is room.
 * @param {Plot} plot
 * @param {[number, number]} span
 * @param {string[]} texts the longest first
 */
function caption(plot, [start, end], ...texts) {
  const [left, width] = pixels(plot, start, end);
  clipped(plot, (context) => {
    context.font = font(px(12));
    const text = texts.find((each) => context.measureText(each).width + px(12) < width);
    if (!text) return;
    const [x, y] = [left + width / 2, plot.bbox.top + plot.bbox.height / 2];
    const room = context.measureText(text).width + px(10);
    context.fillStyle = colour("surface");
    context.fillRect(x - room / 2, y - px(10), room, px(20));
    context.fillStyle = colour("text");
    context.textAlign = "center";
    context.textBaseline = "middle";
    context.fillText(text, x, y);
  });
}

/**
 * Alerts as bars over the chart: solid for the change itself, and hollow for the wait to resolve.
 * With `tinted`, they also run down behind it. The milder go first, so that the worse show.
 * @param {Plot} plot
 * @param {Period} period
 */
export function drawAlerts(plot, { alerts, from, to, now }, tinted = true) {
  const rank = (/** @type {AlertRow} */ a) => ["INFO", "WARNING", "CRITICAL"].indexOf(a.severity);
  const shown = alerts.filter(
    ({ startedAt, endedAt }) => startedAt < to && (endedAt ?? now) > from,
  );
  const ownPast = shown.filter((alert) => !alert.comparedWith);
  for (const alert of shown.toSorted((a, b) => rank(a) - rank(b))) {
    const ink = severityTone(alert.severity, alert.direction, alert.kind);
    const end = alert.endedAt ?? now;
    const calm = alert.calmSince ?? end;
    const twice = alert.comparedWith && ownPast.some((own) => own.startedAt === alert.startedAt);
    if (tinted && !twice) {
      shade(plot, [alert.startedAt, calm], ink, false);
      if (calm < end) shade(plot, [calm, end], ink, true);
    }
    clipped(plot, (context) => {
      const top = plot.bbox.top - px(7);
      const [left, width] = pixels(plot, alert.startedAt, calm);
      context.fillStyle = context.strokeStyle = colour(ink);
      context.fillRect(left, top, Math.max(px(3), width), px(5));
      if (calm >= end) return;
      const [waitLeft, waitWidth] = pixels(plot, calm, end);
      context.lineWidth = px(1);
      context.strokeRect(waitLeft, top + px(0.5), waitWidth, px(4));
    });
  }
}

/**
 * Marks the times of which nothing is known: before the history, and since the key has stopped.
 * @param {Plot} plot
 * @param {Period} period
 */
export function drawGaps(plot, { from, first, silentSince, now }) {
  if (from < first)
    caption(plot, [from, first], `No history before ${moment(first)}`, "No history");
  if (silentSince === null || silentSince >= now) return;
  shade(plot, [silentSince, now], "blind", true);
  caption(plot, [silentSince, now], `No data for ${duration(now - silentSince)}`, "No data");
}
