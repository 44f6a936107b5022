// A report's entry point: data comes from the file itself.

import { start } from "./app.js";
import { byId } from "./dom.js";
import { adjust } from "./route.js";
import { countInRows } from "./time.js";

/** @type {ReportData} */
const data = JSON.parse(byId("data").textContent ?? "");
const keys = new Map(data.keys.map((entry) => [entry.row.summary.key, entry]));

/**
 * @param {string} key
 * @param {string} search
 */
function matches(key, search) {
  const parts = search.toLowerCase().split(/\s+/);
  return parts.every((part) => key.toLowerCase().includes(part));
}

/**
 * The file lists the worst first; other orders are KeyOrder.java's.
 * @param {Row[]} rows
 * @param {string} sort
 */
function sorted(rows, sort) {
  if (sort === "key") return rows.toSorted((a, b) => (a.summary.key < b.summary.key ? -1 : 1));
  const fields = /** @type {const} */ (["p50", "p99", "count", "alerts", "pValue", "coverage"]);
  const field = fields.find((name) => name === sort);
  if (!field) return rows;
  const sign = field === "pValue" || field === "coverage" ? 1 : -1;
  const rank = (/** @type {Row} */ { summary: { [field]: figure } }) =>
    figure === null ? Number.MAX_VALUE : sign * figure;
  return rows.toSorted((a, b) => rank(a) - rank(b));
}

if (data.timesAreRows) countInRows();
if (keys.size === 1 && !location.hash) adjust({ key: data.keys[0].row.summary.key });

start({
  kind: data.kind,
  summary: async () => data.summary,
  async keys({ q, state, sort }, offset, limit) {
    const rows = data.keys
      .map(({ row }) => row)
      .filter(
        ({ summary }) =>
          matches(summary.key, q) && ["", summary.state, summary.trouble].includes(state),
      );
    return { items: sorted(rows, sort).slice(offset, offset + limit), total: rows.length };
  },
  async alerts({ q, state }, offset, limit) {
    const alerts = data.alerts.items.filter(
      ({ key, endedAt }) => matches(key, q) && state !== (endedAt === null ? "RESOLVED" : "FIRING"),
    );
    // A bare count takes in the alerts that the report left out.
    const total = limit === 0 ? data.alerts.total : alerts.length;
    return { items: alerts.slice(offset, offset + limit), total };
  },
  async key(key, scale) {
    const entry = keys.get(key);
    return entry?.views[scale === "linear" || scale === "log" ? scale : entry.scale] ?? null;
  },
  async window({ key, window, alert }, scale) {
    const name = alert ? `alert:${alert}` : window ? `window:${window}` : "latest";
    return keys.get(key)?.windows[name]?.[scale] ?? null;
  },
  hasWindow: (key, id) => keys.get(key)?.windows[`window:${id}`] !== undefined,
  lines: async (key) => keys.get(key)?.lines ?? null,
  async relatives(key) {
    const found = keys.get(key)?.relatives;
    if (!found) return null;
    const held = found.keys.flatMap((name) => keys.get(name) ?? []);
    return { ...found, keys: held.map(({ row, lines }) => ({ summary: row.summary, lines })) };
  },
  alert: async ({ key, alert }) =>
    data.alerts.items.find((a) => a.id === alert && a.key === key) ?? null,
  writable: async () => false,
});
