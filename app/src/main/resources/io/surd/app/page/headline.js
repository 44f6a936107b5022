// The top of the first screen: how bad, since when, what else, and whether it is over.

import { alertMovement, amount } from "./deviation.js";
import { h } from "./dom.js";
import { count, counted, words } from "./format.js";
import { ailment } from "./health.js";
import { ending, firstOf, incidentName, incidentTone, isGoingOn } from "./incident.js";
import { brief, duration, inUtc, timesAreRows } from "./time.js";
import { toneMark } from "./tone.js";

/** @param {Summary} summary */
export function keyCount({ counts }) {
  return Object.values(counts).reduce((sum, keys) => sum + keys);
}

/** @param {Summary} summary */
function watchedKeys({ counts, stale }) {
  return counts.FIRING + counts.PENDING + counts.OK - (stale.OK ?? 0);
}

/** @param {IncidentList} list */
function unseenKeys({ unseen }) {
  return unseen.reduce((sum, { trouble, keys }) => sum + (trouble === "SKEWED" ? 0 : keys), 0);
}

/**
 * @param {IncidentList} list
 * @param {Summary} summary
 * @param {boolean} ofSpan
 * @returns {[Tone, string]}
 */
function headline(list, summary, ofSpan) {
  const { counts, feed, health } = summary;
  const going = list.incidents.filter(isGoingOn);
  if (going.length > 0) {
    const tone = incidentTone(going[0]);
    const alike = going.filter((incident) => incidentTone(incident) === tone).length;
    const noun = { critical: "critical incident", warning: "warning" }[String(tone)];
    const more = list.openCount > list.incidents.length ? "At least " : "";
    const seen = going.some((incident) => incident.staleSince === null);
    const when = !seen ? "and no data since" : feed ? "going on now" : "still going on at the end";
    return [tone, `${more}${counted(alike, noun ?? "minor change")}, ${when}`];
  }
  if (list.openCount > 0) return ["pending", "Back to normal, and waiting to resolve"];
  if (feed && feed.state !== "LIVE") return ["blind", "Not up to date"];
  const over = counted(list.endedCount, "incident");
  const past = list.endedCount === 1 ? `${over}, and it is over` : `${over}, all over`;
  const quiet = feed && !ofSpan ? "Nothing is firing" : list.endedCount ? past : "No alert";
  if (health && ailment(health)) return ["blind", `${quiet}, but Surd may be missing changes`];
  const unseen = unseenKeys(list);
  if (unseen > 0) return ["blind", `${quiet}, but Surd does not see ${counted(unseen, "key")}`];
  if (counts.PENDING)
    return ["pending", `${quiet}; ${counted(counts.PENDING, "key")} may be drifting`];
  if (list.retired === keyCount(summary)) return ["blind", `${quiet}, but no key is sending`];
  if (watchedKeys(summary) > 0 || (!feed && list.endedCount > 0)) return ["ok", quiet];
  return ["learning", feed ? "Learning what is normal" : "Too short to learn what is normal"];
}

/**
 * @param {string} question
 * @param {string} answer
 * @param {string} detail
 * @param {Tone | null} tone
 */
function fact(question, answer, detail, tone = null) {
  return h(
    "div",
    { "data-tone": tone },
    h("dt", {}, question),
    h("dd", {}, h("b", {}, answer), h("span", { class: "key", title: detail }, detail)),
  );
}

/**
 * @param {IncidentSummary[]} incidents
 * @param {number} now
 */
