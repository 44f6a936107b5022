// All that decides what is shown is in the address, so any view can be shared.

/** @returns {Route} */
export function currentRoute() {
  const parts = new URLSearchParams(location.hash.slice(1));
  const part = (/** @type {string} */ name) => parts.get(name) ?? "";
  return {
    view: part("key") ? "key" : part("view"),
    key: part("key"),
    alert: part("alert"),
    window: part("window"),
    scale: part("scale"),
    q: part("q"),
    state: part("state"),
    sort: part("sort"),
    page: part("page"),
  };
}

/** @param {Partial<Route>} route */
export function link(route) {
  const parts = Object.entries(route).filter(
    ([name, value]) => value && !(name === "view" && value === "key"),
  );
  return `#${new URLSearchParams(parts)}`;
}

/**
 * Changes the view without adding to the browser's history.
 * @param {Partial<Route>} changes
 */
export function adjust(changes) {
  location.replace(link({ ...currentRoute(), ...changes }));
}
