// Choosing a span of time. Each choice is an address of its own, so the browser's Back undoes it.

import { h, update } from "./dom.js";
import { currentRoute, link, spanParts } from "./route.js";
import { inUtc, moment, span, timesAreRows } from "./time.js";

/** @typedef {{from: number, to: number, first: number, now: number}} Extent shown, and known */

const MINUTE = 60_000;

/** @type {[name: string, ago: string, millis: number][]} */
const PRESETS = [
  ["5 min", "5m", 5 * MINUTE],
  ["15 min", "15m", 15 * MINUTE],
  ["1 h", "1h", 60 * MINUTE],
  ["6 h", "6h", 360 * MINUTE],
  ["24 h", "24h", 1440 * MINUTE],
  ["7 days", "7d", 10_080 * MINUTE],
];
const MOST_PRESETS = 3;

/** A preset for less than this share of the history is of little use, and a drag does as well. */
const LEAST_SHARE = 0.01;

/**
 * The address of a span. Its ends are rounded to seconds, unless it is very short.
 * @param {number} from
 * @param {number} to
 */
export function spanLink(from, to) {
  const step = to - from > 20_000 && !timesAreRows() ? 1000 : 1;
  const parts = spanParts(Math.floor(from / step) * step, Math.ceil(to / step) * step);
  return link({ ...currentRoute(), ...parts });
}

/**
 * @param {number} from
 * @param {number} to
 */
export function chooseSpan(from, to) {
  location.assign(spanLink(from, to));
}

/**
 * Zooms on + and −, and moves on [ and ]. Returns whether the key was one of those.
 * @param {string} key
 * @param {Extent} extent
 */
export function pressSpan(key, { from, to, first, now }) {
  const length = to - from;
  const factor = { "+": 0.5, "=": 0.5, "-": 2, "[": 1, "]": 1 }[key];
  if (!factor) return false;
  const wanted = Math.max(1, factor * length);
  const end = to + (key === "[" ? -length / 2 : key === "]" ? length / 2 : 0);
  const inside = Math.min(now, Math.max(first + wanted, end));
  if (wanted >= now - first) location.assign(link({ ...currentRoute(), from: "", to: "" }));
  else chooseSpan(inside - wanted, inside);
  return true;
}

/** @param {number} time as a field shows it, in the reader's choice of zone */
function fieldText(time) {
  if (timesAreRows()) return String(Math.round(time));
  const offset = inUtc() ? 0 : new Date(time).getTimezoneOffset() * MINUTE;
  return new Date(time - offset).toISOString().slice(0, 19);
}

/** @param {HTMLInputElement} field */
function fieldTime(field) {
  return timesAreRows() ? field.valueAsNumber : Date.parse(field.value + (inUtc() ? "Z" : ""));
}

/** Presets, two fields for any other span, and where the history ends. */
export function spanControl() {
  const type = timesAreRows() ? "number" : "datetime-local";
  const [start, end] = ["from", "to"].map((name) =>
    h("input", { type, name, step: 1, required: "" }),
  );
  const form = h(
    "form",
    { class: "span-form", hidden: "", "aria-label": "Span of time" },
    h("label", {}, "From ", start),
    h("label", {}, "to ", end),
    h("button", { class: "button" }, "Show"),
  );
  const opener = h(
    "button",
    { type: "button", class: "button", "aria-expanded": "false" },
    "Other…",
  );
  const presets = h("nav", { class: "segments", "aria-label": "Span of time" });
  const note = h("p", { class: "history faint" });
  /** @type {Extent} */
  let shown;

  /** @param {boolean} open */
  function reveal(open) {
    form.hidden = !open;
    opener.ariaExpanded = String(open);
    if (open) [start.value, end.value] = [shown.from, shown.to].map(fieldText);
    (open ? start : opener).focus();
  }
  opener.addEventListener("click", () => reveal(Boolean(form.hidden)));
  form.addEventListener("input", () => end.setCustomValidity(""));
  form.addEventListener("keydown", (event) => {
    event.stopPropagation();
    if (event.key === "Escape") reveal(false);
  });
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    const [from, to] = [fieldTime(start), fieldTime(end)];
    end.setCustomValidity(from < to ? "" : "The end must come after the start.");
    if (!end.reportValidity()) return;
    reveal(false);
    chooseSpan(from, to);
  });

  return {
    element: h("div", { class: "span-control" }, presets, opener, form, note),
    /**
     * @param {Route} route
     * @param {Extent} extent
     */
    show(route, extent) {
      shown = extent;
      const { from, to, first, now } = extent;
      const isChosen = (/** @type {string} */ text) => route.from === text && !route.to;
      const preset = (/** @type {string} */ name, /** @type {string} */ text) => {
        const href = link({ ...route, from: text, to: "" });
        return h("a", { href, "data-id": name, "aria-current": isChosen(text) && "true" }, name);
      };
      const suited = PRESETS.filter(
        ([, , millis]) =>
          !timesAreRows() && millis < now - first && millis > LEAST_SHARE * (now - first),
      ).slice(-MOST_PRESETS);
      const offered = PRESETS.filter((each) => suited.includes(each) || isChosen(`now-${each[1]}`));
      const other = !isChosen("") && !offered.some(([, ago]) => isChosen(`now-${ago}`));
      update(
        presets,
        ...offered.map(([name, ago]) => preset(name, `now-${ago}`)),
        preset("All", ""),
        other && h("a", { href: link(route), "aria-current": "true" }, span(from, to)),
      );
      update(note, `The history goes back to ${moment(first)}.`);
    },
  };
}
