// The first thing on a key's page: how it is now, and beside that, what its alert said when it fired.

import { alertText, alertTone } from "./alerts-view.js";
import { h } from "./dom.js";
import { counted, sentence } from "./format.js";
import { parseKey } from "./key-name.js";
import { departs, difference, normalAt, quantile, spell } from "./lines.js";
import { alertPill, waitingNote } from "./marks.js";
import { link } from "./route.js";
import { spanLink } from "./span-control.js";
import { duration, moment, span } from "./time.js";
import { stateTone } from "./tone.js";

/** @typedef {import("./story.js").Story} Story */
/** @typedef {import("./lines.js").Line} Line */

/** @type {Record<Line["id"], string>} */
const SUBJECTS = {
  p50: "The median",
  p90: "p90",
  p99: "p99",
  rate: "The rate",
  count: "The count",
};

/** @type {Record<string, string>} */
const ENDINGS = {
  NEW_NORMAL: "was accepted as the new normal",
  EXPIRED: "ended as its key was forgotten",
  ORPHANED: "was ended, as nothing was left to resolve it",
  SUPERSEDED: "gave way to another alert",
};

/**
 * The line to speak of: the first that is off, of those that the alert is about.
 * @param {Story} story
 * @param {LinePoint} last
 */
function leadingLine({ lines, firing }, last) {
  const told = firing?.kind === "TRAFFIC" ? lines.slice(-1) : lines.slice(0, -1);
  return told.find((line) => departs(line, last)) ?? told[0];
}

/**
 * Where the keys are that a canary is compared with.
 * @param {Story} story
 * @param {Line} line
 */
function siblingsLevel({ relatives, firing }, line) {
  const all = relatives?.label ? relatives.keys : [];
  const reference = all.filter(({ summary }) => summary.key === firing?.comparedWith);
  const levels = (reference.length ? reference : all.filter(({ summary }) => !summary.severity))
    .flatMap(({ lines }) => (lines.latest ? [line.of(lines.latest)] : []))
    .filter((level) => level !== null);
  return levels.length ? quantile(levels, 0.5) : null;
}

/**
 * @param {Story} story
 * @param {LinePoint} last
 */
function level(story, last) {
  const line = leadingLine(story, last);
  const figure = line.of(last);
  const subject = story.form === "VALUES" && line.id === "p50" ? "The value" : SUBJECTS[line.id];
  const is = `${subject} is ${spell(line, figure)}`;
  const against = (/** @type {string} */ whose, /** @type {number} */ usual) => {
    const moved = figure === null ? "" : difference(line, figure, usual);
    return `${is}, against ${spell(line, usual)} ${whose}${moved && ` (${moved})`}`;
  };
  if (story.firing?.comparedWith) {
    const theirs = siblingsLevel(story, line);
    return theirs === null ? is : against("on its siblings", theirs);
  }
  const normal = normalAt(line, last);
  if (!normal || figure === null) return is;
  const inside = figure >= normal.low && figure <= normal.high;
  const amiss = story.firing ? !story.firing.calmSince : story.summary.state === "PENDING";
  if (departs(line, last) || (amiss && !inside)) return against("normally", normal.usual);
  return `${is}, ${inside ? "within" : "near"} its normal range`;
}

/**
 * Since when, and whether it is over.
 * @param {Story} story
 * @param {Source["kind"]} kind
 */
function progress({ firing, summary, period, form }, kind) {
  if (!firing) {
    if (summary.state === "PENDING")
      return "It is unlike its normal, but not yet for long enough to alert.";
    // A thin key is judged all along, and waits only for a density.
    return (form !== "VALUES" && waitingNote(summary, kind)) || "No alert is firing.";
  }
  const { startedAt, calmSince } = firing;
  if (calmSince !== null) {
    return `It looks over since ${moment(calmSince)}, after ${duration(calmSince - startedAt)}. The alert resolves if it stays so.`;
  }
  return `It began at ${moment(startedAt)}, ${duration(Math.max(0, period.now - startedAt))} ago, and is not over.`;
}

/**
 * Whether the key is alone with its trouble.
 * @param {Story} story
 */
function firingRelatives({ relatives }) {
  if (!relatives?.keys.length) return null;
  const { keys, total, label } = relatives;
  const firing = keys.filter(({ summary }) => summary.severity).length;
  const amount = firing === 0 ? "None" : keys.length < total ? `At least ${firing}` : firing;
  const whose = counted(total, label === null ? "member" : "sibling");
  return h("p", {}, `${amount} of its ${whose} ${firing > 1 ? "are" : "is"} firing.`);
}

/**
 * @param {Story} story
 * @param {Source["kind"]} kind
 */
export function nowCard(story, kind) {
  const { summary, firing, period, latest: last } = story;
  const { silentSince, now } = period;
  const tone = firing
    ? alertTone(firing)
    : { "data-tone": silentSince === null ? stateTone(summary.state) : "blind" };
  const trouble =
    summary.trouble && summary.detail && h("p", { class: "trouble" }, sentence(summary.detail));
  /** @type {(when: string, headline: string, rest: string | false) => HTMLElement} */
  const card = (when, headline, rest) =>
    h(
      "section",
      { class: "now", ...tone },
      h("h2", {}, kind === "live" ? "Now" : "At the end", h("span", {}, when && ` · ${when}`)),
      h("strong", {}, headline),
      rest && h("p", {}, rest),
      firingRelatives(story),
      trouble,
    );
  if (!last) return card("", "No window has closed yet", progress(story, kind));
  if (silentSince === null)
    return card(span(last.start, last.end), level(story, last), progress(story, kind));
  const quiet = now > silentSince ? `, for ${duration(now - silentSince)}` : "";
  const rest = "Its state is not known. The figures below are those of its last window.";
  return card(moment(now), `No data since ${moment(silentSince)}${quiet}`, rest);
}

/**
 * How long the change itself lasted, apart from the wait for its alert to resolve.
 * @param {AlertRow} alert
 */
export function course({ startedAt, calmSince, endedAt, resolution }) {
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
