import { clipped, colour, mountChart, px, styledAxis } from "./chart.js";
import { probability } from "./format.js";

/** The two-sided 99% point of the normal distribution. */
const Z = 2.576;
const ENVELOPE_STEPS = 60;

/**
 * The paper's Eq. 5 and 6: a scaled residual at probability p has variance p (1 - p).
 * @param {number} p
 */
function envelope(p) {
  return Z * Math.sqrt(p * (1 - p));
}

/** @param {WindowView} view */
function residuals(view) {
  return [view.score?.residuals ?? [], view.fit?.residuals ?? []];
}

/**
 * The chart in words.
 * @param {WindowView} view
 */
export function residualsText(view) {
  const names = ["Against the normal", "Against its own density"];
  const texts = residuals(view).map((all, series) => {
    const side = (/** @type {number} */ sign) =>
      all.filter((residual, i) => sign * residual > envelope((i + 1) / (all.length + 1))).length;
    const told = `of ${all.length} percentiles ${side(1)} are too large and ${side(-1)} too small`;
    return all.length > 0 && `${names[series]}, ${told}.`;
  });
  return texts.filter(Boolean).join(" ") || "No residuals";
}

/** @param {Plot} plot */
function drawEnvelope(plot) {
  clipped(plot, (context) => {
    context.beginPath();
    for (let step = 0; step < 2 * ENVELOPE_STEPS; step++) {
      const p = (1 - Math.cos((Math.PI * step) / ENVELOPE_STEPS)) / 2;
      const side = step < ENVELOPE_STEPS ? 1 : -1;
      context.lineTo(plot.valToPos(p, "x", true), plot.valToPos(side * envelope(p), "y", true));
    }
    context.fillStyle = colour("baseline", 0.2);
    context.fill();
  });
}

/**
 * The scaled quantile residuals of a window, under its own model and under the baseline.
 * @param {HTMLElement} host
 * @returns {Chart<WindowView>}
 */
export function residualChart(host) {
  const line = { points: { show: false }, spanGaps: true, width: 1.5, pxAlign: false };
  return mountChart(host, {
    options: (/** @type {() => WindowView} */ view) => ({
      scales: {
        x: { time: false, range: () => [0, 1] },
        y: {
          range: () => {
            const all = residuals(view()).flat();
            return [1.1 * Math.min(-1.8, ...all), 1.1 * Math.max(1.8, ...all)];
          },
        },
      },
      axes: [
        styledAxis({
          splits: [0, 0.25, 0.5, 0.75, 1],
          values: (_, splits) => splits.map((p) => `${100 * p}%`),
        }),
        styledAxis({ size: 34 }),
      ],
      series: [
        {},
        { ...line, stroke: colour("contrast"), dash: [px(5), px(3)] },
        { ...line, stroke: colour("accent") },
      ],
      hooks: { drawAxes: [drawEnvelope] },
    }),
    data: (view) =>
      uPlot.join(
        residuals(view).map((ys) => [
          [0, ...ys.map((_, i) => (i + 1) / (ys.length + 1)), 1],
          [null, ...ys, null],
        ]),
      ),
    tip(_, index, plot) {
      const p = plot.data[0][index];
      if (p === 0 || p === 1) return null;
      /** @type {[string, string][]} */
      const lines = [["Expected", `±${envelope(p).toFixed(2)}`]];
      ["Against the normal", "Against its own density"].forEach((name, series) => {
        const residual = plot.data[series + 1][index];
        if (typeof residual === "number") lines.push([name, residual.toFixed(2)]);
      });
      return { title: `Quantile ${probability(p)}`, lines };
    },
  });
}
