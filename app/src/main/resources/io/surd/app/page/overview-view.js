import { h, update } from "./dom.js";
import { counted } from "./format.js";
import { healthCard } from "./health.js";
import { incidentAxis } from "./incident-axis.js";
import { incidentRow, unseenRow } from "./incident-rows.js";
import { firstOf } from "./incident.js";
import { moveFocus } from "./listing.js";
import { link, spanOf, spanParts } from "./route.js";
import { spanBar } from "./span-bar.js";
import { headlineCard, keyCount } from "./headline.js";
import { withoutKeys } from "./welcome.js";

/** The plain rows that fit a laptop's screen. */
const SCREEN_LINES = 7;

/** Past this many characters, a name with its labels wraps. */
const LINE_LENGTH = 45;
const MOST_OPEN = 6;

/**
 * In plain rows: each further line of text adds about half of one.
 * @param {IncidentSummary} incident
 */
function height({ parts }) {
  const wraps = (/** @type {IncidentPart} */ { name, labels }) =>
    [name, ...Object.entries(labels).flat()].join(" ").length > LINE_LENGTH;
  return Math.max(1, 0.25 + (parts.length + parts.filter(wraps).length) / 2);
}

/**
 * As many as fit the screen. One that is over may always say so.
 * @param {IncidentList} list
 */
function fitting({ incidents, unseen }) {
  const open = incidents.filter((incident) => incident.endedAt === null).slice(0, MOST_OPEN);
  const lines = (/** @type {IncidentSummary[]} */ some) =>
    some.reduce((sum, incident) => sum + height(incident), unseen.length);
  const crowded = lines(open) > SCREEN_LINES - 1;
  const shown = open.map((incident) =>
    crowded ? { ...incident, parts: incident.parts.slice(0, 1) } : incident,
  );
  for (const incident of incidents.filter(({ endedAt }) => endedAt !== null)) {
    if (shown.length > open.length && lines([...shown, incident]) > SCREEN_LINES) break;
    shown.push(incident);
  }
  return shown;
}

/**
 * @param {IncidentList} list
 * @param {Route} route
 * @param {number} shown
 */
function rest({ incidents, openCount, endedCount, ungrouped }, route, shown) {
  const more = openCount + endedCount - shown;
  const expands = !route.page && incidents.length > shown;
  const href = link(expands ? { view: "overview", page: "all" } : { view: "alerts" });
  const left = [
    more > 0 && counted(more, "more incident"),
    ungrouped > 0 && counted(ungrouped, "milder alert"),
  ].filter(Boolean);
  return left.length > 0 && h("a", { href }, `Show ${left.join(" and ")}`);
}

/**
 * @param {IncidentList} list
 * @param {Route} route
 * @param {number} now
 */
function timeline(list, route, now) {
  const incidents = route.page ? list.incidents : fitting(list);
  const { unseen } = list;
  if (incidents.length + unseen.length === 0) return null;
  const open = incidents.filter((incident) => incident.endedAt === null);
  const starts =
    incidents.length > 0 ? incidents.map((g) => g.startedAt) : unseen.map((u) => u.since ?? now);
  const axis = incidentAxis(Math.min(now, ...starts), now, spanOf(route, now));
  const first = open.length > 1 ? firstOf(open) : null;
  const ahead = open.some((incident) => first && incident.startedAt > first.startedAt);
  const row = (/** @type {IncidentSummary} */ incident) =>
    incidentRow(incident, axis, now, ahead && incident === first);
  const key = (/** @type {string} */ style, /** @type {string} */ name) =>
    h("span", { class: `bar-key ${style}` }, name);
  return h(
    "section",
    { class: "card flush incident-list", "aria-label": "Incidents" },
    h("div", { class: "incident head" }, h("h2", {}, "Incidents, the worst first"), axis.labels()),
    h(
      "ol",
      {},
      ...open.map(row),
      ...unseen.map((each) => unseenRow(each, axis, now)),
      ...incidents.slice(open.length).map(row),
    ),
    h(
      "div",
      { class: "foot" },
      h("span", {}, rest(list, route, incidents.length)),
      key("change", "Changed"),
      key("wait", "Normal again, alert still open"),
      key("gap", "No data"),
    ),
  );
}

/**
 * @param {Summary} summary
 * @param {boolean} ofSpan
 */
function changesLink({ feed, oldest }, ofSpan) {
  if (oldest === null) return null;
  const [span, when] = ofSpan
    ? [{}, "this span"]
    : feed
      ? [{ from: "now-15m" }, "the last 15 minutes"]
      : [spanParts(oldest, null), "the whole run"];
  return h("a", { href: link({ view: "keys", ...span }) }, `What changed most in ${when}`);
}

/**
 * The first screen: what is wrong now, or in the span.
 * @param {Source} source
 * @returns {View}
 */
export function overviewView(source) {
  const body = h("div");
  const spans = spanBar(source);
  const changes = h("div");
  const element = h(
    "div",
    { class: "overview" },
    body,
    h("div", { class: "below" }, spans.element, changes),
  );
  return {
    element,
    async load(route, summary) {
      const now = summary.newest ?? Date.now();
      const span = spanOf(route, now);
      const list = await source.incidents(span);
      const ofSpan = span.from !== null || span.to !== null;
      return () => {
        document.title = "Overview · Surd";
        const health = healthCard(summary);
        const ailing = health?.dataset.tone === "blind";
        spans.show(route, summary);
        update(changes, changesLink(summary, ofSpan));
        if (keyCount(summary) === 0) {
          const title = h("h1", { class: "for-readers" }, "Overview");
          const card = h("div", { class: "card", "data-id": "empty" }, withoutKeys(summary));
          return update(body, title, ailing && health, card, !ailing && health);
        }
        update(
          body,
          headlineCard(list, summary, ofSpan),
          ailing && health,
          timeline(list, route, now),
          !ailing && health,
        );
      };
    },
    press(key) {
      if (key === "/") location.assign(link({ view: "keys" }));
      return key === "/" || moveFocus(element, key);
    },
    destroy() {},
  };
}
