import { clipped, colour, mountChart, px, tickedAxis } from "./chart.js";
import { probability } from "./format.js";
import { span } from "./time.js";
import * as over from "./timeline.js";

/** @typedef {import("./timeline.js").Timeline} Timeline */

const MOST_DOTS = 40;
const FLOOR = 1e-12;
const TICKS = [FLOOR, 1e-6, 1e-3, 0.05, 0.5, 1];

/**
 * The root of the logarithm leaves room both for ordinary coverage and for one in a trillion.
 * @param {number} coverage
 */
function height(coverage) {
  return 1 - Math.sqrt(Math.log(Math.min(1, Math.max(FLOOR, coverage))) / Math.log(FLOOR));
}

/**
 * The columns, with a null wherever the key was silent for long, so that no line spans it.
 * @param {Timeline} timeline
 */
function withGaps(timeline) {
  const all = timeline.key.columns;
  const middles = over.midpoints(timeline);
  const usualStep = (middles[middles.length - 1] - middles[0]) / all.length;
  const points = all.flatMap((column, i) => {
    const silence = i > 0 ? column.start - all[i - 1].end : 0;
    const broken = silence > Math.max(column.end - column.start, 2 * usualStep);
    return [...(broken ? [null] : []), column].map((each) => ({ time: middles[i], each }));
  });
  return { times: points.map(({ time }) => time), columns: points.map(({ each }) => each) };
}

/**
 * A dot for each drifted window, and for each of the others while they are few.
 * @param {Plot} plot
 * @param {Timeline} timeline
 */
function drawDots(plot, timeline) {
  const { columns } = timeline.key;
  const middles = over.midpoints(timeline);
  clipped(plot, (context) => {
    columns.forEach(({ drifted, pValue }, index) => {
      if (pValue === null || (!drifted && columns.length > MOST_DOTS)) return;
      const x = plot.valToPos(middles[index], "x", true);
      context.fillStyle = colour(drifted ? "firing" : "contrast");
      context.beginPath();
      context.arc(x, plot.valToPos(height(pValue), "y", true), px(drifted ? 3 : 2), 0, 2 * Math.PI);
      context.fill();
    });
  });
}

/**
 * Coverage over time: under the baseline, calibrated and raw, and under each window's own model.
 * @param {HTMLElement} host
 * @returns {Chart<Timeline>}
 */
export function coverageChart(host) {
  const line = { points: { show: false }, width: 1, pxAlign: false };
  const ticks = TICKS.map((p) => ({ position: height(p), label: probability(p) }));
  return mountChart(host, {
    options(/** @type {() => Timeline} */ timeline) {
      const time = over.timeOptions(timeline);
      return {
        tzDate: time.tzDate,
        scales: { x: time.scale, y: { range: () => [-0.05, 1.02] } },
        axes: [time.axis, tickedAxis("y", () => ticks)],
        series: [
          {},
          { ...line, stroke: colour("baseline", 0.6) },
          { ...line, stroke: colour("accent", 0.55) },
          { ...line, stroke: colour("contrast"), width: 1.75 },
        ],
        hooks: {
          drawAxes: [
            (plot) => over.drawAlerts(plot, timeline(), plot.bbox.top, plot.bbox.height, 0.09),
          ],
          draw: [(plot) => drawDots(plot, timeline()), (plot) => over.drawChosen(plot, timeline())],
        },
      };
    },
    data(timeline) {
      const { times, columns } = withGaps(timeline);
      const heights = (/** @type {"driftCoverage" | "coverage" | "pValue"} */ field) =>
        columns.map((column) => {
          const p = column?.[field] ?? null;
          return p === null ? null : height(p);
        });
      return [times, heights("driftCoverage"), heights("coverage"), heights("pValue")];
    },
    tip(timeline, _, plot) {
      const column = over.pointedColumn(timeline, plot);
      return {
        title: span(column.start, column.end),
        lines: [
          ["Calibrated", probability(column.pValue)],
          ["Raw", probability(column.driftCoverage)],
          ["Own model", probability(column.coverage)],
        ],
      };
    },
    click: over.choosePointed,
  });
}
