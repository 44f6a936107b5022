// The rows of the first screen's timeline: incidents, and keys that Surd does not see.

import { alertMovement, amount } from "./deviation.js";
import { h } from "./dom.js";
import { count, counted, sentence, words } from "./format.js";
import { ending, incidentTone, isGoingOn } from "./incident.js";
import { labelChip, parseKey, selector } from "./key-name.js";
import { severityPill } from "./marks.js";
import { link } from "./route.js";
import { brief, duration } from "./time.js";
import { tonePill } from "./tone.js";

/** @typedef {ReturnType<typeof import("./incident-axis.js").incidentAxis>} TimeAxis */
/** @typedef {import("./key-name.js").Label} Label */

/** More would cost the screen its other rows; a key's page has them all. */
const MOST_LABELS = 3;

/**
 * @param {string} name
 * @param {Label[]} labels
 * @param {string} href
 */
function subject(name, labels, href) {
  const keysWith = (/** @type {Label} */ label) => link({ view: "keys", q: selector("", [label]) });
  const hidden = labels.length - MOST_LABELS;
  return [
    h("a", { class: "row-link key", href, title: name }, name || "{}"),
    ...labels.slice(0, MOST_LABELS).map((label) => labelChip(label, keysWith(label))),
    hidden > 0 && h("span", { class: "faint" }, `+${hidden}`),
  ];
}

/**
 * Such as "6 of 12 pods", which leads to them.
 * @param {IncidentPart} part
 */
function extent({ name, labels, varying, keys, outOf }) {
  const noun = varying && /^[a-z]+[^sxy]$/.test(varying) ? `${varying}s` : "keys";
  const href = link({ view: "keys", q: selector(name, Object.entries(labels)) });
  const share = outOf !== null && outOf >= keys ? ` of ${count(outOf)}` : "";
  return keys > 1 && h("a", { class: "extent", href }, `${count(keys)}${share} ${noun}`);
}

/** @param {IncidentPart} part */
function partLine(part) {
  const href = link({ key: part.key, alert: part.alert });
  return h(
    "div",
    { class: "subject", "data-id": part.name },
    h(
      "span",
      { class: "key-name" },
      ...subject(part.name, Object.entries(part.labels), href),
      extent(part),
    ),
    h(
      "span",
      { class: "movement" },
      alertMovement(part),
      part.against && " against siblings",
      part.easedFrom && `; was ${amount(part.easedFrom)}`,
    ),
    h("b", { class: "amount" }, part.deviation && amount(part.deviation)),
  );
}

/**
 * @param {IncidentSummary} incident
 * @param {number} now
 */
function course(incident, now) {
  const { startedAt, calmSince, staleSince, endedAt } = incident;
  if (staleSince !== null) {
    return [`Since ${brief(startedAt, now)}`, `no data since ${brief(staleSince, now)}`];
  }
  const lasted = duration((calmSince ?? endedAt ?? now) - startedAt);
  if (isGoingOn(incident)) return [`Since ${brief(startedAt, now)}`, `going on for ${lasted}`];
  const began = `${brief(startedAt, now)}, for ${lasted}`;
  if (endedAt === null) return [began, "normal again; waiting to resolve"];
  if (calmSince === null) return [began, `ended: ${ending(incident).toLowerCase()}`];
  return [began, `resolved ${duration(endedAt - calmSince)} later`];
}

/**
 * @param {IncidentSummary} incident
 * @param {TimeAxis} axis
 * @param {number} now
 * @param {boolean} cameFirst
 */
export function incidentRow(incident, axis, now, cameFirst) {
  const { startedAt, calmSince, staleSince, endedAt, parts, names } = incident;
  const [{ severity, direction, kind, key }] = parts;
  const end = endedAt ?? staleSince ?? now;
  const [when, how] = course(incident, now);
  const others = link({ view: "alerts", q: sharedSelector(incident) });
  /** @type {Parameters<TimeAxis["track"]>} */
  const bars = [["change", startedAt, calmSince ?? end]];
  if (calmSince !== null) bars.unshift(["wait", calmSince, end]);
  if (staleSince !== null) bars.unshift(["gap", staleSince, now]);
  return h(
    "li",
    {
      class: "incident",
      "data-id": `${startedAt} ${incident.keys > 1 ? JSON.stringify(incident.labels) : key}`,
      "data-tone": endedAt === null ? incidentTone(incident) : "over",
    },
    h(
      "div",
      { class: "grade" },
      endedAt === null ? severityPill(severity, direction, kind) : tonePill("over", "Over"),
      endedAt !== null &&
        h(
          "span",
          { class: "faint" },
          severity === "WARNING" ? "was a warning" : `was ${severity.toLowerCase()}`,
        ),
      endedAt === null &&
        incident.alerts > 1 &&
        h("a", { class: "faint", href: others }, counted(incident.alerts, "alert")),
    ),
    h(
      "div",
      { class: "parts" },
      ...parts.map(partLine),
      names > parts.length &&
        h(
          "a",
          { class: "extent", href: others },
          `and ${counted(names - parts.length, "more name")}`,
        ),
    ),
    axis.track(...bars),
    h(
      "p",
      { class: "course" },
      h("b", {}, when, cameFirst && h("span", { class: "first" }, "first")),
      how,
    ),
  );
}

/** @param {IncidentSummary} incident */
function sharedSelector({ labels, names, keys, parts: [{ name }] }) {
  // One pod's alerts include that of its roll-up, which lacks the pod's label.
  const shared = keys > 1 ? Object.entries(labels) : [];
  return names === 1 || shared.length > 0 ? selector(names === 1 ? name : "", shared) : "";
}

/**
 * @param {Unseen} unseen
 * @param {TimeAxis} axis
 * @param {number} now
 */
export function unseenRow({ trouble, keys, key, since, detail }, axis, now) {
  const { name, labels } = parseKey(key);
  const all = link({ view: "keys", state: trouble ?? "STALE", from: "", to: "" });
  const stopped = since !== null && (!trouble || trouble === "SILENT" || trouble === "STALLED");
  const why = detail ? sentence(detail) : "No data, while other keys go on";
  return h(
    "li",
    { class: "incident unseen", "data-id": trouble ?? "STALE", "data-tone": "blind" },
    h("div", { class: "grade" }, tonePill("blind", trouble ? words(trouble) : "Stale")),
    h(
      "div",
      { class: "parts" },
      h(
        "span",
        { class: "key-name" },
        ...subject(name, labels, link({ key })),
        keys > 1 && h("a", { class: "extent", href: all }, `and ${counted(keys - 1, "more key")}`),
      ),
      h("p", { class: "note", title: why }, why),
    ),
    stopped ? axis.track(["gap", since, Math.max(since, now)]) : axis.track(),
    h(
      "p",
      { class: "course" },
      stopped && h("b", {}, `Since ${brief(since, now)}`),
      stopped && (now > since ? `no data for ${duration(now - since)}` : "no data"),
    ),
  );
}
