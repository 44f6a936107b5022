export const ABSENT = "–";
export const SAME = "same";

/** @param {number} number */
export function count(number) {
  return number.toLocaleString("en-US");
}

/**
 * @param {number} number
 * @param {string} noun
 */
export function counted(number, noun) {
  return `${count(number)} ${noun}${number === 1 ? "" : "s"}`;
}

/**
 * Three significant digits, and as many more as it takes to show a difference of `spread`.
 * @param {number | null} number
 */
export function value(number, spread = 0) {
  if (number === null) return ABSENT;
  const size = Math.abs(number);
  if (size === 0) return "0";
  const extra = spread > 0 && spread < size ? Math.floor(Math.log10(size / spread)) : 0;
  const digits = Math.min(15, 3 + extra);
  if (size < 1e-4 || size >= Math.max(1e9, 10 ** digits)) {
    return number.toExponential(digits - 1).replace(/\.?0*e\+?/, "e");
  }
  const whole = Math.floor(Math.log10(size)) + 1;
  return number.toLocaleString("en-US", { maximumSignificantDigits: Math.max(digits, whole) });
}

/**
 * A share as a percentage, or as a power of ten when it is tiny.
 * @param {number | null} share
 */
export function probability(share) {
  if (share === null) return ABSENT;
  if (share < 1e-12) return "<1e-12";
  if (share < 1e-4) return share.toExponential(0);
  if (share > 0.99 && share < 0.9995) return `${(100 * share).toFixed(1)}%`;
  return `${Number((100 * share).toPrecision(2))}%`;
}

/**
 * How a value differs from its baseline: as a ratio where both are positive, else as a difference.
 * @param {number} now
 * @param {number | null} before
 * @param {number} spread as the two values are shown with
 */
export function change(now, before, spread) {
  if (before === null) return "";
  if (value(now, spread) === value(before, spread)) return SAME;
  const sign = now > before ? "+" : "−";
  if (now <= 0 || before <= 0) return sign + value(Math.abs(now - before));
  const ratio = now / before;
  if (ratio >= 2) return `×${value(Number(ratio.toPrecision(2)))}`;
  const percent = 100 * Math.abs(ratio - 1);
  if (percent < 0.05) return sign + value(Math.abs(now - before));
  return `${sign}${percent.toFixed(percent < 10 ? 1 : 0)}%`;
}

/**
 * UPPER_TAIL as "Upper tail".
 * @param {string} symbol
 */
export function words(symbol) {
  return symbol.charAt(0) + symbol.slice(1).toLowerCase().replaceAll("_", " ");
}

/**
 * An alert's summary, which is written for a pager, as a sentence on a page.
 * @param {string} summary
 */
export function sentence(summary) {
  return summary.replace(/^(?!p\d)./, (first) => first.toUpperCase()).replaceAll(" -> ", " → ");
}

/**
 * A text as one word of a shell, with nothing in it that a terminal would act on.
 * @param {string} text
 */
export function shellWord(text) {
  if (/^[\w.][\w.,:/-]*$/.test(text)) return text;
  if (!/\p{Cc}/u.test(text)) return `'${text.replaceAll("'", "'\\''")}'`;
  const bytes = (/** @type {string} */ part) =>
    [...new TextEncoder().encode(part)]
      .map((b) => `\\x${b.toString(16).padStart(2, "0")}`)
      .join("");
  return `$'${text.replace(/[\p{Cc}\\'!]/gu, bytes)}'`;
}
