// What all charts over time share: the time axis, dragging across it, and lines.

import { clipped, colour, px, styledAxis } from "./chart.js";
import { chooseSpan } from "./span-control.js";
import { inUtc, tickLabel, timesAreRows } from "./time.js";

/**
 * The time that a key's charts show.
 * @typedef {object} Period
 * @property {number} from
 * @property {number} to
 * @property {number} first the start of the history
 * @property {number} now
 * @property {number | null} silentSince
 * @property {AlertRow[]} alerts
 */
/**
 * @typedef {object} Timeline
 * @property {Period} period
 * @property {KeyView} key
 * @property {Axis} axis
 * @property {Column | undefined} chosen
 * @property {(column: Column) => void} choose
 */
/** @typedef {{start: number, end: number}} Timed */

/** A shorter drag is a click that slipped. */
const LEAST_DRAG_PIXELS = 8;

/** The same for all, so that their times line up; names of lines stand in it. */
const RIGHT_MARGIN = 40;

/** @param {Timed} window */
export function middle({ start, end }) {
  return (start + end) / 2;
}

/**
 * The windows in runs, broken wherever the key was silent for long, so that no line spans that.
 * @template {Timed} T
 * @param {T[]} windows
 */
export function runs(windows) {
  const pauses = windows.slice(1).map(({ start }, i) => start - windows[i].end);
  const usualPause = pauses.toSorted((a, b) => a - b)[Math.floor(pauses.length / 2)] ?? 0;
  /** @type {T[][]} */
  const all = [];
  windows.forEach((window, i) => {
    const broken = i === 0 || pauses[i - 1] > Math.max(window.end - window.start, 3 * usualPause);
    if (broken) all.push([]);
    all[all.length - 1].push(window);
  });
  return all;
}

/**
 * @template {Timed} T
 * @param {T[]} windows
 * @param {Period} period
 */
export function inPeriod(windows, { from, to }) {
  return windows.filter(({ start, end }) => end > from && start < to);
}

/** @param {Plot} plot */
function chooseDragged(plot) {
  const { left, width } = plot.select;
  plot.setSelect({ left: 0, top: 0, width: 0, height: 0 }, false);
  if (width >= LEAST_DRAG_PIXELS)
    chooseSpan(plot.posToVal(left, "x"), plot.posToVal(left + width, "x"));
}

/**
 * The options of a chart whose height runs from 0 to 1, and which draws its own content.
 * @param {() => Period} period
 * @param {PlotAxis} upright
 * @param {((plot: Plot) => void)[]} draw
 * @returns {Partial<PlotOptions> & Pick<PlotOptions, "series">}
 */
export function timeOptions(period, upright, draw) {
  const across = styledAxis({
    space: 76,
    grid: { show: false },
    ticks: { stroke: colour("border"), size: 4, width: 1 },
    gap: 3,
    values: (_plot, times, _axis, _space, step) => times.map((time) => tickLabel(time, step)),
  });
  return {
    tzDate: (time) => (inUtc() ? uPlot.tzDate(new Date(time), "Etc/UTC") : new Date(time)),
    padding: [10, RIGHT_MARGIN, 0, 0],
    scales: {
      x: { time: !timesAreRows(), range: () => [period().from, period().to] },
      y: { range: () => [0, 1] },
    },
    axes: [across, upright],
    series: [{}, { paths: () => null, points: { show: false } }],
    cursor: {
      y: false,
      points: { show: false },
      drag: { x: true, y: false, setScale: false, dist: LEAST_DRAG_PIXELS },
    },
    hooks: { draw, setSelect: [chooseDragged] },
  };
}

/**
 * @param {{period: Period}} shown
 * @returns {PlotData}
 */
export function timeData({ period }) {
  return [
    [period.from, period.to],
    [0, 0],
  ];
}

/**
 * A span of time in whole pixels of the canvas, cut to about the chart: its left edge and its width.
 * @param {Plot} plot
 * @param {number} start
 * @param {number} end
 */
export function pixels(plot, start, end) {
  const { left: edge, width } = plot.bbox;
  const at = (/** @type {number} */ time) =>
    Math.round(
      Math.max(edge - px(2), Math.min(edge + width + px(2), plot.valToPos(time, "x", true))),
    );
  return [at(start), Math.max(px(1), at(end) - at(start))];
}

/**
 * A line through the windows' middles. A window alone is a dot.
 * @template {Timed} T
 * @param {Plot} plot
 * @param {T[]} windows
 * @param {(window: T) => number | null} height from 0 to 1
 * @param {{ink: string, width: number, dash?: number[]}} pen
 */
export function drawLine(plot, windows, height, { ink, width, dash = [] }) {
  clipped(plot, (context) => {
    context.strokeStyle = context.fillStyle = ink;
    context.lineWidth = px(width);
    context.lineJoin = "round";
    context.setLineDash(dash.map(px));
    for (const run of runs(windows.filter((window) => height(window) !== null))) {
      context.beginPath();
      for (const window of run) {
        const x = plot.valToPos(middle(window), "x", true);
        const y = plot.valToPos(height(window) ?? 0, "y", true);
        if (run.length > 1) context.lineTo(x, y);
        else context.arc(x, y, px(width + 0.5), 0, 2 * Math.PI);
      }
      if (run.length > 1) context.stroke();
      else context.fill();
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
 * The window under the pointer, or the nearest.
 * @template {Timed} T
 * @param {T[]} windows
 * @param {Plot} plot
 * @returns {T | undefined}
 */
export function pointed(windows, plot) {
  const time = plot.posToVal(plot.cursor.left ?? 0, "x");
  const distance = (/** @type {T} */ { start, end }) => Math.max(start - time, time - end, 0);
  return windows.reduce(
    (best, each) => (distance(each) < distance(best) ? each : best),
    windows[0],
  );
}

/**
 * @param {Timeline} timeline
 * @param {Plot} plot
 */
export function choosePointed({ key, choose }, plot) {
  const column = pointed(key.columns, plot);
  if (column) choose(column);
}
