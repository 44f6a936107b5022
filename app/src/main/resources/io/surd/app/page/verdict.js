// The first thing on a key's page: how it is now.

import { alertTone } from "./alerts-view.js";
import { h } from "./dom.js";
import { counted, sentence } from "./format.js";
import { departs, difference, normalAt, quantile, spell } from "./lines.js";
import { waitingNote } from "./marks.js";
import { duration, moment, span } from "./time.js";
import { isFall, stateTone } from "./tone.js";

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
  const subject = line.name === "Value" ? "The value" : SUBJECTS[line.id];
  const is = `${subject} is ${spell(line, figure)}`;
  const against = (/** @type {string} */ whose, /** @type {number} */ usual) => {
    const moved = figure === null ? "" : difference(line, figure, usual);
    return `${is}, against ${spell(line, usual)} ${whose}${moved && ` (${moved})`}`;
  };
  if (story.firing?.comparedWith && story.firing.calmSince === null) {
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
 * The start of the first of the alerts that have taken over from one another. An outage that
 * takes over from a speed-up did not begin when that did.
 * @param {AlertRow} alert
 * @param {AlertRow[]} alerts
 * @returns {number}
 */
function beginning(alert, alerts) {
  const earlier = alerts.find(
    (other) => other.id === alert.supersedes && isFall(alert) === isFall(other),
  );
  const rest = alerts.filter((other) => other !== earlier);
  return Math.min(alert.startedAt, earlier ? beginning(earlier, rest) : Infinity);
}

/**
 * Since when, and whether it is over.
 * @param {Story} story
 * @param {Source["kind"]} kind
 */
function progress({ firing, summary, period, form, latest, lines }, kind) {
  if (!firing) {
    if (summary.state === "PENDING")
      return "It is unlike its normal, but not yet for long enough to alert.";
    // A thin key is judged all along, and waits only for a density.
    return (form !== "VALUES" && waitingNote(summary, kind)) || "No alert is firing.";
  }
  const { calmSince } = firing;
  const startedAt = beginning(firing, period.alerts);
  if (calmSince !== null) {
    return `It looks over since ${moment(calmSince)}, after ${duration(calmSince - startedAt)}. The alert resolves if it stays so.`;
  }
  const off = latest && (latest.drifted || lines.some((line) => departs(line, latest)));
  const ago = duration(Math.max(0, period.now - startedAt));
  return `It began at ${moment(startedAt)}, ${ago} ago, and ${off ? "is not over" : "its alert is still open"}.`;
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
  const tone =
    firing?.calmSince === null
      ? alertTone(firing)
      : {
          "data-tone":
            silentSince === null ? stateTone(firing ? "PENDING" : summary.state) : "blind",
        };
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
