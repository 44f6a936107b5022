import { axisFor, positionOf } from "./axis.js";
import { drawAlerts, drawGaps } from "./backdrop.js";
import { clipped, colour, font, mountChart, px, valueAxis } from "./chart.js";
import { normalAt, spell } from "./lines.js";
import { span } from "./time.js";
import * as over from "./timeline.js";

/** @typedef {import("./lines.js").Line} Line */
/**
 * @typedef {object} LinesShown
 * @property {over.Period} period
 * @property {LinePoint[]} points
 * @property {Line[]} lines all of one unit
 * @property {Scale} scale
 * @property {boolean} ranged whether each window's least and greatest value are drawn too
 */

/** @type {Record<Line["id"], {ink: string, width: number, dash?: number[]}>} */
const PENS = {
  p50: { ink: "accent", width: 2 },
  p90: { ink: "contrast", width: 1.5, dash: [6, 3] },
  p99: { ink: "text", width: 1.25, dash: [2, 2] },
  rate: { ink: "accent", width: 2 },
  count: { ink: "muted", width: 1.5 },
};

/** Past this many windows, a line of full width is a blot. */
const CROWD = 400;
const NAME_HEIGHT = 13;

/**
 * Takes in the normal ranges, so that a span inside an outage still shows how far off it is.
 * @param {LinesShown} shown
 */
function axisOf({ period, points, lines, scale, ranged }) {
  const figures = over.inPeriod(points, period).flatMap((point) => [
    ...lines.flatMap((line) => {
      const normal = normalAt(line, point);
      return [line.of(point), normal?.low ?? null, normal?.high ?? null];
    }),
    ...(ranged ? [point.min, point.max] : []),
  ]);
  const fromZero = lines[0].id === "count" || lines[0].id === "rate";
  return fromZero ? axisFor([0, ...figures], "linear") : axisFor(figures, scale);
}

/**
 * @param {Plot} plot
 * @param {LinesShown & {axis: Axis}} shown
 */
function drawRanges(plot, { lines, points, axis, period, ranged }) {
  const y = (/** @type {number} */ figure) => plot.valToPos(positionOf(axis, figure), "y", true);
  clipped(plot, (context) => {
    for (const { id, normals } of lines) {
      context.fillStyle = colour(
        lines.length > 1 && id !== "p99" ? PENS[id].ink : "baseline",
        0.17,
      );
      normals.forEach(({ from, low, high }, i) => {
        const until = normals[i + 1]?.from ?? period.silentSince ?? period.now;
        const [left, width] = over.pixels(plot, Math.max(from, period.first), until);
        context.fillRect(left, y(high) - px(1), width, y(low) - y(high) + px(2));
      });
    }
    context.fillStyle = colour("accent", 0.25);
    for (const { start, end, min, max } of ranged ? points : []) {
      const [left, width] = over.pixels(plot, start, end);
      context.fillRect(left, y(max), width, y(min) - y(max));
    }
  });
}

/**
 * Each line's name stands beside its end, and makes way for the one below.
 * @param {Plot} plot
 * @param {LinesShown & {axis: Axis}} shown
 */
function drawNames(plot, { lines, points, axis, period }) {
  const { ctx, bbox } = plot;
  const last = over.inPeriod(points, period).findLast((point) => !point.thin);
  if (!last || lines.length < 2) return;
  let floor = bbox.top + bbox.height + px(NAME_HEIGHT);
  const x = Math.min(bbox.left + bbox.width, plot.valToPos(last.end, "x", true)) + px(4);
  ctx.save();
  ctx.font = font(px(11));
  ctx.textAlign = "left";
  ctx.textBaseline = "middle";
  for (const line of lines) {
    const y = plot.valToPos(positionOf(axis, line.of(last) ?? 0), "y", true);
    floor = Math.min(
      floor - px(NAME_HEIGHT),
      Math.max(y, px(NAME_HEIGHT) * (lines.length - lines.indexOf(line) - 0.5)),
    );
    ctx.fillStyle = colour(PENS[line.id].ink);
    ctx.fillText(line.name, x, floor);
  }
  ctx.restore();
}

/**
 * @param {Plot} plot
 * @param {LinesShown & {axis: Axis}} shown
 */
function draw(plot, shown) {
  const { lines, points, axis, period } = shown;
  drawAlerts(plot, period);
  drawRanges(plot, shown);
  drawGaps(plot, period);
  const crowded = over.inPeriod(points, period).length > CROWD;
  for (const line of lines) {
    const { ink, width, dash } = PENS[line.id];
    const height = (/** @type {LinePoint} */ point) => {
      const figure = line.of(point);
      return figure === null ? null : positionOf(axis, figure);
    };
    over.drawLine(plot, points, height, { ink: colour(ink), width: crowded ? 1 : width, dash });
  }
  drawNames(plot, shown);
}

/**
 * Some of a key's lines over time, each on its normal range.
 * @param {HTMLElement} host
 * @returns {Chart<LinesShown>}
 */
export function linesChart(host) {
  const chart = mountChart(host, {
    options(/** @type {() => LinesShown & {axis: Axis}} */ shown) {
      const upright = valueAxis(
        "y",
        () => shown().axis,
        () => shown().lines[0].unit,
      );
      return over.timeOptions(() => shown().period, upright, [(plot) => draw(plot, shown())]);
    },
    data: over.timeData,
    tip({ points, lines, ranged }, _, plot) {
      const point = over.pointed(points, plot);
      if (!point) return null;
      /** @type {[string, string][]} */
      const rows = lines.toReversed().map((line) => [line.name, spell(line, line.of(point))]);
      if (ranged && point.min < point.max) {
        rows.push(["Least", spell(lines[0], point.min)], ["Greatest", spell(lines[0], point.max)]);
      }
      return { title: span(point.start, point.end), lines: rows };
    },
  });
  return { ...chart, show: (shown) => chart.show({ ...shown, axis: axisOf(shown) }) };
}
