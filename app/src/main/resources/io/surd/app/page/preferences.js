// Storage can be refused, as for a file in a private window; choices then last until a reload.

/** @type {Map<string, string>} */
const chosen = new Map();

/** @param {"theme" | "zone"} name */
export function preference(name) {
  try {
    return chosen.get(name) ?? localStorage.getItem(`surd.${name}`);
  } catch {
    return null;
  }
}

/**
 * @param {"theme" | "zone"} name
 * @param {string} value
 */
export function prefer(name, value) {
  chosen.set(name, value);
  try {
    localStorage.setItem(`surd.${name}`, value);
  } catch {
    return;
  }
}
