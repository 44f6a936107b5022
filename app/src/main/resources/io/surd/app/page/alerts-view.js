import { h } from "./dom.js";
import { counted, sentence, words } from "./format.js";
import { PAGE_SIZE, filter, listing, offsetOf } from "./listing.js";
import { alertPill, emptyState } from "./marks.js";
import { link } from "./route.js";
import { duration, moment } from "./time.js";
import { severityTone } from "./tone.js";

/** @type {Record<string, string>} */
const ENDINGS = {
  RECOVERED: "Recovered",
  NEW_NORMAL: "Accepted as the new normal",
  EXPIRED: "Key expired",
  ORPHANED: "Orphaned",
  SUPERSEDED: "Superseded",
};

/** @param {AlertRow} alert */
export function alertTone({ endedAt, severity, direction, kind }) {
  return { "data-tone": endedAt === null ? severityTone(severity, direction, kind) : "over" };
}

/** @param {AlertRow} alert */
function changeName({ kind, direction }) {
  const way = kind !== "SILENCE" && (direction === "UP" || direction === "DOWN");
  return kind && words(kind) + (way ? `, ${direction.toLowerCase()}` : "");
}

/** @param {AlertRow} alert */
export function alertText({ summary }) {
  return summary ? sentence(summary) : "Its record could not be read from Kafka.";
}

/** @param {AlertRow} alert */
export function outcome({ startedAt, endedAt, resolution }) {
  if (endedAt === null) return "Still firing";
  return `${ENDINGS[resolution ?? ""] ?? "Resolved"} after ${duration(endedAt - startedAt)}`;
}

/** @param {AlertRow} alert */
function line(alert) {
  const href = link({ key: alert.key, alert: alert.id });
  return h(
    "tr",
    { "data-id": alert.id, ...alertTone(alert) },
    h("td", { class: "state" }, alertPill(alert)),
    h(
      "td",
      { class: "name" },
      h("a", { class: "row-link key", href }, alert.key),
      h("p", { class: "note" }, alertText(alert)),
    ),
    h("td", { class: "plain minor" }, changeName(alert)),
    h("td", { class: "plain started" }, moment(alert.startedAt)),
    h("td", { class: "plain outcome" }, outcome(alert)),
  );
}

/** @param {AlertRow[]} alerts */
function table(alerts) {
  const headers = [
    ["State", "state"],
    ["Key", "name"],
    ["Change", "plain minor"],
    ["Started", "plain"],
    ["Outcome", "plain"],
  ].map(([name, style]) => h("th", { class: style, scope: "col" }, name));
  return h(
    "table",
    { class: "list alerts" },
    h("thead", {}, h("tr", {}, ...headers)),
    h("tbody", {}, ...alerts.map(line)),
  );
}

/**
 * Incidents: those that fire, the worst first, then the latest.
 * @param {Source} source
 * @returns {View}
 */
export function alertsView(source) {
  const frame = listing("Alerts");
  return {
    ...frame,
    async load(route, { firingAlerts }) {
      const { items, total } = await source.alerts(route, offsetOf(route), PAGE_SIZE);
      const nothing =
        route.q || route.state
          ? emptyState("No alert matches", h("a", { href: link({ view: "alerts" }) }, "Show all"))
          : emptyState("No alerts", "An alert is raised when a key leaves its normal.");
      return () =>
        frame.show(route, {
          heading: firingAlerts ? `${counted(firingAlerts, "alert")} firing` : "No alert is firing",
          detail: "Choose an alert to see the window that raised it.",
          filters: [
            filter(route, "", "All", null),
            filter(route, "FIRING", "Firing", firingAlerts),
            filter(route, "RESOLVED", "Resolved", null),
          ],
          content: total ? table(items) : nothing,
          total,
        });
    },
  };
}
