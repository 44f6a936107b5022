import { h } from "./dom.js";
import { count, counted, words } from "./format.js";
import { ailment } from "./health.js";
import { keyTable } from "./key-columns.js";
import { filter, listQuery, listing } from "./listing.js";
import { TROUBLES, emptyState, stateName } from "./marks.js";
import { link } from "./route.js";
import { brief } from "./time.js";
import { keyCount } from "./headline.js";
import { withoutKeys } from "./welcome.js";

/** @type {State[]} */
const STATES = ["FIRING", "PENDING", "TROUBLED", "OK", "WARMING", "WAITING"];

/**
 * The one thing to know at a glance, and what stands behind it.
 * @param {Summary} summary
 * @param {Source["kind"]} kind
 */
function headline(summary, kind) {
  const { counts, feed, health, label } = summary;
  const keys = counted(keyCount(summary), "key");
  if (kind === "fit") return [label, `${keys}, each with one model of all its values.`];
  const order = "By severity, and then by how far from normal.";
  const firing = counts.FIRING ? `${count(counts.FIRING)} of ${keys} firing` : keys;
  if (kind === "replay") return [firing, `As at the end of the input. ${order}`];
  if (feed?.state === "LOADING") return ["Catching up", "States may still be out of date."];
  return [firing, health && ailment(health) ? "Surd may be missing changes." : order];
}

/** @param {HistoryReach} reach */
function spanHeadline({ shortKeys, completeFrom }) {
  const short =
    completeFrom === null
      ? ""
      : ` Before ${brief(completeFrom)}, only the alerts of ${counted(shortKeys, "key")} are remembered.`;
  return ["What changed most", `Each key at its farthest from normal in the span.${short}`];
}

/**
 * A stale key's last state is old news, so it is not counted as fine.
 * @param {Route} route
 * @param {Summary} summary
 */
function filters(route, summary) {
  const { counts, stale, troubles } = summary;
  const fresh = (/** @type {State} */ state) =>
    counts[state] - (state === "OK" || state === "WARMING" ? (stale[state] ?? 0) : 0);
  /** @type {[string, string, number][]} */
  const all = [
    ["", "All", keyCount(summary)],
    ...STATES.map((s) => /** @type {[string, string, number]} */ ([s, stateName(s), fresh(s)])),
    ["STALE", "Stale", Object.values(stale).reduce((sum, keys) => sum + keys, 0)],
    ...TROUBLES.map((t) => /** @type {[string, string, number]} */ ([t, words(t), troubles[t]])),
  ];
  return all
    .filter(([state, , keys]) => keys || ["", "FIRING", route.state].includes(state))
    .map(([state, name, keys]) => filter(route, state, name, keys));
}

/**
 * All keys, the worst first; or those that changed most in the span.
 * @param {Source} source
 * @returns {View}
 */
export function keysView(source) {
  const frame = listing("Keys", source);
  return {
    ...frame,
    async load(route, summary) {
      const page = await source.keys(listQuery(route, summary));
      const [heading, detail] = page.reach
        ? spanHeadline(page.reach)
        : headline(summary, source.kind);
      const all = h("a", { href: link({ view: "keys", from: "", to: "" }) }, "Show all keys");
      const none = route.q || route.state ? "No key matches" : "No key has a window in this span";
      const nothing = keyCount(summary) > 0 ? emptyState(none, all) : withoutKeys(summary);
      return () =>
        frame.show(route, summary, {
          heading,
          detail,
          filters: source.kind === "fit" ? [] : filters(route, summary),
          content: page.total ? keyTable(page.items, route, source.kind) : nothing,
          labels: page.items.map(({ first }) => first.row.summary.labels),
          page,
        });
    },
  };
}
