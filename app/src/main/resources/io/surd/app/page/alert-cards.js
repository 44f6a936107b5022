// A key's alerts: what each said when it fired, and how it went on.

import { alertText, alertTone } from "./alerts-view.js";
import { h } from "./dom.js";
import { parseKey } from "./key-name.js";
import { alertPill } from "./marks.js";
import { link } from "./route.js";
import { spanLink } from "./span-control.js";
import { duration, moment, span } from "./time.js";

/** @type {Record<string, string>} */
const ENDINGS = {
  NEW_NORMAL: "was accepted as the new normal",
  EXPIRED: "ended as its key was forgotten",
  ORPHANED: "was ended, as nothing was left to resolve it",
  SUPERSEDED: "gave way to another alert",
};

/**
 * How long the change itself lasted, apart from the wait for its alert to resolve.
 * @param {AlertRow} alert
 */
function course({ startedAt, calmSince, endedAt, resolution }) {
  if (endedAt === null) return `Began at ${moment(startedAt)}, and still fires.`;
  const end = calmSince ?? endedAt;
  const lasted = `Lasted ${duration(end - startedAt)}: ${span(startedAt, end)}`;
  if (calmSince === null) return `${lasted}, and ${ENDINGS[resolution ?? ""] ?? "resolved"}.`;
  return `${lasted}. The alert resolved after ${duration(endedAt - calmSince)} more of calm.`;
}

/**
 * @param {Route} route
 * @param {AlertRow} alert
 */
function alertLink(route, { id }) {
  return link({ ...route, window: "", alert: id });
}

/**
 * What an alert said, which may no longer be so.
 * @param {AlertRow} alert
 * @param {AlertRow[]} alerts all of its key
 * @param {Route} route
 * @param {import("./timeline.js").Period | null} period null if there are no charts
 */
export function alertCard(alert, alerts, route, period) {
  const { startedAt, endedAt } = alert;
  const other = (/** @type {AlertRow | undefined} */ row, /** @type {string} */ text) =>
    row && h("a", { href: alertLink(route, row) }, text);
  const end = endedAt ?? period?.now ?? startedAt;
  const charted = period !== null && end > period.first;
  const around =
    charted &&
    spanLink(
      Math.max(period.first, 2 * startedAt - end),
      Math.min(period.now, 2 * end - startedAt),
    );
  const members = alert.members.map((key) =>
    h("li", {}, h("a", { href: link({ key }), class: "key" }, partOf(key, alert.key))),
  );
  const title =
    endedAt === null || alert.id === route.alert ? "When it fired" : "When it last fired";
  return h(
    "section",
    { class: "banner", ...alertTone(alert) },
    h("h2", {}, title, alertPill(alert)),
    h("strong", {}, alertText(alert)),
    endedAt !== null && h("p", {}, course(alert), !charted && " The history no longer has it."),
    alert.comparedWith &&
      h("p", {}, "Compared with ", h("span", { class: "key" }, alert.comparedWith)),
    members.length > 0 &&
      h("ul", { class: "links", "aria-label": "Members behind the change" }, ...members),
    h(
      "p",
      { class: "links" },
      around && end > startedAt && h("a", { href: around }, "Zoom to it"),
      other(
        alerts.find(({ id }) => id === alert.supersedes),
        "The alert that it took over from",
      ),
      other(
        alerts.find(({ supersedes }) => supersedes === alert.id),
        "The alert that took over",
      ),
    ),
  );
}

/**
 * What tells a key from a related one: the values of the labels in which they differ.
 * @param {string} key
 * @param {string} related
 */
export function partOf(key, related) {
  const theirs = new Map(parseKey(related).labels);
  const own = parseKey(key).labels.filter(([name, text]) => theirs.get(name) !== text);
  return own.map(([, text]) => text).join(", ") || key;
}

/**
 * @param {AlertRow[]} alerts
 * @param {Route} route
 */
export function alertList(alerts, route) {
  const item = (/** @type {AlertRow} */ alert) =>
    h(
      "a",
      {
        href: alertLink(route, alert),
        "data-id": alert.id,
        "aria-current": alert.id === route.alert && "true",
      },
      alertPill(alert),
      h("span", {}, alertText(alert)),
      h("span", { class: "faint" }, course(alert)),
    );
  return h("nav", { class: "incidents", "aria-label": "Alerts of this key" }, ...alerts.map(item));
}
