// What is typed into a list's search: words that a key must contain, then perhaps a selector.

import { parseKey, selector } from "./key-name.js";

/** @typedef {{label: string, negated: boolean, test: (value: string) => boolean}} Condition */

const NAME = "__name__";
const STRING = String.raw`"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|\x60[^\x60]*\x60`;
const WORD = String.raw`[^\s{}=!~,"'\x60]+`;
const CONDITION = new RegExp(
  String.raw`\s*(${STRING}|${WORD})\s*(?:(=~|!~|!=|=)\s*(${STRING}))?\s*(?:,|(?=\}))`,
  "y",
);

/** @param {string} text in quotes, or a bare word */
function unquoted(text) {
  if (!/^["'`]/.test(text)) return text;
  const inner = text.slice(1, -1);
  if (text[0] === "`") return inner;
  return inner.replace(/\\(.)/g, (_, next) => ({ n: "\n", t: "\t" })[String(next)] ?? next);
}

/**
 * @param {string} label
 * @param {string} sign
 * @param {string} wanted
 * @returns {Condition}
 */
function condition(label, sign, wanted) {
  const negated = sign.startsWith("!");
  if (!sign.endsWith("~")) return { label, negated, test: (value) => value === wanted };
  const anyCase = wanted.startsWith("(?i)");
  const pattern = new RegExp(`^(?:${wanted.slice(anyCase ? 4 : 0)})$`, anyCase ? "is" : "s");
  return { label, negated, test: (value) => pattern.test(value) };
}

/**
 * Null if the text is no selector.
 * @param {string} text
 */
function conditionsOf(text) {
  const brace = text.indexOf("{");
  const conditions = brace > 0 ? [condition(NAME, "=", text.slice(0, brace))] : [];
  let at = brace + 1;
  while (!/^\s*\}$/.test(text.slice(at))) {
    CONDITION.lastIndex = at;
    const [, label, sign, value] = CONDITION.exec(text) ?? [];
    if (!label || (!sign && label === unquoted(label))) return null;
    at = CONDITION.lastIndex;
    try {
      const name = unquoted(label);
      conditions.push(sign ? condition(name, sign, unquoted(value)) : condition(NAME, "=", name));
    } catch {
      return null;
    }
  }
  return conditions.length > 0 ? conditions : null;
}

/**
 * A text that has a brace but no whole selector, as while one is typed, counts as words.
 * @param {string} text
 */
export function parseSearch(text) {
  const [, words, match] = /^([^{]*?)([^\s{]*\{.*?)\s*$/s.exec(text) ?? [];
  const conditions = match ? conditionsOf(match) : null;
  return conditions
    ? { words, match, conditions, unfinished: false }
    : { words: text, match: "", conditions: [], unfinished: Boolean(match) };
}

/**
 * The test that the server makes, for a report, which has none.
 * @param {string} text
 * @returns {(key: string, labels: Record<string, string>) => boolean}
 */
export function matcher(text) {
  const { words, conditions } = parseSearch(text);
  const parts = words.toLowerCase().split(/\s+/);
  return (key, labels) =>
    parts.every((part) => key.toLowerCase().includes(part)) &&
    conditions.every(({ label, negated, test }) => test(valueOf(label, key, labels)) !== negated);
}

/**
 * @param {string} label
 * @param {string} key
 * @param {Record<string, string>} labels
 */
export function valueOf(label, key, labels) {
  if (label === NAME) return parseKey(key).name;
  return Object.hasOwn(labels, label) ? labels[label] : "";
}

/**
 * The search that also asks for a label.
 * @param {string} text
 * @param {import("./key-name.js").Label} label
 */
export function narrowed(text, label) {
  const { words, match } = parseSearch(text);
  const added = selector("", [label]).slice(1, -1);
  if (match.includes(`{${added}`) || match.includes(`,${added}`)) return text;
  if (!match) return `${words.includes("{") ? "" : words.trim()} {${added}}`.trim();
  return words + match.replace(/([{,]?)\s*\}$/, (_, before) => `${before || ","}${added}}`);
}
