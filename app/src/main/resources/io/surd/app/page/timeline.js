// What the two charts over time share: the time axis, alerts' spans and the chosen window.

import { clipped, colour, px, styledAxis } from "./chart.js";
import { inUtc, tickLabel, timesAreRows } from "./time.js";

/**
 * @typedef {object} Timeline
 * @property {KeyView} key
 * @property {Axis} axis
 * @property {Column | undefined} chosen
 * @property {(column: Column) => void} choose
 */

/**
 * The columns' midpoints, never decreasing, as the chart library needs them.
 * @param {Timeline} timeline
 */
export function midpoints({ key }) {
  let latest = -Infinity;
  return key.columns.map(({ start, end }) => (latest = Math.max(latest, (start + end) / 2)));
}

/** @param {Timeline} timeline */
function timeRange({ key }) {
  const from = Math.min(...key.columns.map((column) => column.start));
  const to = Math.max(...key.columns.map((column) => column.end));
  return /** @type {[number, number]} */ ([from, Math.max(to, from + 1)]);
}

/** @param {() => Timeline} timeline */
export function timeOptions(timeline) {
  return {
    scale: { time: !timesAreRows(), range: () => timeRange(timeline()) },
    axis: styledAxis({
      space: 84,
      grid: { show: false },
      ticks: { stroke: colour("border"), size: 4, width: 1 },
      gap: 3,
      values: (_plot, times, _axis, _space, step) => times.map((time) => tickLabel(time, step)),
    }),
    tzDate: (/** @type {number} */ time) =>
      inUtc() ? uPlot.tzDate(new Date(time), "Etc/UTC") : new Date(time),
  };
}

/**
 * A span of time in whole pixels of the canvas: its left edge and its width.
 * @param {Plot} plot
 * @param {number} start
 * @param {number} end
 */
export function pixels(plot, start, end) {
  const left = Math.round(plot.valToPos(start, "x", true));
  return [left, Math.max(px(1), Math.round(plot.valToPos(end, "x", true)) - left)];
}

/**
 * @param {Plot} plot
 * @param {Timeline} timeline
 * @param {number} top
 * @param {number} height
 * @param {number} opacity
 */
export function drawAlerts(plot, timeline, top, height, opacity) {
  const [, latest] = timeRange(timeline);
  clipped(plot, (context) => {
    context.fillStyle = colour("firing", opacity);
    for (const alert of timeline.key.alerts) {
      const [left, width] = pixels(plot, alert.startedAt, alert.endedAt ?? latest);
      context.fillRect(left, top, width, height);
    }
  });
}

/**
 * @param {Plot} plot
 * @param {Timeline} timeline
 */
export function drawChosen(plot, { chosen }) {
  if (!chosen) return;
  const [left, width] = pixels(plot, chosen.start, chosen.end);
  clipped(plot, (context) => {
    context.strokeStyle = colour("text", 0.85);
    context.lineWidth = px(1);
    context.strokeRect(left - 0.5, plot.bbox.top + 0.5, width, plot.bbox.height - 1);
  });
}

/**
 * The column under the pointer, or the nearest.
 * @param {Timeline} timeline
 * @param {Plot} plot
 */
export function pointedColumn({ key }, plot) {
  const time = plot.posToVal(plot.cursor.left ?? 0, "x");
  const distance = (/** @type {Column} */ { start, end }) => Math.max(start - time, time - end, 0);
  return key.columns.reduce((best, column) => (distance(column) < distance(best) ? column : best));
}

/**
 * @param {Timeline} timeline
 * @param {Plot} plot
 */
export function choosePointed(timeline, plot) {
  timeline.choose(pointedColumn(timeline, plot));
}
