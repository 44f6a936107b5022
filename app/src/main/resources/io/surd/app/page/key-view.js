import { alertCard, alertList } from "./alert-cards.js";
import { h, update } from "./dom.js";
import { keyActions } from "./key-actions.js";
import { keyName } from "./key-name.js";
import { linesSection } from "./lines-section.js";
import { emptyState, statePills } from "./marks.js";
import { panel } from "./panel.js";
import { relativesSection } from "./relatives-section.js";
import { adjust, link } from "./route.js";
import { pressSpan, spanControl } from "./span-control.js";
import { storyOf } from "./story.js";
import { severityTone } from "./tone.js";
import { nowCard } from "./verdict.js";
import { windowSection } from "./window-section.js";

/** @typedef {import("./story.js").Story} Story */

/** Other keys, and the time since a key stopped, move on while the key itself has no news. */
const RESTING_MS = 15_000;

/** They cost a dozen histories, which is too much for each window of a second. */
const RELATIVES_PAUSE_MS = 5000;

/**
 * One key: how it is, its lines, its members or siblings, its distribution, and the diagnostics.
 * @param {Source} source
 * @param {() => string} listLink the address of the list as the user left it
 * @returns {View}
 */
export function keyView(source, listLink) {
  const [back, name, verdict, missing] = [
    h("div"),
    h("div", { class: "name" }),
    h("div", { class: "verdict" }),
    h("div"),
  ];
  const scales = h("nav", { class: "segments", "aria-label": "Value axis" });
  const actions = keyActions(source);
  const spans = spanControl();
  const lines = linesSection();
  const relatives = relativesSection();
  const alerts = panel("alerts", "Alerts", h("div"), "h2");
  const windows = windowSection(source);
  const controls = h("div", { class: "controls" }, spans.element, scales);
  const element = h(
    "article",
    {},
    back,
    h("div", { class: "title" }, name, actions.buttons),
    verdict,
    missing,
    lines.figures,
    controls,
    lines.element,
    relatives.element,
    alerts.element,
    windows.element,
    actions.dialog,
  );
  /** The scale first chosen is kept, or a live page could flip between the two. */
  let suited = "";
  /** @type {Scale} */
  let scale = "linear";
  /** @type {Story | null} */
  let told = null;
  /** @type {{version: string, lines: KeyLines | null, relatives: Relatives | null, relativesAt: number} | null} */
  let fetched = null;
  let writable = false;

  /**
   * @param {Route} route
   * @param {KeyView | null} key
   * @param {AlertRow | undefined} alert
   */
  function showTop(route, key, alert) {
    document.title = `${route.key} · Surd`;
    update(back, h("a", { class: "back", href: listLink() }, "Back"));
    update(
      name,
      h("h1", { class: "key" }, keyName(route.key, { labels: key?.summary.labels })),
      key && source.kind !== "fit" && statePills(key.summary),
    );
    element.dataset.alert = alert ? severityTone(alert.severity, alert.direction, alert.kind) : "";
    actions.show(key?.summary, writable);
    const charted = told?.points.length ? told.period : null;
    update(
      verdict,
      told && source.kind !== "fit" && nowCard(told, source.kind),
      alert && alertCard(alert, key?.alerts ?? [], route, charted),
    );
    const scaleLink = (/** @type {Scale} */ to, /** @type {string} */ text) =>
      h("a", { href: link({ ...route, scale: to }), "aria-current": scale === to && "true" }, text);
    update(scales, scaleLink("linear", "Linear"), scaleLink("log", "Log"));
  }

  /**
   * @param {Route} route
   * @param {KeyView | null} key
   * @param {WindowView | null} view
   * @param {AlertRow | undefined} chosen
   */
  function show(route, key, view, chosen) {
    const alert = chosen ?? told?.firing ?? key?.alerts[0];
    const charted = told?.points.length ? told : null;
    showTop(route, key, alert);
    update(missing, absence(route, key, Boolean(view), chosen, source));
    controls.hidden = !charted && !view;
    spans.element.hidden =
      lines.figures.hidden =
      lines.element.hidden =
      relatives.element.hidden =
        !charted;
    alerts.element.hidden = !key?.alerts.length;
    windows.element.hidden = !view;
    if (!key || !told) return;
    update(alerts.body, alertList(key.alerts, route));
    if (charted) {
      spans.show(route, charted.period);
      lines.show(charted, scale);
      relatives.show(charted, scale);
    }
    if (view) windows.show(route, key, view, told, alert?.hasDensity ? alert : undefined);
  }

  /**
   * @param {KeyView} key
   * @param {string} version
   */
  async function linesOf({ summary }, version) {
    if (fetched?.version === version) return fetched;
    const recent =
      fetched && Date.now() - fetched.relativesAt < RELATIVES_PAUSE_MS ? fetched : null;
    const [own, others] = await Promise.all([
      source.lines(summary.key),
      recent ? recent.relatives : source.relatives(summary.key),
    ]);
    const relativesAt = recent?.relativesAt ?? Date.now();
    return (fetched = { version, lines: own, relatives: others, relativesAt });
  }

  /** What was drawn last, so that news of other keys costs no redraw. */
  let drawn = "";
  let drawnAlert = "";
  return {
    element,
    async load(route, summary) {
      const key = await source.key(route.key, route.scale || suited);
      const live = source.kind === "live";
      const news = `${key?.revision} ${live && Math.floor(Date.now() / RESTING_MS)}`;
      const version = `${link(route)} ${news}`;
      if (version === drawn) return () => {};
      const listed = key?.alerts.find(({ id }) => id === route.alert);
      const chosen = listed ?? (route.alert ? await source.alert(route) : null) ?? undefined;
      const place = { ...route, alert: chosen?.hasDensity ? route.alert : "" };
      const windowAt = (/** @type {Route} */ at) =>
        key && source.window(at, key.axis?.scale ?? scaleOf(route), key.columns.at(-1)?.id ?? "");
      const [own, more] = await Promise.all([windowAt(place), key && linesOf(key, news)]);
      // A report holds the windows of only so many alerts.
      const view = !own && place.alert ? await windowAt({ ...place, alert: "" }) : own;
      const shownAlert = chosen && { ...chosen, hasDensity: chosen.hasDensity && Boolean(own) };
      return () => {
        scale = key?.axis?.scale ?? scaleOf(route);
        writable = Boolean(summary.wayIn?.overHttp);
        suited = key?.axis?.scale ?? "";
        if (chosen && alerts.element.contains(document.activeElement) && route.alert !== drawnAlert)
          scrollTo(0, 0);
        [drawn, drawnAlert] = [version, route.alert];
        const time = { route, newest: summary.newest, live };
        told = key && more?.lines ? storyOf(key, more.lines, more.relatives, time) : null;
        show(route, key, view, shownAlert);
      };
    },
    press(key) {
      if (key === "l") adjust({ scale: scale === "log" ? "linear" : "log" });
      else if (key === "Escape") location.assign(listLink());
      else return windows.press(key) || (told !== null && pressSpan(key, told.period));
      return true;
    },
    destroy: () => [lines, relatives, windows].forEach((part) => part.destroy()),
  };
}

/**
 * For a key that has no density to choose by.
 * @param {Route} route
 * @returns {Scale}
 */
function scaleOf(route) {
  return route.scale === "log" ? "log" : "linear";
}

/**
 * Says so if the address names something that is not there.
 * @param {Route} route
 * @param {KeyView | null} key
 * @param {boolean} hasWindow
 * @param {AlertRow | undefined} chosen
 * @param {Source} source
 */
function absence(route, key, hasWindow, chosen, source) {
  if (!key) {
    const live =
      "It has no closed window yet, or it was reset or has expired. This page shows it if it appears.";
    const why = source.kind === "live" ? live : "It is not in this report.";
    return h("div", { class: "card" }, emptyState("No such key", why));
  }
  const lost = route.alert && !chosen ? "alert" : route.window && !hasWindow ? "window" : null;
  const latest = h("a", { href: link({ key: route.key }) }, "Show the latest");
  return lost && h("p", { class: "card lost" }, `That ${lost} is not kept. `, latest);
}
