// The one time axis of the first screen. It is drawn in percentages, so it needs no measuring.

import { svg } from "./dom.js";
import { inUtc, tickLabel, timesAreRows } from "./time.js";

const [SECOND, MINUTE, HOUR, DAY] = [1000, 60_000, 3_600_000, 86_400_000];
const STEPS = [
  ...[1, 2, 5, 10, 15, 30].flatMap((amount) => [amount * SECOND, amount * MINUTE]),
  ...[1, 2, 3, 6, 12].map((amount) => amount * HOUR),
  ...[1, 2, 7, 14, 31, 61, 183, 365].map((amount) => amount * DAY),
].sort((a, b) => a - b);
const MOST_TICKS = 5;

/** Room before the first start, so that it is seen to be one. */
const LEAD_IN = 0.08;

/** An incident of a minute must still show on an axis of a year. */
const LEAST_PERCENT = 0.8;

/** On a phone, a label that is centred beyond this would be cut off. */
const EDGE_PERCENT = 95;

/** @param {number} length */
function tickStep(length) {
  const least = Math.max(1, length / MOST_TICKS);
  const decade = 10 ** Math.floor(Math.log10(least));
  const round = [1, 2, 5, 10].map((factor) => factor * decade).find((step) => step >= least);
  return (timesAreRows() ? null : STEPS.find((step) => step >= least)) ?? round ?? least;
}

/**
 * @param {number} first the earliest start
 * @param {number} last
 * @param {Span} span what the reader chose goes before both
 */
export function incidentAxis(first, last, span) {
  const to = span.to ?? last;
  const from = Math.min(to - 1, span.from ?? first - LEAD_IN * (to - first));
  const percent = (/** @type {number} */ time) =>
    Math.min(100, Math.max(0, (100 * (time - from)) / (to - from)));
  const step = tickStep(to - from);
  // Ticks do not fall on the first of a month, so they keep their day unless they span years.
  const labelStep = to - from < 365 * DAY ? Math.min(step, DAY) : step;
  const zone = inUtc() || timesAreRows() ? 0 : new Date(to).getTimezoneOffset() * MINUTE;
  /** @type {number[]} */
  const ticks = [];
  for (let at = Math.ceil((from - zone) / step) * step + zone; at <= to; at += step) ticks.push(at);
  const x = (/** @type {number} */ time) => `${percent(time).toFixed(2)}%`;

  return {
    labels: () =>
      svg(
        "svg",
        { class: "ticks", "aria-hidden": "true" },
        ...ticks.map((time) =>
          svg(
            "text",
            { x: x(time), y: 13, class: percent(time) > EDGE_PERCENT && "last" },
            tickLabel(time, labelStep),
          ),
        ),
      ),

    /** @param {[style: string, start: number, end: number][]} bars */
    track: (...bars) =>
      svg(
        "svg",
        { class: "track", "aria-hidden": "true" },
        ...ticks.map((time) => svg("line", { x1: x(time), x2: x(time), y1: 0, y2: "100%" })),
        ...bars
          .filter(([, start, end]) => end >= from && start <= to)
          .map(([style, start, end]) => {
            const width = Math.max(LEAST_PERCENT, percent(end) - percent(start));
            const left = Math.min(100 - width, percent(start));
            const place = { x: `${left.toFixed(2)}%`, width: `${width.toFixed(2)}%` };
            return svg("rect", { class: style, ...place, y: "50%", height: 14, rx: 3 });
          }),
      ),
  };
}
