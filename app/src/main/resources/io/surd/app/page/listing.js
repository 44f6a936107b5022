// The frame that the list of keys and the list of alerts share: search, filters and pages.

import { h, update } from "./dom.js";
import { count } from "./format.js";
import { adjust, link } from "./route.js";

export const PAGE_SIZE = 50;
const TYPING_PAUSE_MS = 150;

/** @param {Route} route */
export function offsetOf(route) {
  const page = Math.floor(Number(route.page));
  return page > 1 && page < 1e6 ? (page - 1) * PAGE_SIZE : 0;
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
 * @param {Route} route
 * @param {number} total
 */
function pager(route, total) {
  const offset = offsetOf(route);
  if (total <= PAGE_SIZE) return null;
  const step = (/** @type {string} */ name, /** @type {number} */ to) => {
    const href = to >= 0 && to < total && link({ ...route, page: String(to / PAGE_SIZE + 1) });
    return h("a", { class: "button", href, "aria-disabled": !href && "true" }, name);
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

/** @param {string} title */
export function listing(title) {
  const search = h("input", {
    type: "search",
    placeholder: "Search keys",
    "aria-label": "Search keys",
    maxlength: 200,
    autocomplete: "off",
    spellcheck: "false",
  });
  const headline = h("div", { class: "headline" });
  const filters = h("nav", { class: "filters", "aria-label": "Filter by state" });
  const tools = h("div", { class: "tools" }, filters, h("div", { class: "search" }, search));
  const body = h("div");
  const links = () => [...body.querySelectorAll("a")].filter((a) => a.matches(".row-link"));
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
    links()[0]?.focus();
  });
  let shownOffset = 0;

  return {
    element: h("section", { "aria-label": title }, headline, tools, body),

    /**
     * @param {Route} route
     * @param {{heading: string, detail: string, filters: Node[], content: Node, total: number}} parts
     */
    show(route, parts) {
      if (offsetOf(route) > 0 && offsetOf(route) >= parts.total) return adjust({ page: "" });
      if (!typing) search.value = route.q;
      document.title = `${title} · Surd`;
      update(headline, h("h1", {}, parts.heading), h("p", {}, parts.detail));
      update(filters, ...parts.filters);
      update(body, h("div", { class: "card flush" }, parts.content), pager(route, parts.total));
      if (offsetOf(route) !== shownOffset) scrollTo(0, 0);
      shownOffset = offsetOf(route);
    },

    /** @param {string} key */
    press(key) {
      const all = links();
      const at = all.findIndex((a) => a === document.activeElement);
      if (key === "/") search.select();
      else if (key === "j" || (key === "ArrowDown" && at >= 0)) all[at + 1]?.focus();
      else if (key === "k" || (key === "ArrowUp" && at >= 0)) all[Math.max(0, at - 1)]?.focus();
      else return false;
      if (key === "/") search.focus();
      return true;
    },

    destroy: () => clearTimeout(typing),
  };
}
