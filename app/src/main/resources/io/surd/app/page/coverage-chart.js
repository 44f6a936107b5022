import { drawAlerts, drawGaps } from "./backdrop.js";
import { clipped, colour, mountChart, px, tickedAxis } from "./chart.js";
import { probability } from "./format.js";
import { span } from "./time.js";
import * as over from "./timeline.js";

const FLOOR = 1e-12;
const TICKS = [FLOOR, 1e-6, 1e-3, 0.05, 0.5, 1];

/** Keeps a dot at the floor clear of the axis. */
const MARGIN = 0.04;

/**
 * The root of the logarithm leaves room both for an ordinary p-value and for one in a trillion.
 * @param {number} p
 */
function height(p) {
  const depth = Math.sqrt(Math.log(Math.min(1, Math.max(FLOOR, p))) / Math.log(FLOOR));
  return 1 - (1 - MARGIN) * depth;
}

/**
 * @param {Plot} plot
 * @param {over.Timeline} timeline
 */
function draw(plot, timeline) {
  const { columns } = timeline.key;
  const heights =
    (/** @type {"driftCoverage" | "pValue"} */ field) =>
    (/** @type {Column} */ { [field]: p }) =>
      p === null ? null : height(p);
  drawAlerts(plot, timeline.period);
  drawGaps(plot, timeline.period);
  over.drawLine(plot, columns, heights("driftCoverage"), {
    ink: colour("baseline"),
    width: 1,
    dash: [3, 3],
  });
  over.drawLine(plot, columns, heights("pValue"), { ink: colour("contrast"), width: 1.75 });
  clipped(plot, (context) => {
    context.fillStyle = colour("firing");
    for (const column of columns.filter(({ drifted }) => drifted)) {
      const x = plot.valToPos(over.middle(column), "x", true);
      context.beginPath();
      context.arc(x, plot.valToPos(height(column.pValue ?? 0), "y", true), px(3), 0, 2 * Math.PI);
      context.fill();
    }
  });
  over.drawChosen(plot, timeline);
}

/**
 * Each window's p-value, and the raw coverage that it is calibrated from.
 * @param {HTMLElement} host
 * @returns {Chart<over.Timeline>}
 */
export function coverageChart(host) {
  const ticks = TICKS.map((p) => ({ position: height(p), label: probability(p) }));
  return mountChart(host, {
    options: (/** @type {() => over.Timeline} */ timeline) =>
      over.timeOptions(
        () => timeline().period,
        tickedAxis("y", () => ticks),
        [(plot) => draw(plot, timeline())],
      ),
    data: over.timeData,
    tip({ key }, _, plot) {
      const column = over.pointed(key.columns, plot);
      if (!column) return null;
      return {
        title: span(column.start, column.end),
        lines: [
          ["p-value", probability(column.pValue)],
          ["Before allowing", probability(column.driftCoverage)],
        ],
      };
    },
    click: over.choosePointed,
  });
}
