import { positionOf } from "./axis.js";
import { drawAlerts, drawGaps } from "./backdrop.js";
import { clipped, colour, mountChart, px, valueAxis } from "./chart.js";
import { count, value } from "./format.js";
import { span } from "./time.js";
import * as over from "./timeline.js";
import { unitOf } from "./units.js";

/** @typedef {import("./timeline.js").Timeline} Timeline */

const DIGITS = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
const CROWD = 40;
const RAMP = ["surface", "heat-1", "heat-2", "heat-3", "heat-4"];

/** One colour per digit, along the theme's ramp. */
function palette() {
  const stops = RAMP.map((name) => (colour(name).match(/\d+/g) ?? []).map(Number));
  return [...DIGITS].map((_, level) => {
    const along = (level / DIGITS.length) * (stops.length - 1);
    const [low, high] = stops.slice(Math.floor(along));
    return [0, 1, 2].map((i) => low[i] + (high[i] - low[i]) * (along % 1)).concat(level ? 255 : 0);
  });
}

/**
 * @param {Plot} plot
 * @param {Column[]} columns
 */
function drawCells(plot, columns) {
  const rows = columns[0].shades.length;
  const colours = palette();
  const image = new ImageData(columns.length, rows);
  columns.forEach(({ shades }, x) => {
    for (let y = 0; y < rows; y++) {
      image.data.set(colours[DIGITS.indexOf(shades[rows - 1 - y])], 4 * (y * columns.length + x));
    }
  });
  const cells = new OffscreenCanvas(columns.length, rows);
  cells.getContext("2d")?.putImageData(image, 0, 0);
  clipped(plot, (context) => {
    context.imageSmoothingEnabled = false;
    columns.forEach(({ start, end }, x) => {
      const [left, width] = over.pixels(plot, start, end);
      context.drawImage(cells, x, 0, 1, rows, left, plot.bbox.top, width, plot.bbox.height);
    });
  });
}

/**
 * Anomalies are diamonds. One beyond the axis is an arrowhead at its edge.
 * @param {Plot} plot
 * @param {Timeline} timeline
 */
function drawAnomalies(plot, { key, axis }) {
  clipped(plot, (context) => {
    context.fillStyle = colour("anomaly");
    context.strokeStyle = colour("surface");
    context.lineWidth = px(1);
    for (const anomaly of key.anomalies) {
      const position = positionOf(axis, anomaly.value);
      const x = plot.valToPos(anomaly.time, "x", true);
      const y = plot.valToPos(Math.min(0.975, Math.max(0.025, position)), "y", true);
      const radius = px(key.anomalies.length > CROWD ? 2.75 : 4);
      context.beginPath();
      if (position >= 0) context.lineTo(x, y - 1.2 * radius);
      context.lineTo(x + radius, y);
      if (position <= 1) context.lineTo(x, y + 1.2 * radius);
      context.lineTo(x - radius, y);
      context.closePath();
      context.fill();
      context.stroke();
    }
  });
}

/**
 * The density over time, with alerts as bars above it and anomalies on it.
 * @param {HTMLElement} host
 * @returns {Chart<Timeline>}
 */
export function heatChart(host) {
  return mountChart(host, {
    options(/** @type {() => Timeline} */ timeline) {
      const upright = valueAxis(
        "y",
        () => timeline().axis,
        () => unitOf(timeline().key.summary.key),
      );
      return over.timeOptions(() => timeline().period, upright, [
        (plot) => drawCells(plot, timeline().key.columns),
        (plot) => drawAlerts(plot, timeline().period, false),
        (plot) => drawGaps(plot, timeline().period),
        (plot) => drawAnomalies(plot, timeline()),
        (plot) => over.drawChosen(plot, timeline()),
      ]);
    },
    data: over.timeData,
    tip(timeline, _, plot) {
      const column = over.pointed(timeline.key.columns, plot);
      if (!column) return null;
      const { start, end } = column;
      const spread = timeline.axis.to - timeline.axis.from;
      /** @type {[string, string][]} */
      const lines = [
        ["p99", value(column.p99, spread)],
        ["p50", value(column.p50, spread)],
        ["Measurements", count(column.count)],
      ];
      const anomalies = timeline.key.anomalies
        .filter(({ time }) => time >= start && time <= end)
        .sort((a, b) => a.tailProbability - b.tailProbability);
      for (const anomaly of anomalies.slice(0, 3)) {
        lines.push(["Anomaly", value(anomaly.value, spread)]);
      }
      return { title: span(start, end), lines };
    },
    click: over.choosePointed,
  });
}
