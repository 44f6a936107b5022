import { alertMovement } from "./deviation.js";
import { h } from "./dom.js";
import { counted, sentence } from "./format.js";
import { ending } from "./incident.js";
import { deviationCell } from "./key-columns.js";
import { filter, listQuery, listing, rowName } from "./listing.js";
import { alertPill, emptyState } from "./marks.js";
import { link } from "./route.js";
import { brief, duration } from "./time.js";
import { severityTone } from "./tone.js";

/** @param {AlertRow} alert */
export function alertTone({ endedAt, severity, direction, kind }) {
  return { "data-tone": endedAt === null ? severityTone(severity, direction, kind) : "over" };
}

/** @param {AlertRow} alert */
export function alertText({ summary }) {
  return summary ? sentence(summary) : "Its record could not be read from Kafka.";
}

/** @param {AlertRow} alert */
export function outcome(alert) {
  const { startedAt, calmSince, endedAt } = alert;
  if (endedAt === null) return "Still firing";
  return `${ending(alert)} after ${duration((calmSince ?? endedAt) - startedAt)}`;
}

/**
 * @param {ListGroup<AlertRow>} group
 * @param {Route} route
 */
function line(group, route) {
  const alert = group.first;
  const href = link({ key: alert.key, alert: alert.id });
  return h(
    "tr",
    {
      "data-id": route.by ? group.value : alert.id,
      "data-state": alert.endedAt === null ? "FIRING" : "RESOLVED",
      ...alertTone(alert),
    },
    h("td", { class: "state" }, alertPill(alert)),
    h(
      "td",
      { class: "name" },
      rowName(route, group, alert, href, "alert"),
      !route.by && h("p", { class: "note" }, alertText(alert)),
    ),
    h("td", { class: "deviation" }, deviationCell(alert.deviation, alertMovement(alert), true)),
    h("td", { class: "plain started" }, brief(alert.startedAt)),
    h("td", { class: "plain outcome" }, outcome(alert)),
  );
}

/**
 * @param {ListGroup<AlertRow>[]} groups
 * @param {Route} route
 */
function table(groups, route) {
  const headers = [
    ["State", "state"],
    ["Key", "name"],
    ["When it fired", "deviation"],
    ["Started", "plain"],
    ["Outcome", "plain"],
  ].map(([name, style]) => h("th", { class: style, scope: "col" }, name));
  return h(
    "table",
    { class: "list alerts" },
    h("thead", {}, h("tr", {}, ...headers)),
    h("tbody", {}, ...groups.map((group) => line(group, route))),
  );
}

/**
 * Single alerts: those that fire, the worst first, then the latest.
 * @param {Source} source
 * @returns {View}
 */
export function alertsView(source) {
  const frame = listing("Alerts", source);
  return {
    ...frame,
    async load(route, summary) {
      const { firingAlerts } = summary;
      const page = await source.alerts(listQuery(route, summary));
      const all = link({ view: "alerts", from: "", to: "" });
      const nothing =
        route.q || route.state || route.from || route.to
          ? emptyState("No alert matches", h("a", { href: all }, "Show all"))
          : emptyState("No alerts", "An alert is raised when a key leaves its normal.");
      return () =>
        frame.show(route, summary, {
          heading: firingAlerts ? `${counted(firingAlerts, "alert")} firing` : "No alert is firing",
          detail: "Those that fire by severity and size, and then the others by time.",
          filters: [
            filter(route, "", "All", null),
            filter(route, "FIRING", "Firing", firingAlerts),
            filter(route, "RESOLVED", "Resolved", null),
          ],
          content: page.total ? table(page.items, route) : nothing,
          labels: page.items.map(({ first }) => first.labels),
          page,
        });
    },
  };
}
