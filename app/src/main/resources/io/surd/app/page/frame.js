// The bar at the top: tabs, the state of the connection, and the reader's preferences.

import { byId, h, update } from "./dom.js";
import { count, counted } from "./format.js";
import { ailment, healthNotices, heartbeatNote } from "./health.js";
import { prefer, preference } from "./preferences.js";
import { link, viewName } from "./route.js";
import { inUtc, moment, timesAreRows } from "./time.js";

const systemIsDark = matchMedia("(prefers-color-scheme: dark)");

function isDark() {
  return (preference("theme") ?? (systemIsDark.matches ? "dark" : "light")) === "dark";
}

/**
 * @param {Source} source
 * @param {() => void} redraw
 */
export function offerPreferences(source, redraw) {
  const [theme, zone] = [byId("theme"), byId("zone")];
  function apply() {
    document.documentElement.dataset.theme = isDark() ? "dark" : "light";
    theme.title = isDark() ? "Switch to the light theme" : "Switch to the dark theme";
    zone.textContent = inUtc() ? "UTC" : "Local time";
    zone.hidden = source.kind === "fit" || timesAreRows();
    redraw();
  }
  theme.addEventListener("click", () => {
    prefer("theme", isDark() ? "light" : "dark");
    apply();
  });
  zone.addEventListener("click", () => {
    prefer("zone", inUtc() ? "local" : "utc");
    apply();
  });
  systemIsDark.addEventListener("change", apply);
  apply();
}

/**
 * @param {"good" | "busy" | "bad"} tone
 * @param {string} text
 * @param {string | null} hint
 */
function showConnection(tone, text, hint = null) {
  update(byId("connection"), h("span", { class: tone, title: hint }, text));
  document.body.classList.toggle("stale", tone === "bad");
}

/** @param {(string | false)[]} sentences */
function showNotices(...sentences) {
  update(byId("notices"), ...sentences.map((sentence) => sentence && h("p", {}, sentence)));
}

/**
 * @param {Source} source
 * @param {Route} route
 * @param {Summary} summary
 */
export function showFrame(source, route, { label, feed, health, firingAlerts, omitted }) {
  const shown = viewName(route, source);
  const tab = (/** @type {string} */ view, /** @type {string} */ name, badge = 0) => {
    const current = view === (shown === "key" ? "keys" : shown) && "page";
    const amount = badge > 0 && h("b", { title: "Firing" }, count(badge));
    return h("a", { href: link({ view }), "aria-current": current }, name, amount);
  };
  const timed = source.kind !== "fit";
  update(
    byId("tabs"),
    timed && tab("overview", "Overview"),
    tab("keys", "Keys"),
    timed && tab("alerts", "Alerts", firingAlerts),
  );
  update(byId("label"), label);
  if (!feed || !health) return showNotices(omitted);
  document.title = document.title.replace(/^(\(\d+\) )?/, firingAlerts ? `(${firingAlerts}) ` : "");
  const ailing = ailment(health);
  if (feed.state === "LIVE")
    showConnection(ailing ? "busy" : "good", ailing ?? "Live", heartbeatNote(health));
  else if (feed.state === "LOST") showConnection("bad", "Not reading");
  else if (feed.state === "STARTING") showConnection("busy", "Starting");
  else showConnection("busy", `Catching up, ${Math.floor(100 * feed.progress)}%`);
  showNotices(
    feed.state === "LOST" &&
      `Cannot read the topics: ${feed.detail}. What is shown may be out of date. Retrying.`,
    // The first screen has a card for these.
    ...(shown === "overview" ? [] : healthNotices(health)),
    feed.unreadable > 0 && `Skipped ${counted(feed.unreadable, "record")} that could not be read.`,
    omitted,
  );
}

/**
 * @param {string} status
 * @param {string} cause
 * @param {number | null} lastSuccess
 */
export function showFailure(status, cause, lastSuccess) {
  showConnection("bad", status);
  const age = lastSuccess === null ? "" : ` What is shown is from ${moment(lastSuccess)}.`;
  showNotices(`${cause}${age} Retrying.`);
}
