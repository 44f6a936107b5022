// The table of keys.

import { alertMovement, amount, movement } from "./deviation.js";
import { h } from "./dom.js";
import { ABSENT, count, probability, sentence, value, words } from "./format.js";
import { rowName } from "./listing.js";
import { sparkline, statePills, strip, troubleNote, waitingNote } from "./marks.js";
import { link } from "./route.js";
import { brief } from "./time.js";
import { severityTone, stateTone } from "./tone.js";

/**
 * @typedef {{route: Route, kind: Source["kind"], group: ListGroup<ChangedRow>}} Place
 * @typedef {object} TableColumn
 * @property {string} name
 * @property {string} style
 * @property {(row: Row, place: Place) => import("./dom.js").Child} cell
 * @property {string} [sort]
 * @property {string} [hint]
 * @property {Source["kind"][]} [only]
 */

/**
 * Those of 0/1 data say nothing; its rate stands beside them.
 * @param {KeySummary} key
 * @param {"p50" | "p99"} name
 */
function quantile(key, name) {
  const { p50, p99, deviation } = key;
  if (deviation?.figure === "RATE") return ABSENT;
  return value(key[name], p50 === null || p99 === null ? 0 : p99 - p50);
}

/** @param {KeySummary} key */
function keyTone({ state, severity, direction, kind, staleSince }) {
  if (severity) return severityTone(severity, direction, kind);
  return staleSince === null ? stateTone(state) : "blind";
}

/**
 * @param {Row} row
 * @param {Place} place
 */
function keyCell({ summary, alert }, { route, kind, group }) {
  const name = rowName(route, group, summary, link({ key: summary.key }), "key");
  if (route.by) return name;
  const stale = summary.staleSince !== null && `No data since ${brief(summary.staleSince)}`;
  // The column beside it says all that there is to a plain shift.
  const told = alert && (summary.kind !== "SHIFT" || alert.includes("against"));
  const note = alert ? told && `When it fired: ${sentence(alert)}` : waitingNote(summary, kind);
  return h(
    "div",
    {},
    name,
    stale ? h("p", { class: "note trouble" }, stale) : note && h("p", { class: "note" }, note),
    troubleNote(summary),
  );
}

/**
 * @param {Deviation | null} deviation
 * @param {string | false | null} detail
 * @param {boolean} notable
 */
export function deviationCell(deviation, detail, notable) {
  return h(
    "div",
    { class: notable ? "notable" : null },
    h("b", {}, amount(deviation)),
    detail && h("span", {}, detail),
  );
}

/**
 * @param {Row} row
 * @param {Place} place
 */
function changeCell({ summary }, { group }) {
  const { change } = group.first;
  if (change) {
    const detail = `${change.deviation ? movement(change.deviation, summary.key) : "alert"} at ${brief(change.start)}`;
    return deviationCell(change.deviation, detail, change.significant);
  }
  const { deviation, severity, state, staleSince } = summary;
  if (staleSince !== null && !severity) return deviationCell(null, null, false);
  const detail = severity ? alertMovement(summary) : deviation && movement(deviation, summary.key);
  return deviationCell(deviation, detail, state === "FIRING" || state === "PENDING");
}

/** @param {Row} row */
function fitCell({ summary: { coverage, fitStatus } }) {
  const text = probability(coverage);
  if (fitStatus === null || fitStatus === "GOOD") return text;
  return h("span", { class: "warn", title: `Coverage ${text}` }, words(fitStatus));
}

/** @type {Source["kind"][]} */
const JUDGED = ["live", "replay"];

/** @type {TableColumn[]} */
const COLUMNS = [
  { name: "State", style: "state", sort: "", only: JUDGED, cell: (row) => statePills(row.summary) },
  { name: "Key", style: "name", sort: "key", cell: keyCell },
  {
    name: "Against normal",
    style: "deviation",
    sort: "change",
    hint: "The latest window against the baseline, in the figure that shows the change best",
    only: JUDGED,
    cell: changeCell,
  },
  {
    name: "p50",
    style: "number p50",
    sort: "p50",
    cell: ({ summary }) => quantile(summary, "p50"),
  },
  {
    name: "p99",
    style: "number p99",
    sort: "p99",
    cell: ({ summary }) => quantile(summary, "p99"),
  },
  {
    name: "Count",
    style: "number minor",
    sort: "count",
    hint: "Measurements in the model",
    cell: ({ summary }) => (summary.count === null ? ABSENT : count(summary.count)),
  },
  {
    name: "Fit",
    style: "number minor",
    sort: "coverage",
    hint: "SURD coverage of the measurements under their own model",
    only: ["fit"],
    cell: fitCell,
  },
  {
    name: "Alerts",
    style: "number minor",
    sort: "alerts",
    only: ["replay"],
    cell: (row) => count(row.summary.alerts),
  },
  { name: "Density", style: "picture", cell: sparkline },
  { name: "Recent windows", style: "recent minor", only: JUDGED, cell: (row) => strip(row.recent) },
];

/**
 * @param {TableColumn} column
 * @param {Route} route
 * @param {boolean} ofSpan
 */
function header({ name, style, sort, hint }, route, ofSpan) {
  const ascending = sort === "key" || sort === "coverage";
  const chosen = route.sort || (ofSpan ? "change" : "");
  const order = sort === chosen && (ascending ? "ascending" : "descending");
  const ofChange = ofSpan && sort === "change";
  const text = ofChange ? "Greatest change" : ofSpan && sort === "" ? "State now" : name;
  const sorts = sort !== undefined && !(ofSpan && sort === "");
  return h(
    "th",
    { class: style, scope: "col", title: (!ofChange && hint) || null, "aria-sort": order },
    sorts ? h("a", { href: link({ ...route, sort, page: "" }) }, text) : text,
  );
}

/**
 * @param {ListGroup<ChangedRow>[]} groups
 * @param {Route} route
 * @param {Source["kind"]} kind
 */
export function keyTable(groups, route, kind) {
  const columns = COLUMNS.filter((column) => column.only?.includes(kind) ?? true);
  const ofSpan = groups.some((group) => group.first.change);
  const line = (/** @type {ListGroup<ChangedRow>} */ group) => {
    const { row } = group.first;
    const id = route.by ? group.value : row.summary.key;
    return h(
      "tr",
      { "data-id": id, "data-state": row.summary.state, "data-tone": keyTone(row.summary) },
      ...columns.map(({ name, style, cell }) =>
        h("td", { class: style, "data-label": name }, cell(row, { route, kind, group })),
      ),
    );
  };
  return h(
    "table",
    { class: `list keys ${kind}` },
    h("thead", {}, h("tr", {}, ...columns.map((column) => header(column, route, ofSpan)))),
    h("tbody", {}, ...groups.map(line)),
  );
}
