// The top of the first screen: how bad, since when, what else, and whether it is over.

import { alertMovement, amount } from "./deviation.js";
import { h } from "./dom.js";
import { count, counted, words } from "./format.js";
import { ailment } from "./health.js";
import { ending, firstOf, groupName, groupTone, isGoingOn } from "./incident.js";
import { brief, duration } from "./time.js";
import { toneMark } from "./tone.js";

/** @param {Summary} summary */
export function keyCount({ counts }) {
  return Object.values(counts).reduce((sum, keys) => sum + keys);
}

/** @param {Situation} situation */
function unseenKeys({ unseen }) {
  return unseen.reduce((sum, { trouble, keys }) => sum + (trouble === "SKEWED" ? 0 : keys), 0);
}

/**
 * @param {Situation} situation
 * @param {Summary} summary
 * @param {boolean} ofSpan
 * @returns {[Tone, string]}
 */
function headline(situation, summary, ofSpan) {
  const { counts, feed, health } = summary;
  const going = situation.groups.filter(isGoingOn);
  if (going.length > 0) {
    const tone = groupTone(going[0]);
    const alike = going.filter((group) => groupTone(group) === tone).length;
    const noun = { critical: "critical incident", warning: "warning" }[String(tone)];
    const more = situation.openGroups > situation.groups.length ? "At least " : "";
    const seen = going.some((group) => group.staleSince === null);
    const when = !seen ? "and no data since" : feed ? "going on now" : "still going on at the end";
    return [tone, `${more}${counted(alike, noun ?? "minor change")}, ${when}`];
  }
  if (situation.openGroups > 0) return ["pending", "Back to normal, and waiting to resolve"];
  if (feed && feed.state !== "LIVE") return ["blind", "Not up to date"];
  const over = counted(situation.endedGroups, "incident");
  const past = situation.endedGroups === 1 ? `${over}, and it is over` : `${over}, all over`;
  const quiet = feed && !ofSpan ? "Nothing is firing" : situation.endedGroups ? past : "No alert";
  if (health && ailment(health)) return ["blind", `${quiet}, but Surd may be missing changes`];
  const unseen = unseenKeys(situation);
  if (unseen > 0) return ["blind", `${quiet}, but Surd does not see ${counted(unseen, "key")}`];
  if (counts.PENDING)
    return ["pending", `${quiet}; ${counted(counts.PENDING, "key")} may be drifting`];
  if (counts.OK + counts.FIRING > 0 || situation.endedGroups > 0) return ["ok", quiet];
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
 * @param {AlertGroup[]} groups
 * @param {number} now
 */
function overFact(groups, now) {
  const question = "Is it over?";
  const going = groups.filter(isGoingOn).length;
  if (groups.every((group) => group.staleSince !== null)) {
    const last = Math.max(...groups.map((group) => group.staleSince ?? 0));
    return fact(question, "Not known", `no data since ${brief(last, now)}`, "blind");
  }
  if (going > 0) {
    const calm = going < groups.length ? `; ${count(groups.length - going)} back to normal` : "";
    return fact(question, "No", `still so at ${brief(now, now)}${calm}`, groupTone(groups[0]));
  }
  const endOf = (/** @type {AlertGroup} */ group) => group.calmSince ?? group.endedAt ?? now;
  const last = groups.reduce((one, other) => (endOf(other) > endOf(one) ? other : one));
  const end = endOf(last);
  if (groups[0].endedAt === null) {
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
 * Of the open groups; or if there are none, of the worst that is over.
 * @param {Situation} situation
 * @param {Summary} summary
 */
function facts(situation, summary) {
  const { groups, openGroups, endedGroups } = situation;
  const open = groups.filter((group) => group.endedAt === null);
  const told = open.length > 0 ? open : groups.slice(0, 1);
  const worst = told.find(isGoingOn) ?? told[0];
  const [lead] = worst.parts;
  const now = summary.newest ?? 0;
  const first = firstOf(told);
  const end = isGoingOn(worst)
    ? (worst.staleSince ?? now)
    : (worst.calmSince ?? worst.endedAt ?? now);
  const others = (openGroups || endedGroups) - 1;
  const unseen = unseenKeys(situation);
  const { FIRING } = summary.counts;
  const keys = `${count(FIRING)} of ${counted(keyCount(summary), "key")} firing`;
  return h(
    "dl",
    { class: "facts" },
    fact(
      open.length > 0 ? "How bad?" : "How bad was the worst?",
      words(lead.severity) + (lead.deviation ? `, ${amount(lead.deviation)}` : ""),
      `${groupName(worst)}: ${alertMovement(lead)}`,
      isGoingOn(worst) ? groupTone(worst) : null,
    ),
    fact(
      open.length > 0 ? "Since when?" : "When?",
      `${brief(first.startedAt, now)}, for ${duration(end - first.startedAt)}`,
      `${groupName(first)}${told.length > 1 ? " came first" : ""}`,
    ),
    fact(
      "What else?",
      others > 0 ? counted(others, "other incident") : "No other incident",
      [FIRING > 0 && keys, unseen > 0 && `${count(unseen)} not seen`].filter(Boolean).join("; ") ||
        "nothing is firing",
    ),
    overFact(open.length > 0 ? open : groups, now),
  );
}

/**
 * @param {Situation} situation
 * @param {Summary} summary
 * @param {boolean} ofSpan
 */
export function headlineCard(situation, summary, ofSpan) {
  const [tone, heading] = headline(situation, summary, ofSpan);
  const { counts, stale, newest } = summary;
  const judged = counts.FIRING + counts.PENDING + counts.OK - (stale.OK ?? 0);
  const learning = counts.WARMING + counts.WAITING;
  const watched = [
    `${count(judged)} of ${counted(keyCount(summary), "key")} watched`,
    learning > 0 && `${count(learning)} still learning`,
    newest !== null && `data up to ${brief(newest)}`,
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
    situation.groups.length > 0 && facts(situation, summary),
  );
}
