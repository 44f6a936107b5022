// The figures of one window, as text.

import { h } from "./dom.js";
import { ABSENT, change, count, counted, probability, value, words } from "./format.js";
import { figureTable, tile } from "./panel.js";

/** @type {Record<string, string | undefined>} */
const DOUBTS = {
  POOR: "Do not trust the shape of the density.",
  TOO_FEW: "There are too few values to tell a shape.",
};

/** @param {WindowView} view */
function spread({ quantiles }) {
  const at = (/** @type {number} */ p) => quantiles.find((q) => q.probability === p)?.value ?? 0;
  return at(0.9) - at(0.1);
}

/** @param {Score | null} score */
function scoreTiles(score) {
  if (!score) return [tile("p-value", [ABSENT], "There was no baseline yet to compare this with.")];
  const verdict = h("small", {}, score.drifted ? " Drifted" : " Not drifted");
  return [
    tile(
      "p-value",
      [probability(score.pValue), verdict],
      "How often a healthy window would look this unusual.",
      score.drifted ? "bad" : "",
    ),
    tile(
      "Effect",
      [score.effect.toFixed(2)],
      "How large the change is: 0.1 if a tenth of the values cross the median, and 1.57 at most.",
    ),
  ];
}

/** @param {Fit} fit */
function fitTile({ status, coverage }) {
  const reading = "How well the density matches its own values. From 5% up, it can be trusted.";
  const figure = [probability(coverage), h("small", {}, ` ${words(status)}`)];
  return tile("Fit coverage", figure, DOUBTS[status] ?? reading, status === "GOOD" ? "" : "warn");
}

/** @param {Fit} fit */
function detailTile({ multipliers, sampleSize }) {
  const figure = multipliers ? counted(multipliers, "multiplier") : "Single values";
  return tile(
    "Detail",
    [figure],
    `More multipliers draw a finer shape. Fitted to ${count(sampleSize)} values.`,
  );
}

/** @param {WindowView} view */
export function diagnosticTiles({ end, score, fit }) {
  return [...(end === null ? [] : scoreTiles(score)), fit && fitTile(fit), fit && detailTile(fit)];
}

/** @param {WindowView} view */
export function quantileTable(view) {
  const compared = view.baseline !== null;
  const observed = view.quantiles.some((quantile) => quantile.observed !== null);
  const line = (/** @type {Quantile} */ row) =>
    h(
      "tr",
      { class: row.extrapolated && "extrapolated" },
      h("th", { scope: "row" }, `p${value(100 * row.probability)}`),
      h("td", {}, value(row.value, spread(view))),
      observed && h("td", {}, value(row.observed, spread(view))),
      compared && h("td", { class: "faint" }, value(row.baseline, spread(view))),
      compared && h("td", {}, change(row.value, row.baseline, spread(view))),
    );
  const names = [
    "Percentile",
    "Fitted",
    ...(observed ? ["Observed"] : []),
    ...(compared ? ["Normal", "Change"] : []),
  ];
  return figureTable(names, view.quantiles.map(line));
}

/** @param {WindowView} view */
export function sampleRange(view) {
  if (!view.fit) return null;
  const [min, max] = [view.fit.min, view.fit.max].map((end) => value(end, spread(view)));
  const any = view.quantiles.some((quantile) => quantile.extrapolated);
  const mean = view.fit.mean === null ? "" : `, mean ${value(view.fit.mean, spread(view))}`;
  const far = view.fit.anomalies > 0 && ` ${count(view.fit.anomalies)} lay far from the normal.`;
  const note = any && h("em", {}, " Italics are extrapolated.");
  return h(
    "p",
    { class: "remark" },
    `${counted(view.fit.count, "value")} from ${min} to ${max}${mean}.`,
    far,
    note,
  );
}
