// The frame that the list of keys and the list of alerts share: search, filters, groups and pages.

import { h, update } from "./dom.js";
import { count, counted } from "./format.js";
import { keyName, parseKey } from "./key-name.js";
import { adjust, link, spanOf } from "./route.js";
import { narrowed, parseSearch } from "./search.js";
import { spanBar } from "./span-bar.js";

const PAGE_SIZE = 50;
const TYPING_PAUSE_MS = 150;
const NAME = "__name__";

/** @param {Route} route */
function offsetOf(route) {
  const page = Math.floor(Number(route.page));
  return page > 1 && page < 1e5 ? (page - 1) * PAGE_SIZE : 0;
}

/**
 * @param {Route} route
 * @param {Summary} summary
 * @returns {ListQuery}
 */
export function listQuery(route, { newest }) {
  const span = spanOf(route, newest ?? Date.now());
  return { route, span, offset: offsetOf(route), limit: PAGE_SIZE };
}

/**
 * @param {Route} route
 * @param {string} state empty for all
 * @param {string} name
 * @param {number | null} amount
 */
export function filter(route, state, name, amount) {
  return h(
    "a",
    {
      class: amount === 0 ? "filter none" : "filter",
      href: link({ ...route, state, page: "" }),
      "data-id": state,
      "data-state": state,
      "aria-current": route.state === state && "true",
    },
    name,
    amount !== null && h("b", {}, count(amount)),
  );
}

/**
 * The name in a row: its key with labels that narrow the list, or the group that the key stands for.
 * @param {Route} route
 * @param {ListGroup<unknown>} group
 * @param {{key: string, labels: Record<string, string>}} first
 * @param {string} href where the key leads
 * @param {string} noun
 */
export function rowName(route, { value, total, firing }, { key, labels }, href, noun) {
  const narrow = (/** @type {import("./key-name.js").Label} */ label) =>
    link({ ...route, q: narrowed(route.q, label), by: "", page: "" });
  if (!route.by) return keyName(key, { href, labels, filter: narrow });
  const others = Object.entries(labels).flatMap(([label, text]) =>
    label === route.by ? [] : text,
  );
  return h(
    "div",
    {},
    h(
      "span",
      { class: "key-name" },
      h("a", { class: "row-link key", href: narrow([route.by, value]) }, value || `No ${route.by}`),
      h(
        "span",
        { class: "faint" },
        counted(total, noun),
        firing > 0 && `, ${count(firing)} firing`,
      ),
    ),
    h(
      "p",
      { class: "note key" },
      `${route.sort ? "The first" : "The worst"}: ${[parseKey(key).name, ...others].join(" ")}`,
    ),
  );
}

/**
 * Moves through the rows of a list; returns whether the key press was one for that.
 * @param {HTMLElement} list
 * @param {string} key
 */
export function moveFocus(list, key) {
  const all = [...list.querySelectorAll("a")].filter((a) => a.matches(".row-link"));
  const at = all.findIndex((a) => a === document.activeElement);
  if (key === "j" || (key === "ArrowDown" && at >= 0)) all[at + 1]?.focus();
  else if (key === "k" || (key === "ArrowUp" && at >= 0)) all[Math.max(0, at - 1)]?.focus();
  else return false;
  return true;
}

/**
 * @param {Route} route
 * @param {number} total
 */
function pager(route, total) {
  const offset = offsetOf(route);
  if (total <= PAGE_SIZE) return null;
  const step = (/** @type {string} */ name, /** @type {number} */ to) => {
    const href = to >= 0 && to < total && link({ ...route, page: String(to / PAGE_SIZE + 1) });
    return h("a", { class: "button", role: "link", href, "aria-disabled": !href && "true" }, name);
  };
  const last = Math.min(total, offset + PAGE_SIZE);
  return h(
    "nav",
    { class: "pager", "aria-label": "Pages" },
    h("span", {}, `${count(offset + 1)}–${count(last)} of ${count(total)}`),
    step("Previous", offset - PAGE_SIZE),
    step("Next", offset + PAGE_SIZE),
  );
}

/**
 * @param {Route} route
 * @param {Record<string, string>[]} labels those of the rows
 */
function groupings(route, labels) {
  const names = new Set([NAME, route.by || NAME, ...labels.flatMap(Object.keys).sort()]);
  const option = (/** @type {string} */ name, /** @type {string} */ text) =>
    h("option", { value: name, "data-id": name }, text);
  return [
    option("", "Not grouped"),
    ...[...names].map((name) => option(name, `By ${name === NAME ? "name" : name}`)),
  ];
}

/**
 * @param {string} title
 * @param {Source} source
 */
export function listing(title, source) {
  const spans = spanBar(source);
  const search = h("input", {
    type: "search",
    placeholder: 'Text, or {label="value"}',
    "aria-label": "Search keys by text or selector",
    maxlength: 200,
    autocomplete: "off",
    spellcheck: "false",
  });
  const grouping = h("select", { "aria-label": "Group by a label" });
  const headline = h("div", { class: "headline" });
  const filters = h("nav", { class: "filters", "aria-label": "Filter by state" });
  const tools = h(
    "div",
    { class: "tools" },
    filters,
    h("div", { class: "search" }, search, grouping),
  );
  const body = h("div");
  let typing = 0;
  search.addEventListener("input", () => {
    clearTimeout(typing);
    typing = setTimeout(() => {
      typing = 0;
      adjust({ q: search.value, page: "" });
    }, TYPING_PAUSE_MS);
  });
  search.addEventListener("keydown", (event) => {
    if (event.key !== "ArrowDown" && event.key !== "Enter") return;
    event.preventDefault();
    event.stopPropagation();
    moveFocus(body, "j");
  });
  grouping.addEventListener("change", () => adjust({ by: grouping.value, page: "" }));
  let shownOffset = 0;

  return {
    element: h(
      "section",
      { "aria-label": title },
      h("div", { class: "list-head" }, headline, spans.element),
      tools,
      body,
    ),

    /**
     * @param {Route} route
     * @param {Summary} summary
     * @param {object} parts
     * @param {string} parts.heading
     * @param {string} parts.detail
     * @param {Node[]} parts.filters
     * @param {Node} parts.content
     * @param {Record<string, string>[]} parts.labels
     * @param {Page<unknown>} parts.page
     */
    show(route, summary, parts) {
      const { total, refusal } = parts.page;
      if (offsetOf(route) > 0 && offsetOf(route) >= total) return adjust({ page: "" });
      if (!typing) search.value = route.q;
      document.title = `${title} · Surd`;
      update(headline, h("h1", {}, parts.heading), h("p", {}, parts.detail));
      spans.show(route, summary);
      update(filters, ...parts.filters);
      update(grouping, ...groupings(route, parts.labels));
      grouping.value = route.by;
      const unfinished = total === 0 && parseSearch(route.q).unfinished;
      const hint = refusal ?? (unfinished && 'A selector reads name{label="a", other=~"b|c"}.');
      update(
        body,
        hint && h("p", { class: "hint", role: "status" }, hint),
        h("div", { class: "card flush" }, parts.content),
        pager(route, total),
      );
      if (offsetOf(route) !== shownOffset) scrollTo(0, 0);
      shownOffset = offsetOf(route);
    },

    /** @param {string} key */
    press(key) {
      if (key !== "/") return moveFocus(body, key);
      search.select();
      search.focus();
      return true;
    },

    destroy: () => clearTimeout(typing),
  };
}
