// The cards of a key's page, and what goes into several of them.

import { h } from "./dom.js";

/** A box for a chart. Its `ariaLabel` says what it shows, for those who cannot see it. */
export function picture(description = "") {
  return h("div", { class: "chart", role: "img", "aria-label": description });
}

/**
 * A card with a title, a line beside it, a body, and a footer.
 * @param {string} id
 * @param {string} title
 * @param {HTMLElement} body
 * @param {"h2" | "h3"} level
 */
export function panel(id, title, body = h("div"), level = "h3") {
  const [heading, caption, footer] = [h(level, {}, title), h("p"), h("div")];
  const head = h("header", {}, heading, caption);
  const element = h("section", { id, class: "card" }, head, body, footer);
  return { element, heading, caption, body, footer };
}

/** @param {([string, string] | false | null)[]} entries each a swatch's style and its name */
export function legend(...entries) {
  const item = (/** @type {[string, string]} */ [style, name]) =>
    h("li", {}, h("i", { class: style }), name);
  return h("ul", { class: "legend" }, ...entries.map((entry) => entry && item(entry)));
}

/**
 * @param {string} name
 * @param {import("./dom.js").Child[]} figure
 * @param {string} detail
 */
export function tile(name, figure, detail, tone = "") {
  return h(
    "div",
    { class: `tile ${tone}` },
    h("dt", {}, name),
    h("dd", { class: "figure" }, ...figure),
    h("dd", {}, detail),
  );
}

/**
 * @param {string[]} names
 * @param {import("./dom.js").Child[]} rows
 */
export function figureTable(names, rows) {
  return h(
    "table",
    { class: "figures" },
    h("thead", {}, h("tr", {}, ...names.map((name) => h("th", { scope: "col" }, name)))),
    h("tbody", {}, ...rows),
  );
}