function overFact(incidents, now) {
  const question = "Is it over?";
  const going = incidents.filter(isGoingOn).length;
  if (incidents.every((incident) => incident.staleSince !== null)) {
    const last = Math.max(...incidents.map((incident) => incident.staleSince ?? 0));
    return fact(question, "Not known", `no data since ${brief(last, now)}`, "blind");
  }
  if (going > 0) {
    const calm =
      going < incidents.length ? `; ${count(incidents.length - going)} back to normal` : "";
    if (incidents.filter(isGoingOn).every(({ parts }) => parts.every((part) => part.easedFrom)))
      return fact(question, "Not yet", `nearer to normal at ${brief(now, now)}${calm}`);
    return fact(
      question,
      "No",
      `still so at ${brief(now, now)}${calm}`,
      incidentTone(incidents[0]),
    );
  }
  const endOf = (/** @type {IncidentSummary} */ incident) =>
    incident.calmSince ?? incident.endedAt ?? now;
  const last = incidents.reduce((one, other) => (endOf(other) > endOf(one) ? other : one));
  const end = endOf(last);
  if (incidents[0].endedAt === null) {
    return fact(
      question,
      "It seems so",
      `normal since ${brief(end, now)}; the alerts are still open`,
    );
  }
  const recovered = last.resolution === "RECOVERED";
  const detail = `${recovered ? "normal since" : "since"} ${brief(end, now)}`;
  return fact(question, recovered ? "Yes" : ending(last), detail, recovered ? "ok" : null);
}

/**
 * Of the open incidents; or if there are none, of the worst that is over.
 * @param {IncidentList} list
 * @param {Summary} summary
 */
function facts(list, summary) {
  const { incidents, openCount, endedCount } = list;
  const open = incidents.filter((incident) => incident.endedAt === null);
  const told = open.length > 0 ? open : incidents.slice(0, 1);
  const worst = told.find(isGoingOn) ?? told[0];
  const [lead] = worst.parts;
  const now = summary.newest ?? 0;
  const first = firstOf(told);
  const end = isGoingOn(worst)
    ? (worst.staleSince ?? now)
    : (worst.calmSince ?? worst.endedAt ?? now);
  const all = openCount || endedCount;
  const unseen = unseenKeys(list);
  const { FIRING } = summary.counts;
  const keys = `${count(FIRING)} of ${counted(keyCount(summary), "key")} firing`;
  return h(
    "dl",
    { class: "facts" },
    fact(
      open.length > 0 ? "How bad?" : "How bad was the worst?",
      words(lead.severity) +
        (lead.deviation ? `, ${amount(lead.deviation)}` : "") +
        (lead.easedFrom ? `, was ${amount(lead.easedFrom)}` : ""),
      `${incidentName(worst)}: ${alertMovement(lead)}`,
      isGoingOn(worst) ? incidentTone(worst) : null,
    ),
    fact(
      open.length > 0 ? "Since when?" : "When?",
      `${brief(first.startedAt, now)}, for ${duration(end - first.startedAt)}`,
      `${incidentName(first)}${told.length > 1 ? " came first" : ""}`,
    ),
    fact(
      "What else?",
      all > 1 ? `${count(all)} ${openCount ? "open " : ""}incidents in all` : "No other incident",
      [FIRING > 0 && keys, unseen > 0 && `${count(unseen)} not watched`]
        .filter(Boolean)
        .join("; ") || "nothing is firing",
    ),
    overFact(open.length > 0 ? open : incidents, now),
  );
}

/**
 * @param {IncidentList} list
 * @param {Summary} summary
 * @param {boolean} ofSpan
 */
export function headlineCard(list, summary, ofSpan) {
  const [tone, heading] = headline(list, summary, ofSpan);
  const { counts, stale, newest } = summary;
  const learning = counts.WARMING + counts.WAITING - (stale.WARMING ?? 0) - (stale.WAITING ?? 0);
  const watched = [
    `${count(watchedKeys(summary))} of ${counted(keyCount(summary), "key")} watched`,
    learning > 0 && `${count(learning)} still learning`,
    list.retired > 0 && `${count(list.retired)} retired`,
    newest !== null && `data up to ${brief(newest)}${inUtc() && !timesAreRows() ? " UTC" : ""}`,
  ];
  return h(
    "section",
    { class: "card summary", "data-tone": tone },
    h(
      "header",
      {},
      h("h1", {}, toneMark(tone), heading),
      h("p", {}, watched.filter(Boolean).join(" · ")),
    ),
    list.incidents.length > 0 && facts(list, summary),
  );
}
