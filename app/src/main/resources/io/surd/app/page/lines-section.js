// The top of a key's charts: the latest figures, their lines over time, and the same as a table.

import { h, update } from "./dom.js";
import { count } from "./format.js";
import { linesChart } from "./lines-chart.js";
import { departs, difference, normalAt, spell } from "./lines.js";
import { figureTable, legend, panel, picture, tile } from "./panel.js";
import { span } from "./time.js";
import { inPeriod } from "./timeline.js";
import { withOneUnit } from "./units.js";

/** @typedef {import("./lines.js").Line} Line */
/** @typedef {import("./story.js").Story} Story */

const MOST_ROWS = 240;

/** @type {Record<KeyLines["form"], [title: string, caption: string]>} */
const TITLES = {
  QUANTILES: [
    "Percentiles over time",
    "Half of a window's values are under p50, and 99 in 100 under p99",
  ],
  RATE: ["Rate over time", "The share of values that are 1"],
  VALUES: ["Values over time", ""],
};

/**
 * @param {Line} line
 * @param {LinePoint} point
 */
function normalText(line, point) {
  const normal = normalAt(line, point);
  if (!normal) return "No normal yet";
  const [low, high] = [spell(line, normal.low), spell(line, normal.high)];
  return `Normally ${low === high ? low : withOneUnit(low, "to", high)}`;
}

/**
 * @param {Line} line
 * @param {LinePoint} point
 * @param {string} when
 */
function latestTile(line, point, when) {
  const [figure, normal] = [line.of(point), normalAt(line, point)];
  const off = figure !== null && normal && departs(line, point);
  const moved =
    off && `${figure > normal.usual ? "↑" : "↓"} ${difference(line, figure, normal.usual)}`;
  const parts = [spell(line, figure), moved && h("small", {}, ` ${moved}`)];
  return tile(`${line.name} ${when}`, parts, normalText(line, point));
}

/**
 * @param {Line[]} lines
 * @param {LinePoint[]} points
 */
function description(lines, points) {
  const last = points.at(-1);
  if (!last) return "No window in this span";
  const each = lines.map((line) => {
    const all = points.map(line.of).filter((figure) => figure !== null);
    if (all.length === 0) return "";
    const [least, most] = [Math.min(...all), Math.max(...all)].map((end) => spell(line, end));
    return `${line.name} from ${least} to ${most}, last ${spell(line, line.of(last))}. ${normalText(line, last)}.`;
  });
  return `${span(points[0].start, last.end)}: ${each.join(" ")}`;
}

/**
 * @param {Line[]} lines
 * @param {LinePoint[]} points
 */
function table(lines, points) {
  const row = (/** @type {LinePoint} */ point) =>
    h(
      "tr",
      {},
      h("th", { scope: "row" }, span(point.start, point.end)),
      ...lines.map((line) => h("td", {}, spell(line, line.of(point)))),
      h("td", {}, lines.some((line) => departs(line, point)) ? "no" : "yes"),
    );
  const names = ["Window", ...lines.map((line) => line.name), "In range"];
  const cut = `These are the last ${MOST_ROWS} of ${count(points.length)}. Choose a shorter span for others.`;
  return [
    figureTable(names, points.slice(-MOST_ROWS).toReversed().map(row)),
    points.length > MOST_ROWS && h("p", { class: "remark" }, cut),
  ];
}

export function linesSection() {
  const figures = h("dl", { class: "tiles latest" });
  const [upper, lower] = [picture(), picture()];
  const counts = h(
    "div",
    { id: "count" },
    h("h3", {}, "Count of measurements in each window"),
    lower,
  );
  const card = panel("lines", "", h("div", { class: "stack" }, upper, counts), "h2");
  const rows = h("div", {
    class: "scrolled",
    tabindex: 0,
    role: "region",
    "aria-label": "Windows",
  });
  const details = h("details", {}, h("summary", {}, "Show as a table"), rows);
  card.element.append(details);
  const charts = [linesChart(upper), linesChart(lower)];
  let showTable = () => {};
  details.addEventListener("toggle", () => showTable());

  return {
    figures,
    element: card.element,
    /**
     * @param {Story} story
     * @param {Scale} scale
     */
    show({ period, points, latest, lines, form, windowsPerPoint }, scale) {
      const last = latest ?? points[points.length - 1];
      const seen = inPeriod(points, period);
      const [values, counted] = [lines.slice(0, -1), lines.slice(-1)];
      const single =
        points.every((point) => (counted[0].of(point) ?? 1) <= 1) ||
        (form === "VALUES" && counted[0].normals.every(({ high }) => high <= 1) && last.count <= 1);
      const ranged = form === "VALUES" && seen.some(({ min, max }) => min < max);
      const when = period.silentSince === null ? "now" : "when it stopped";
      update(figures, ...(single ? values : lines).map((line) => latestTile(line, last, when)));
      const [title, caption] = TITLES[form];
      const merged = `Each point is ${form === "VALUES" ? "the mean" : "the least usual"} of ${count(windowsPerPoint)} windows`;
      update(card.heading, title);
      update(
        card.caption,
        seen.length === 0 ? "No window in this span" : windowsPerPoint > 1 ? merged : caption,
      );
      const waited = period.alerts.some((alert) => alert.calmSince !== null);
      update(
        card.footer,
        legend(
          lines[0].normals.length > 0 && ["normal", "Normal range"],
          ranged && ["extremes", "Least to greatest"],
          period.alerts.length > 0 && ["alert", "Change that raised an alert"],
          waited && ["wait", "Over, and waiting to resolve"],
        ),
      );
      upper.ariaLabel = description(values, seen);
      lower.ariaLabel = description(counted, seen);
      counts.hidden = single;
      charts[0].show({ period, points, lines: values, scale, ranged });
      if (!single) charts[1].show({ period, points, lines: counted, scale, ranged: false });
      showTable = () => update(rows, ...(details.open ? table(lines, seen) : []));
      showTable();
    },
    destroy: () => charts.forEach((chart) => chart.destroy()),
  };
}
