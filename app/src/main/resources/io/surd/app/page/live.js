// The dashboard's entry point: data comes from the server.

import { SourceError, start } from "./app.js";
import { TROUBLES } from "./marks.js";
import { parseSearch } from "./search.js";

const PATIENCE_MS = 20_000;
const BAD_REQUEST = "Bad address";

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
  const status = response.status === 400 ? BAD_REQUEST : "Not updating";
  if (!response.ok) throw new SourceError(status, `Surd says: ${body.error}.`);
  return body;
}

/**
 * A search that the server refuses is the reader's to mend, and no fault of the connection.
 * @template T
 * @param {string} path
 * @param {ListQuery} query
 * @param {Record<string, string>} more
 * @returns {Promise<Page<T>>}
 */
async function list(path, { route, span, offset, limit }, more) {
  const { words, match } = parseSearch(route.q);
  const times = { from: span.from ?? "", to: span.to ?? "" };
  try {
    return await get(path, { q: words, match, by: route.by, ...times, offset, limit, ...more });
  } catch (error) {
    if (!(error instanceof SourceError) || error.status !== BAD_REQUEST) throw error;
    return { items: [], total: 0, refusal: error.message };
  }
}

/**
 * @param {string} state
 * @returns {Record<string, string>}
 */
function keyFilter(state) {
  if (state === "STALE") return { stale: "true" };
  if (TROUBLES.some((trouble) => trouble === state)) return { trouble: state };
  return state === "OK" || state === "WARMING" ? { state, stale: "false" } : { state };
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
  incidents: ({ from, to }) => get("incidents", { from: from ?? "", to: to ?? "" }),
  keys: (query) => list("keys", query, { ...keyFilter(query.route.state), sort: query.route.sort }),
  alerts: (query) => list("alerts", query, { state: query.route.state }),
  key: (key, scale) => get("key", { key, scale }),
  window: ({ key, window, alert }, scale, latest) =>
    get("window", { key, window, alert, scale, latest }),
  hasWindow: () => true,
  lines: (key) => get("lines", { key }),
  relatives: (key) => get("relatives", { key }),
  alert: ({ key, alert }) => get("alert", { key, alert }),
  write,
});
