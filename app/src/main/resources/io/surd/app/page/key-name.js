// A key as people read it: its name, then its labels.

import { h } from "./dom.js";
import { link } from "./route.js";

/** @typedef {[name: string, value: string]} Label */

const LABEL = /([^="]*)="((?:[^"\\]|\\[^])*)"(,|\}$)/y;

/**
 * Reads a key as Key.java does: one that is not `name{label="text",...}` is a name alone.
 * @param {string} key
 * @returns {{name: string, labels: Label[]}}
 */
export function parseKey(key) {
  const brace = key.indexOf("{");
  /** @type {Map<string, string>} */
  const labels = new Map();
  LABEL.lastIndex = brace + 1;
  for (let found; brace >= 0 && (found = LABEL.exec(key));) {
    const text = found[2].replace(/\\([^])/g, (_, next) => (next === "n" ? "\n" : next));
    labels.set(found[1].trim(), text);
    if (found[3] === "}") return { name: key.slice(0, brace), labels: [...labels] };
  }
  return { name: key, labels: [] };
}

/** @param {string} text */
function quoted(text) {
  return `"${text.replace(/[\\"]/g, "\\$&").replaceAll("\n", "\\n")}"`;
}

/**
 * The selector for keys with these labels, and with this name unless it is empty.
 * @param {string} name
 * @param {Label[]} labels
 */
export function selector(name, labels) {
  const plain = (/** @type {string} */ word) => /^[a-z_]\w*$/i.test(word);
  const conditions = labels.map(
    ([label, text]) => `${plain(label) ? label : quoted(label)}=${quoted(text)}`,
  );
  if (name && !plain(name)) return `{${[quoted(name), ...conditions].join(",")}}`;
  return `${name}{${conditions.join(",")}}`;
}

/** @param {Label} label */
function keysWith(label) {
  return link({ view: "keys", q: selector("", [label]) });
}

/**
 * @param {Label} label
 * @param {string} href
 */
export function labelChip([name, text], href) {
  return h(
    "a",
    { class: "label", href, title: `Show only ${name}=${quoted(text)}` },
    h("span", {}, `${name} `),
    text,
  );
}

/**
 * @param {string} key
 * @param {object} [options]
 * @param {string} [options.href] makes the name a link, and that of its row in a list
 * @param {Record<string, string>} [options.labels] those of its records, which rules add to
 * @param {(label: Label) => string} [options.filter] where a label leads; else to the keys with it
 * @param {string[]} [options.hide] labels that the surroundings already show
 */
export function keyName(key, { href, labels = {}, filter = keysWith, hide = [] } = {}) {
  const parsed = parseKey(key);
  const all = [...new Map([...parsed.labels, ...Object.entries(labels)])];
  const name = parsed.name || "{}";
  return h(
    "span",
    { class: "key-name", "data-key": key },
    href
      ? h("a", { class: "row-link key", href, "aria-label": key }, name)
      : h("span", { class: "key" }, name),
    ...all.filter(([label]) => !hide.includes(label)).map((one) => labelChip(one, filter(one))),
  );
}
