// The dashboard's entry point: data comes from the server.

import { SourceError, start } from "./app.js";
import { TROUBLES } from "./marks.js";

const PATIENCE_MS = 20_000;

/** Longer than the server waits for a command. */
const WRITE_PATIENCE_MS = 40_000;

/**
 * Paths are relative, so the page also works under a proxy's prefix.
 * @template T
 * @param {string} path
 * @param {Record<string, string | number>} query
 * @returns {Promise<T>}
 */
async function get(path, query = {}) {
  const url = new URL(`ui/${path}`, location.origin + location.pathname);
  for (const [name, value] of Object.entries(query)) {
    if (value !== "") url.searchParams.set(name, String(value));
  }
  const unanswered = () => Promise.reject(new SourceError("Disconnected", "Surd does not answer."));
  const response = await fetch(url, { signal: AbortSignal.timeout(PATIENCE_MS) }).catch(unanswered);
  if (response.status === 401)
    throw new SourceError("Refused", "The token was refused; reload to enter it.");
  const body = await response.json().catch(unanswered);
  if (!response.ok) throw new SourceError("Not updating", `Surd says: ${body.error}.`);
  return body;
}

/** @type {NonNullable<Source["write"]>} */
async function write(verb, key) {
  try {
    const response = await fetch(new URL(`api/${verb}`, location.origin + location.pathname), {
      method: "POST",
      body: JSON.stringify({ key }),
      // Under the page's policy of no referrer, the browser would also hide its origin.
      referrerPolicy: "same-origin",
      signal: AbortSignal.timeout(WRITE_PATIENCE_MS),
    });
    /** @type {{error?: string, keys?: {text: string}[], warnings?: string[]}} */
    const { error, keys = [], warnings = [] } = await response.json();
    const texts = error ? [error] : keys.map(({ text }) => text);
    return { done: response.ok, texts: [...texts, ...warnings] };
  } catch {
    return { done: false, texts: ["Surd did not answer. Look at the key before you try again."] };
  }
}

start({
  kind: "live",
  summary: () => get("summary"),
  keys({ q, state, sort }, offset, limit) {
    const filter = TROUBLES.some((trouble) => trouble === state) ? "trouble" : "state";
    return get("keys", { q, [filter]: state, sort, offset, limit });
  },
  alerts: ({ q, state }, offset, limit) => get("alerts", { q, state, offset, limit }),
  key: (key, scale) => get("key", { key, scale }),
  window: ({ key, window, alert }, scale, latest) =>
    get("window", { key, window, alert, scale, latest }),
  hasWindow: () => true,
  lines: (key) => get("lines", { key }),
  relatives: (key) => get("relatives", { key }),
  alert: ({ key, alert }) => get("alert", { key, alert }),
  writable: () => get("writable"),
  write,
});
