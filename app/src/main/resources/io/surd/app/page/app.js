// Shows the view that the address names, and keeps it fresh.

import { alertsView } from "./alerts-view.js";
import { forgetColours } from "./chart.js";
import { byId } from "./dom.js";
import { offerPreferences, showFailure, showFrame } from "./frame.js";
import { healthNotices } from "./health.js";
import { keyView } from "./key-view.js";
import { keysView } from "./keys-view.js";
import { overviewView } from "./overview-view.js";
import { currentRoute, link, viewName } from "./route.js";

const VIEWS = { overview: overviewView, keys: keysView, alerts: alertsView, key: keyView };
const PAUSE_MS = 1000;
const HIDDEN_PAUSE_MS = 15_000;
const LONGEST_PAUSE_MS = 10_000;

/** A fault in getting data, in words for the reader. */
export class SourceError extends Error {
  /**
   * @param {string} status a word for the top bar
   * @param {string} message
   */
  constructor(status, message) {
    super(message);
    this.status = status;
  }
}

/** @param {Source} source */
export function start(source) {
  const main = byId("main");
  /** @type {{name: string, view: View} | null} */
  let shown = null;
  let listLink = link({ view: "keys" });
  let drawn = "";
  let latestRequest = 0;
  let timer = 0;
  /** @type {number | null} */
  let lastSuccess = null;

  /** @param {Route} route */
  function viewFor(route) {
    const kind = viewName(route, source);
    const name = kind === "key" ? `key ${route.key}` : kind;
    if (kind !== "key") listLink = link({ ...route, view: kind });
    if (shown?.name === name) return shown.view;
    const view = VIEWS[kind](source, () => listLink);
    if (shown) {
      shown.view.destroy();
      main.focus({ preventScroll: true });
      scrollTo(0, 0);
    }
    main.replaceChildren(view.element);
    shown = { name, view };
    drawn = "";
    return view;
  }

  async function refresh() {
    clearTimeout(timer);
    const request = ++latestRequest;
    const began = performance.now();
    const route = currentRoute();
    const view = viewFor(route);
    try {
      const summary = await source.summary();
      const { feed, health } = summary;
      const condition = `${feed?.state} ${health && healthNotices(health)}`;
      const version = `${link(route)} ${summary.revision} ${condition}`;
      const unseen = document.hidden && drawn !== "" && source.kind === "live";
      const draw = version === drawn || unseen ? null : await view.load(route, summary);
      if (request !== latestRequest) return;
      if (draw) {
        draw();
        drawn = version;
      }
      showFrame(source, route, summary);
      lastSuccess = Date.now();
    } catch (error) {
      if (!(error instanceof SourceError)) throw error;
      if (request === latestRequest) showFailure(error.status, error.message, lastSuccess);
    } finally {
      if (source.kind === "live" && request === latestRequest) {
        // A server that answers slowly is busy with its real work, so ask it less often.
        const pause = Math.min(LONGEST_PAUSE_MS, PAUSE_MS + 4 * (performance.now() - began));
        timer = setTimeout(refresh, document.hidden ? HIDDEN_PAUSE_MS : pause);
      }
    }
  }

  addEventListener("hashchange", refresh);
  document.addEventListener("visibilitychange", refresh);
  document.addEventListener("keydown", (event) => {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    if (event.target instanceof HTMLInputElement || event.target instanceof HTMLSelectElement)
      return;
    if (shown?.view.press(event.key)) event.preventDefault();
  });
  offerPreferences(source, () => {
    // A canvas cannot be restyled, so the view is built anew.
    forgetColours();
    shown?.view.destroy();
    shown = null;
    refresh();
  });
}
