import { length, positionOf, roundNumbers, valueAt } from "./axis.js";
import { clipped, colour, font, mountChart, px, tickedAxis, valueAxis } from "./chart.js";
import { probability, value } from "./format.js";

const HEADROOM = 1.12;
const MOST_LABELS = 8;

/** @param {WindowView} view */
function curves(view) {
  return view.baseline ? [view.model, view.baseline] : [view.model];
}

/**
 * The top of the density scale, or 0 when all the mass is in points. A band may run off the top.
 * @param {WindowView} view
 */
function ceiling(view) {
  const peak = Math.max(...curves(view).flatMap((curve) => curve.shape.heights));
  const band = Math.max(0, ...curves(view).flatMap((curve) => curve.upper));
  return HEADROOM * Math.max(peak, Math.min(band, 1.25 * peak));
}

/**
 * The point mass that would reach the top. Beside a density, a small mass stays a short stem.
 * @param {WindowView} view
 */
function massCeiling(view) {
  const masses = curves(view).flatMap((curve) => curve.shape.masses.map((point) => point.mass));
  return 1.2 * Math.max(ceiling(view) > 0 ? 0.2 : 0, ...masses);
}

/** @param {WindowView} view */
function heightTicks(view) {
  const top = ceiling(view) / length(view.axis);
  const [most, label] = top > 0 ? [top, value] : [massCeiling(view), probability];
  return roundNumbers(0, most, 5).map((y) => ({ position: y / most, label: y ? label(y) : "0" }));
}

/**
 * @param {Plot} plot
 * @param {WindowView} view
 */
function drawMasses(plot, view) {
  const top = massCeiling(view);
  clipped(plot, (context) => {
    context.font = font(px(11));
    context.textAlign = "center";
    context.textBaseline = "bottom";
    for (const curve of curves(view).toReversed()) {
      const own = curve === view.model;
      const labelled = curve.shape.masses.toSorted((a, b) => b.mass - a.mass);
      /** @type {number[]} */
      const taken = [];
      for (const { position, mass } of labelled) {
        const x = plot.valToPos(position, "x", true);
        const y = plot.valToPos(mass / top, "y", true);
        context.strokeStyle = colour(own ? "accent" : "baseline", own ? 1 : 0.8);
        context.fillStyle = colour(own ? "accent" : "surface");
        context.lineWidth = px(own ? 2 : 1.5);
        context.beginPath();
        context.moveTo(x, plot.valToPos(0, "y", true));
        context.lineTo(x, y);
        context.stroke();
        context.beginPath();
        context.arc(x, y, px(own ? 3.5 : 5), 0, 2 * Math.PI);
        context.fill();
        if (!own) context.stroke();
        if (own && taken.length < MOST_LABELS && taken.every((at) => Math.abs(at - x) > px(34))) {
          taken.push(x);
          context.strokeStyle = colour("surface");
          context.lineWidth = px(3);
          context.strokeText(probability(mass), x, y - px(7));
          context.fillStyle = colour("text");
          context.fillText(probability(mass), x, y - px(7));
        }
      }
    }
  });
}

/**
 * @param {Plot} plot
 * @param {WindowView} view
 */
function drawGained(plot, { gained, axis }) {
  if (!gained) return;
  const [from, to] = gained.map((x) =>
    plot.valToPos(Math.min(1, Math.max(0, positionOf(axis, x))), "x", true),
  );
  clipped(plot, (context) => {
    context.fillStyle = colour("firing", 0.09);
    context.fillRect(from - px(2), plot.bbox.top, to - from + px(4), plot.bbox.height);
  });
}

/**
 * @param {WindowView} view
 * @param {number} cell
 * @returns {import("./chart.js").Tip}
 */
function tip(view, cell) {
  const cells = view.model.shape.heights.length;
  const spread = view.axis.to - view.axis.from;
  const near = curves(view)
    .flatMap((curve) => curve.shape.masses)
    .find((point) => Math.abs(point.position * cells - cell - 0.5) < 2);
  const upper = view.model.below[cell + 1] > 0.5;
  const share = (/** @type {Curve} */ curve) => {
    const below = curve.below[cell + 1];
    const part = near
      ? (curve.shape.masses.find((point) => point.value === near.value)?.mass ?? 0)
      : Math.abs(Number(upper) - below);
    return part < 1e-4 ? "<0.01%" : probability(part);
  };
  const x = value(near ? near.value : valueAt(view.axis, (cell + 1) / cells), spread);
  return {
    title: `${near ? "Exactly" : upper ? "Above" : "Up to"} ${x}`,
    lines: curves(view).map((curve, i) => [i ? "Baseline" : "Model", share(curve)]),
  };
}

/**
 * A window's density over its baseline, each with its band, and point masses as stems.
 * @param {HTMLElement} host
 * @returns {Chart<WindowView>}
 */
export function densityChart(host) {
  const edge = { stroke: "transparent", points: { show: false } };
  const line = { points: { show: false }, pxAlign: false };
  return mountChart(host, {
    options: (/** @type {() => WindowView} */ view) => ({
      scales: { x: { time: false, range: () => [0, 1] }, y: { range: () => [0, 1] } },
      axes: [valueAxis("x", () => view().axis), tickedAxis("y", () => heightTicks(view()))],
      series: [
        {},
        edge,
        edge,
        { ...line, stroke: colour("baseline"), width: 1.5, dash: [px(5), px(3)] },
        edge,
        edge,
        { ...line, stroke: colour("accent"), width: 2, fill: colour("accent", 0.06) },
      ],
      bands: [
        { series: [1, 2], fill: colour("baseline", 0.24) },
        { series: [4, 5], fill: colour("accent", 0.18) },
      ],
      hooks: {
        drawAxes: [(plot) => drawGained(plot, view())],
        draw: [(plot) => drawMasses(plot, view())],
      },
    }),
    data(view) {
      const top = ceiling(view);
      const positions = view.model.shape.heights.map((_, i, all) => (i + 0.5) / all.length);
      const scaled = (/** @type {number[] | undefined} */ heights) =>
        positions.map((_, i) => (top > 0 && heights?.length ? heights[i] / top : null));
      const lines = [view.baseline, view.model].flatMap((curve) =>
        [curve?.upper, curve?.lower, curve?.shape.heights].map(scaled),
      );
      return [positions, ...lines];
    },
    tip,
  });
}
