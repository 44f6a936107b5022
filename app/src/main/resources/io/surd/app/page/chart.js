// What all charts share: theme colours, axes, tooltips and resizing.

import { ticks } from "./axis.js";
import { h } from "./dom.js";

/** @typedef {{title: string, lines: [string, string][]}} Tip */
/** @typedef {import("./axis.js").Tick} Tick */

/** @type {Map<string, string>} */
const colours = new Map();

export function forgetColours() {
  colours.clear();
}

/**
 * A colour of the style sheet, as the present theme resolves it.
 * @param {string} name
 */
export function colour(name, opacity = 1) {
  let channels = colours.get(name);
  if (!channels) {
    const probe = document.body.appendChild(h("span"));
    probe.style.color = `var(--${name})`;
    channels = (getComputedStyle(probe).color.match(/[\d.]+/g) ?? []).slice(0, 3).join(",");
    probe.remove();
    colours.set(name, channels);
  }
  return `rgba(${channels},${opacity})`;
}

/** @param {number} cssPixels */
export function px(cssPixels) {
  return cssPixels * devicePixelRatio;
}

/** @param {number} size in the canvas' pixels */
export function font(size) {
  return `${size}px ${getComputedStyle(document.body).fontFamily}`;
}

/**
 * @param {PlotAxis} overrides
 * @returns {PlotAxis}
 */
export function styledAxis(overrides) {
  return {
    font: font(11),
    stroke: colour("muted"),
    grid: { stroke: colour("grid"), width: 1 },
    ticks: { show: false },
    gap: 6,
    size: 26,
    ...overrides,
  };
}

/**
 * An axis with ticks of our own choosing. An upright one is as wide as its labels need.
 * @param {"x" | "y"} direction
 * @param {(pixels: number) => Tick[]} choose given the axis' length
 */
export function tickedAxis(direction, choose) {
  /** @type {Tick[]} */
  let chosen = [];
  return styledAxis({
    splits: (plot) => {
      chosen = choose(direction === "x" ? plot.width - 60 : plot.height - 40);
      return chosen.map((tick) => tick.position);
    },
    values: () => chosen.map((tick) => tick.label),
    size: direction === "x" ? 26 : () => Math.max(70, 12 + 6.5 * longest(chosen)),
  });
}

/** @param {Tick[]} chosen */
function longest(chosen) {
  return Math.max(0, ...chosen.map((tick) => tick.label.length));
}

/**
 * @param {"x" | "y"} direction
 * @param {() => Axis} axis
 */
export function valueAxis(direction, axis, unit = () => "") {
  return tickedAxis(direction, (pixels) => {
    const room = direction === "y" ? 30 : Math.max(60, 10 * longest(ticks(axis(), 0.2, unit())));
    return ticks(axis(), room / pixels, unit());
  });
}

/**
 * Runs `paint` with the canvas clipped to the plotting area.
 * @param {Plot} plot
 * @param {(context: CanvasRenderingContext2D) => void} paint
 */
export function clipped(plot, paint) {
  const { ctx, bbox } = plot;
  ctx.save();
  ctx.beginPath();
  ctx.rect(bbox.left, bbox.top - px(8), bbox.width, bbox.height + px(8));
  ctx.clip();
  ctx.setLineDash([]);
  paint(ctx);
  ctx.restore();
}

/**
 * @param {Plot} plot
 * @param {HTMLElement} box
 * @param {Tip | null} tip
 */
function showTip(plot, box, tip) {
  box.hidden = !tip;
  if (!tip) return;
  box.replaceChildren(
    h("strong", {}, tip.title),
    ...tip.lines.flatMap(([name, text]) => [h("span", {}, name), h("b", {}, text)]),
  );
  const left = plot.cursor.left ?? 0;
  const fitsRight = left + 14 + box.offsetWidth < plot.over.clientWidth;
  box.style.left = `${fitsRight ? left + 14 : Math.max(-48, left - 14 - box.offsetWidth)}px`;
}

/**
 * @template T
 * @param {HTMLElement} host
 * @param {object} design
 * @param {(shown: () => T) => Partial<PlotOptions> & Pick<PlotOptions, "series">} design.options
 * @param {(shown: T) => PlotData} design.data
 * @param {(shown: T, index: number, plot: Plot) => Tip | null} design.tip
 * @param {(shown: T, plot: Plot) => void} [design.click]
 * @returns {Chart<T>}
 */
export function mountChart(host, design) {
  /** @type {Plot | null} */
  let plot = null;
  /** @type {T} */
  let shown;
  const size = () => ({ width: host.clientWidth, height: host.clientHeight });
  const resizing = new ResizeObserver(() => host.clientWidth > 0 && plot?.setSize(size()));
  resizing.observe(host);

  function create() {
    const box = h("div", { class: "tip", hidden: "" });
    const pointed = (/** @type {Plot} */ self) => {
      const index = self.cursor.idx ?? null;
      showTip(self, box, index === null ? null : design.tip(shown, index, self));
    };
    /** @type {PlotOptions} */
    const options = {
      ...size(),
      ms: 1,
      padding: [10, 26, 0, 0],
      legend: { show: false },
      cursor: { y: false, points: { show: false }, drag: { x: false, y: false } },
      plugins: [{ hooks: { setCursor: pointed } }],
      ...design.options(() => shown),
    };
    const created = new uPlot(options, design.data(shown), host);
    created.over.append(box);
    created.over.addEventListener("click", () => design.click?.(shown, created));
    return created;
  }

  return {
    show(data) {
      shown = data;
      if (!plot) {
        plot = create();
        return;
      }
      plot.setData(design.data(data));
      // The scales stay from 0 to 1 whatever they stand for, so the library sees no need for this.
      plot.redraw(false, true);
    },
    destroy() {
      resizing.disconnect();
      plot?.destroy();
    },
  };
}
