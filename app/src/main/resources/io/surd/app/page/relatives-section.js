// A roll-up's members, or a key's siblings, with the key itself on one axis.

import { partOf } from "./alert-cards.js";
import { axisFor, positionOf } from "./axis.js";
import { drawGaps } from "./backdrop.js";
import { colour, mountChart, valueAxis } from "./chart.js";
import { h, update } from "./dom.js";
import { count } from "./format.js";
import { spell } from "./lines.js";
import { statePills } from "./marks.js";
import { figureTable, legend, panel, picture } from "./panel.js";
import { link } from "./route.js";
import { span } from "./time.js";
import * as over from "./timeline.js";
import { severityTone } from "./tone.js";

/** @typedef {{name: string, summary: KeySummary, points: LinePoint[]}} Trace */
/**
 * @typedef {object} Traces
 * @property {over.Period} period
 * @property {Trace[]} traces the key's own first
 * @property {import("./lines.js").Line} line
 * @property {Axis} axis
 * @property {string} marked the key whose row is pointed at
 */

/**
 * @param {Traces} shown
 * @param {Trace} trace
 */
function penOf({ traces, marked }, trace) {
  const { key, severity, direction, kind } = trace.summary;
  if (key === marked) return { ink: colour("text"), width: 3 };
  if (trace === traces[0]) return { ink: colour("accent"), width: 2.5 };
  if (!severity) return { ink: colour("baseline", 0.8), width: 1 };
  return { ink: colour(severityTone(severity, direction, kind), 0.8), width: 1.25, dash: [5, 3] };
}

/**
 * @param {Plot} plot
 * @param {Traces} shown
 */
function draw(plot, shown) {
  const { traces, line, axis, marked, period } = shown;
  drawGaps(plot, { ...period, silentSince: null });
  const height = (/** @type {LinePoint} */ point) => {
    const figure = line.of(point);
    return figure === null ? null : positionOf(axis, figure);
  };
  for (const trace of [...traces.toReversed(), ...traces.filter((t) => t.summary.key === marked)]) {
    over.drawLine(plot, trace.points, height, penOf(shown, trace));
  }
}

/** @param {HTMLElement} host */
function tracesChart(host) {
  return mountChart(host, {
    options(/** @type {() => Traces} */ shown) {
      const upright = valueAxis(
        "y",
        () => shown().axis,
        () => shown().line.unit,
      );
      return over.timeOptions(() => shown().period, upright, [(plot) => draw(plot, shown())]);
    },
    data: over.timeData,
    tip({ traces, line }, _, plot) {
      const at = over.pointed(
        traces.flatMap(({ points }) => points),
        plot,
      );
      if (!at) return null;
      const figures = traces.flatMap(({ name, points }) => {
        const point = points.find(({ start, end }) => start < at.end && end > at.start);
        return point ? [{ name, figure: line.of(point) }] : [];
      });
      return {
        title: span(at.start, at.end),
        lines: figures
          .sort((a, b) => (b.figure ?? 0) - (a.figure ?? 0))
          .map(({ name, figure }) => [name, spell(line, figure)]),
      };
    },
  });
}

export function relativesSection() {
  const [host, list] = [picture(), h("div", { class: "relatives" })];
  const key = h("div");
  const body = h("div", { class: "beside" }, h("div", { class: "stack" }, host, key), list);
  const card = panel("relatives", "", body, "h2");
  const chart = tracesChart(host);
  /** @type {Traces | null} */
  let shown = null;
  for (const type of ["pointerover", "focusin", "pointerleave", "focusout"]) {
    list.addEventListener(type, ({ target }) => {
      const entered = type === "pointerover" || type === "focusin";
      const row = entered && target instanceof Element ? target.closest("tr") : null;
      if (shown) chart.show((shown = { ...shown, marked: row?.dataset.id ?? "" }));
    });
  }

  return {
    element: card.element,
    /**
     * @param {import("./story.js").Story} story
     * @param {Scale} scale
     */
    show({ relatives, summary, points, lines, period, firing }, scale) {
      card.element.hidden = !relatives?.keys.length;
      if (!relatives?.keys.length) return;
      const ofTail = firing?.kind === "UPPER_TAIL" || firing?.kind === "NEW_MODE";
      const line = lines.find(({ id }) => ofTail && id === "p99") ?? lines[0];
      const members = relatives.label === null;
      const traces = [
        { name: members ? "All together" : "This one", summary, points },
        ...relatives.keys.map((other) => ({
          name: partOf(other.summary.key, summary.key),
          summary: other.summary,
          points: other.lines.points,
        })),
      ];
      const seen = traces.map((trace) => over.inPeriod(trace.points, period).map(line.of));
      const row = (/** @type {Trace} */ trace, /** @type {number} */ i) => {
        const href = link({ key: trace.summary.key });
        return h(
          "tr",
          { "data-id": trace.summary.key },
          h(
            "th",
            { scope: "row" },
            i ? h("a", { class: "key", href }, trace.name) : h("b", {}, trace.name),
          ),
          h("td", {}, statePills(trace.summary)),
          h("td", {}, spell(line, seen[i].at(-1) ?? null)),
        );
      };
      const { total, keys, label } = relatives;
      const amount =
        keys.length < total
          ? `${keys.length} of ${count(total)}: the worst, and some healthy ones`
          : `all ${total}`;
      update(card.heading, members ? "Its members" : "Its siblings");
      update(
        card.caption,
        `${line.name} of the keys ${members ? "under it" : `with another ${label}`} · ${amount}`,
      );
      update(
        list,
        figureTable(
          [label || "Member", "State", `Last ${line.name.toLowerCase()}`],
          traces.map(row),
        ),
      );
      update(
        key,
        legend(["model", traces[0].name], ["dashed", "Firing"], ["baseline", "Not firing"]),
      );
      host.ariaLabel = `${line.name} over time of ${traces.length} keys. The table has the last of each.`;
      const axis = axisFor(seen.flat(), line.id === "rate" ? "linear" : scale);
      chart.show((shown = { period, traces, line, axis, marked: shown?.marked ?? "" }));
    },
    destroy: chart.destroy,
  };
}
