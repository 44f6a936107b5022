import { length, positionOf, roundNumbers, valueAt } from "./axis.js";
import { clipped, colour, font, mountChart, px, tickedAxis, valueAxis } from "./chart.js";
import { probability, value } from "./format.js";
import { peaksAbove, usefulHeight } from "./peaks.js";

const HEADROOM = 1.12;
const LIGHTEST_LABEL = 0.01;

/** @param {WindowView} view */
function curves(view) {
  return view.baseline ? [view.model, view.baseline] : [view.model];
}

/**
 * The top of the density scale, or 0 when all the mass is in points. A band may run off the top.
 * @param {WindowView} view
 */
function ceiling(view) {
  const peak = usefulHeight(curves(view).map((curve) => curve.shape));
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
 * The baseline's stems are hollow, and wider where the model's would hide them.
 * @param {Plot} plot
 * @param {WindowView} view
 */
function drawStems(plot, view) {
  const top = massCeiling(view);
  const inModel = new Set(view.model.shape.masses.map((point) => point.value));
  clipped(plot, (context) => {
    for (const curve of curves(view).toReversed()) {
      const own = curve === view.model;
      context.strokeStyle = colour(own ? "accent" : "baseline");
      context.fillStyle = colour(own ? "accent" : "surface");
      context.lineWidth = px(own ? 2 : 1.25);
      for (const point of curve.shape.masses) {
        const x = plot.valToPos(point.position, "x", true);
        const y = plot.valToPos(point.mass / top, "y", true);
        context.beginPath();
        context.moveTo(x, plot.valToPos(0, "y", true));
        context.lineTo(x, y);
        context.stroke();
        context.beginPath();
        context.arc(x, y, px(!own && inModel.has(point.value) ? 5 : 2.5), 0, 2 * Math.PI);
        context.fill();
        context.stroke();
      }
    }
  });
}

/**
 * Writes the probability at the model's heavier stems, and at peaks that run off the top.
 * @param {Plot} plot
 * @param {WindowView} view
 */
function drawLabels(plot, view) {
  const [top, massTop] = [ceiling(view), massCeiling(view)];
  const at = (/** @type {number} */ position) => plot.valToPos(position, "x", true);
  const stems = view.model.shape.masses.map(({ position, mass }) => {
    const y = plot.valToPos(mass / massTop, "y", true) - px(14);
    return { mass, text: probability(mass), x: at(position), y };
  });
  const peaks = peaksAbove(view.model.shape, top).map(({ position, mass }) => {
    const x = at(position) + px(position < 0.9 ? 28 : -28);
    return { mass, text: `↑ ${probability(mass)}`, x, y: plot.bbox.top + px(8) };
  });
  const labels = [...stems, ...peaks].filter((label) => label.mass >= LIGHTEST_LABEL);
  clipped(plot, (context) => {
    context.font = font(px(11));
    context.textAlign = "center";
    context.textBaseline = "middle";
    context.lineJoin = "round";
    context.lineWidth = px(3);
    context.strokeStyle = colour("surface");
    context.fillStyle = colour("text");
    /** @type {number[]} */
    const taken = [];
    for (const { text, x, y } of labels.sort((a, b) => b.mass - a.mass)) {
      if (taken.some((other) => Math.abs(other - x) < px(36))) continue;
      taken.push(x);
      const inside = Math.max(plot.bbox.left + px(16), x);
      context.strokeText(text, inside, y);
      context.fillText(text, inside, y);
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
    lines: curves(view).map((curve, i) => [i ? "Normal" : "These values", share(curve)]),
  };
}

/**
 * A window's density over its baseline, each with its band, and point masses as stems.
 * @param {HTMLElement} host
 * @returns {Chart<WindowView & {unit: string}>}
 */
export function densityChart(host) {
  const edge = { stroke: "transparent", points: { show: false } };
  const line = { points: { show: false }, pxAlign: false };
  return mountChart(host, {
    options: (/** @type {() => WindowView & {unit: string}} */ view) => ({
      scales: { x: { time: false, range: () => [0, 1] }, y: { range: () => [0, 1] } },
      axes: [
        valueAxis(
          "x",
          () => view().axis,
          () => view().unit,
        ),
        tickedAxis("y", () => heightTicks(view())),
      ],
      series: [
        {},
        edge,
        edge,
        { ...line, stroke: colour("baseline"), width: 1.5, dash: [px(4), px(2)] },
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
        draw: [(plot) => drawStems(plot, view()), (plot) => drawLabels(plot, view())],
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
