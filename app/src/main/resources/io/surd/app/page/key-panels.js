// The parts of a key's page that are text.

import { alertText, alertTone, outcome } from "./alerts-view.js";
import { h } from "./dom.js";
import { ABSENT, SAME, change, count, counted, probability, value, words } from "./format.js";
import { alertPill } from "./marks.js";
import { link } from "./route.js";
import { moment } from "./time.js";

/** @type {Record<string, string | undefined>} */
const DOUBTS = { POOR: "Poor: do not trust the shape", TOO_FEW: "Too few values to tell a shape" };

/** @param {WindowView} view */
function spread({ quantiles }) {
  const at = (/** @type {number} */ p) => quantiles.find((q) => q.probability === p)?.value ?? 0;
  return at(0.9) - at(0.1);
}

/**
 * @param {string} name
 * @param {string} figure
 * @param {string} detail
 */
function tile(name, figure, detail, tone = "") {
  return h(
    "div",
    { class: `tile ${tone}` },
    h("dt", {}, name),
    h("dd", { class: "figure" }, figure),
    h("dd", {}, detail),
  );
}

/**
 * @param {WindowView} view
 * @param {string} name
 * @param {number} p
 */
function quantileTile(view, name, p) {
  const quantile = view.quantiles.find((candidate) => candidate.probability === p);
  if (!quantile) return null;
  const { value: now, baseline } = quantile;
  const moved = change(now, baseline, spread(view));
  const details = [
    moved === SAME
      ? "As in the baseline"
      : moved && `${moved} from ${value(baseline, spread(view))}`,
    quantile.extrapolated && "extrapolated",
  ];
  return tile(name, value(now, spread(view)), details.filter(Boolean).join(" · "));
}

/** @param {Score | null} score */
function driftTile(score) {
  const name = "Coverage under baseline";
  if (!score) return tile(name, ABSENT, "Not scored during warm-up");
  const detail = `${score.drifted ? "Drifted" : "Not drifted"} · effect ${score.effect.toFixed(2)}`;
  return tile(name, probability(score.pValue), detail, score.drifted ? "bad" : "");
}

/** @param {Fit} fit */
function countTile(fit) {
  const anomalies = `${count(fit.anomalies)} ${fit.anomalies === 1 ? "anomaly" : "anomalies"}`;
  const details = [
    fit.sampleSize < fit.count ? `${count(fit.sampleSize)} sampled` : "All fitted",
    fit.anomalies > 0 && anomalies,
  ];
  return tile("Measurements", count(fit.count), details.filter(Boolean).join(" · "));
}

/** @param {Fit} fit */
function fitTile({ status, coverage, multipliers, warmStarted }) {
  const how = `${counted(multipliers, "multiplier")}${warmStarted ? " · warm" : ""}`;
  const detail = DOUBTS[status] ?? `${words(status)} · ${multipliers ? how : "point masses"}`;
  return tile(
    "Coverage of the fit",
    probability(coverage),
    detail,
    status === "GOOD" ? "" : "warn",
  );
}

/** @param {WindowView} view */
export function tiles(view) {
  const { fit } = view;
  return [
    quantileTile(view, "Median", 0.5),
    quantileTile(view, "p99", 0.99),
    fit && countTile(fit),
    view.end !== null && driftTile(view.score),
    fit && fitTile(fit),
  ];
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
    "Quantile",
    "Model",
    ...(observed ? ["Observed"] : []),
    ...(compared ? ["Baseline", "Change"] : []),
  ];
  return h(
    "table",
    { class: "figures" },
    h("thead", {}, h("tr", {}, ...names.map((name) => h("th", { scope: "col" }, name)))),
    h("tbody", {}, ...view.quantiles.map(line)),
  );
}

/** @param {WindowView} view */
export function sampleRange(view) {
  if (!view.fit) return null;
  const [min, max] = [view.fit.min, view.fit.max].map((end) => value(end, spread(view)));
  const any = view.quantiles.some((quantile) => quantile.extrapolated);
  const mean = view.fit.mean === null ? "" : `, mean ${value(view.fit.mean, spread(view))}`;
  const note = any && h("em", {}, " Italics are extrapolated.");
  return h("p", { class: "remark" }, `Measured: ${min} to ${max}${mean}.`, note);
}

/**
 * @param {AlertRow[]} alerts
 * @param {Route} route
 */
export function alertList(alerts, route) {
  if (alerts.length === 0) return h("p", { class: "faint" }, "None for this key.");
  const item = (/** @type {AlertRow} */ alert) =>
    h(
      "a",
      {
        href: link({ ...route, window: "", alert: alert.id }),
        "data-id": alert.id,
        "aria-current": alert.id === route.alert && "true",
      },
      h("span", { class: "when" }, alertPill(alert), moment(alert.startedAt)),
      h("span", {}, alertText(alert)),
    );
  return h("nav", { class: "incidents", "aria-label": "Alerts of this key" }, ...alerts.map(item));
}

/**
 * The chosen alert, or else the one that fires.
 * @param {KeyView} key
 * @param {Route} route
 */
export function alertBanner({ alerts }, route) {
  const chosen = alerts.find((alert) => alert.id === route.alert);
  const alert = chosen ?? alerts.find((candidate) => candidate.endedAt === null);
  if (!alert) return null;
  const to = (/** @type {AlertRow} */ { id }) => link({ ...route, window: "", alert: id });
  const related = (/** @type {AlertRow | undefined} */ other, /** @type {string} */ text) =>
    other && h("span", {}, " · ", h("a", { href: to(other) }, text));
  const earlier = alerts.find(({ id }) => id === alert.supersedes);
  const later = alerts.find(({ supersedes }) => supersedes === alert.id);
  const members = alert.members.map((key, place) =>
    h("span", {}, place > 0 && ", ", h("a", { href: link({ key }) }, key)),
  );
  return h(
    "div",
    { class: "banner", ...alertTone(alert) },
    h(
      "div",
      {},
      h("strong", {}, alertText(alert)),
      h(
        "p",
        {},
        `${words(alert.severity)} · Started ${moment(alert.startedAt)} · ${outcome(alert)}`,
        related(earlier, "The alert that it took over from"),
        related(later, "The alert that took over"),
      ),
      alert.comparedWith && h("p", {}, `Compared with ${alert.comparedWith}`),
      members.length > 0 && h("p", {}, "Behind the change: ", ...members),
    ),
    !chosen &&
      alert.hasDensity &&
      h("a", { class: "button", href: to(alert) }, "Show the window that raised it"),
  );
}

/** @param {([string, string] | false | null)[]} entries each a swatch's style and its name */
export function legend(...entries) {
  const item = (/** @type {[string, string]} */ [style, name]) =>
    h("li", {}, h("i", { class: style }), name);
  return h("ul", { class: "legend" }, ...entries.map((entry) => entry && item(entry)));
}
