// A report's entry point: data comes from the file itself.

import { start } from "./app.js";
import { byId } from "./dom.js";
import { reportLists } from "./report-lists.js";
import { adjust } from "./route.js";
import { countInRows } from "./time.js";

/** @type {ReportData} */
const data = JSON.parse(byId("data").textContent ?? "");
const keys = new Map(data.keys.map((entry) => [entry.row.summary.key, entry]));

if (data.timesAreRows) countInRows();
if (keys.size === 1 && !location.hash && data.alerts.total === 0)
  adjust({ key: data.keys[0].row.summary.key });

start({
  kind: data.kind,
  summary: async () => data.summary,
  ...reportLists(data),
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
});
