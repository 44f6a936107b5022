// All that decides what is shown is in the address, so any view can be shared.

const UNIT_MS = { s: 1000, m: 60_000, h: 3_600_000, d: 86_400_000, w: 604_800_000 };

/** A smaller number of milliseconds would lie in 1973, so it counts seconds. */
const MOST_SECONDS = 1e11;

/** @returns {Route} */
export function currentRoute() {
  const parts = new URLSearchParams(location.hash.slice(1));
  const part = (/** @type {string} */ name) => parts.get(name) ?? "";
  // The release had no first screen, and its list of keys needed no name.
  const listed = ["q", "state", "sort", "page"].some(part) ? "keys" : "";
  return {
    view: part("key") ? "key" : part("view") || listed,
    key: part("key"),
    alert: part("alert"),
    window: part("window"),
    scale: part("scale"),
    q: part("q"),
    state: part("state"),
    sort: part("sort"),
    by: part("by"),
    page: part("page"),
    from: part("from"),
    to: part("to"),
  };
}

/**
 * @param {Route} route
 * @param {Source} source a fit has no time, and so neither alerts nor a first screen
 */
export function viewName({ view }, { kind }) {
  if (view === "key" || view === "keys") return view;
  return kind === "fit" ? "keys" : view === "alerts" ? view : "overview";
}

/**
 * The span stays as the reader moves between views, unless the route names another, or "" for none.
 * @param {Partial<Route>} route
 */
export function link(route) {
  const { from, to } = currentRoute();
  const whole = { ...route, from: route.from ?? from, to: route.to ?? to };
  const parts = Object.entries(whole).filter(
    ([name, value]) => value && !(name === "view" && value === "key"),
  );
  return `#${new URLSearchParams(parts)}`.replaceAll("%3A", ":");
}

/**
 * Changes the view without adding to the browser's history.
 * @param {Partial<Route>} changes
 */
export function adjust(changes) {
  location.replace(link({ ...currentRoute(), ...changes }));
}

/**
 * @param {string} text
 * @param {number} now
 */
function timeOf(text, now) {
  const ago = /^now(?:-(\d+)([smhdw]))?$/.exec(text);
  if (ago) return now - (ago[1] ? Number(ago[1]) * UNIT_MS[/** @type {"s"} */ (ago[2])] : 0);
  const number = /^\d+$/.test(text) ? Number(text) : null;
  const time = number === null ? Date.parse(text) : number < MOST_SECONDS ? 1000 * number : number;
  return Number.isNaN(new Date(time).getTime()) ? null : time;
}

/**
 * The span in the address, in milliseconds. An end that is absent or unreadable is null. Each end is
 * a time as the API takes it, or one like `now-15m`.
 * @param {Route} route
 * @param {number} now the end of the newest window, since a replay's times may be years old
 * @returns {Span}
 */
export function spanOf({ from, to }, now) {
  const [start, end] = [timeOf(from, now), timeOf(to, now)];
  const reversed = start !== null && end !== null && start > end;
  return reversed ? { from: end, to: start } : { from: start, to: end };
}

/**
 * The parts of an address for a span, to give to `link` or `adjust`.
 * @param {number | null} from
 * @param {number | null} to
 */
export function spanParts(from, to) {
  const spell = (/** @type {number | null} */ time) =>
    time === null ? "" : new Date(time).toISOString().replace(".000Z", "Z");
  return { from: spell(from), to: spell(to) };
}
