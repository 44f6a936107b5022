// The lower part of a key's page: the distribution of one window and of all, then the diagnostics.

import { coverageChart } from "./coverage-chart.js";
import { densityChart } from "./density-chart.js";
import { h, update } from "./dom.js";
import { count, counted, probability } from "./format.js";
import { heatChart } from "./heat-chart.js";
import { diagnosticTiles, quantileTable, sampleRange } from "./key-panels.js";
import { legend, panel, picture } from "./panel.js";
import { residualChart, residualsText } from "./residual-chart.js";
import { adjust, currentRoute, link } from "./route.js";
import { span } from "./time.js";
import { inPeriod } from "./timeline.js";
import { unitOf } from "./units.js";

/** @param {WindowView} view */
function densityCaption({ axis, model }) {
  const beyond = model.below[0] + 1 - model.below[model.below.length - 1];
  const unit = axis.scale === "log" ? "probability per decade" : "probability per unit";
  const continuous = model.shape.heights.some((height) => height > 0);
  const cut = beyond >= 0.005 ? ` · ${probability(beyond)} lies beyond the axis` : "";
  return (
    (continuous ? `Where it is high, values are common (${unit})` : "How common each value is") +
    cut
  );
}

/** @param {WindowView} view */
function densityLegend({ model, baseline, gained }) {
  const banded = (/** @type {Curve} */ curve) =>
    curve.upper.length ? ", with a band of uncertainty" : "";
  const masses = model.shape.masses.length + (baseline?.shape.masses.length ?? 0);
  return legend(
    ["model banded", `These values${banded(model)}`],
    baseline && ["baseline banded", "Normal (dashed)"],
    masses > 0 && ["stem", "A value that repeats"],
    gained && ["gained", "Where values have moved to"],
  );
}

/** @param {Source} source */
export function windowSection(source) {
  const density = panel(
    "density",
    "Density",
    picture("The window's density. The table of percentiles has its figures."),
  );
  const quantiles = panel("quantiles", "Percentiles");
  const heat = panel(
    "heat",
    "Heat map",
    picture("Each window's density. The table under the lines has its percentiles."),
  );
  const residuals = panel("residuals", "Where it differs", picture());
  const coverage = panel("coverage", "How unusual each window is", picture());
  const charts = {
    density: densityChart(density.body),
    residuals: residualChart(residuals.body),
    heat: heatChart(heat.body),
    coverage: coverageChart(coverage.body),
  };
  const chooser = h("div", { class: "window" });
  const figures = h("dl", { class: "tiles diagnostics" });
  const element = h(
    "div",
    {},
    h("header", { class: "part" }, h("h2", {}, "Distribution"), chooser),
    h("div", { class: "panels" }, density.element, quantiles.element, heat.element),
    h(
      "header",
      { class: "part" },
      h("h2", {}, "Diagnostics"),
      h("p", { class: "faint" }, "How far what is above can be trusted"),
    ),
    figures,
    h("div", { class: "panels even" }, coverage.element, residuals.element),
  );
  /** @type {{earlier?: Column, later?: Column}} */
  let neighbours = {};

  /**
   * @param {Route} route
   * @param {WindowView} view
   * @param {AlertRow | undefined} alert the one whose window is shown, or can be
   */
  function showChooser(route, view, alert) {
    const raising = Boolean(alert && alert.id === route.alert);
    const past = Boolean(route.window) || raising;
    const step = (/** @type {string} */ name, /** @type {"earlier" | "later"} */ side) => {
      const to = neighbours[side];
      const href = to ? link({ ...currentRoute(), alert: "", window: to.id }) : null;
      const names = { "aria-label": name, title: name };
      return h("a", {
        ...names,
        href,
        "aria-disabled": !href && "true",
        class: `step ${side}`,
        role: "link",
      });
    };
    const name = raising ? "Window that raised the alert" : past ? "Window" : "Latest window";
    const steps = Boolean(neighbours.earlier ?? neighbours.later);
    update(
      chooser,
      steps && h("span", { class: "segments" }, step("Earlier", "earlier"), step("Later", "later")),
      view.start !== null &&
        view.end !== null &&
        h("span", {}, h("span", { class: "faint" }, `${name} `), span(view.start, view.end)),
      past && h("a", { href: link({ ...route, alert: "", window: "" }) }, "Back to latest"),
      !past &&
        alert &&
        h("a", { href: link({ ...route, alert: alert.id }) }, "Show it when it fired"),
    );
  }

  /**
   * @param {WindowView} view
   * @param {string} unit
   */
  function showWindow(view, unit) {
    const underBaseline = Boolean(view.score?.residuals.length);
    const any = underBaseline || Boolean(view.fit?.residuals.length);
    const reading =
      "From the smallest values to the largest: above the grey oval they are larger than expected, and below it smaller. The paper calls these scaled quantile residuals.";
    update(figures, ...diagnosticTiles(view));
    update(density.caption, densityCaption(view));
    update(density.footer, densityLegend(view));
    update(residuals.caption, any ? reading : "None for this window");
    update(
      residuals.footer,
      legend(
        underBaseline && ["contrast dashes", "Against the normal"],
        ["model", "Against its own density"],
        ["envelope", "Chance, 99 times in 100"],
      ),
    );
    residuals.body.ariaLabel = residualsText(view);
    update(quantiles.caption, unit && `in ${unit}`);
    update(quantiles.body, quantileTable(view));
    update(quantiles.footer, sampleRange(view));
    charts.density.show({ ...view, unit });
    charts.residuals.show(view);
  }

  /** @param {import("./timeline.js").Timeline} timeline */
  function showHistory(timeline) {
    const { columns, windowsPerColumn } = timeline.key;
    const seen = inPeriod(columns, timeline.period);
    const each =
      windowsPerColumn > 1 ? `the least usual of ${count(windowsPerColumn)} windows` : "a window";
    update(heat.caption, `Each column is the density of ${each}`);
    update(
      heat.footer,
      legend(["ramp", "Rare to common"], ["alert", "Alert"], ["anomaly", "Single far value"]),
    );
    update(
      coverage.caption,
      "The p-value is how often a healthy window would look this unusual. Low is suspect; a dot marks a window that counts towards an alert.",
    );
    update(
      coverage.footer,
      legend(
        ["contrast", "p-value"],
        ["baseline dashes", "Before allowing for the key's usual variation"],
        ["drifted", "Drifted"],
      ),
    );
    const drifted = seen.filter((column) => column.drifted).length;
    coverage.body.ariaLabel = `${drifted} of ${counted(seen.length, "window")} drifted`;
    if (!heat.element.hidden) charts.heat.show(timeline);
    if (!coverage.element.hidden) charts.coverage.show(timeline);
  }

  return {
    element,
    /**
     * @param {Route} route
     * @param {KeyView} key
     * @param {WindowView} view
     * @param {import("./story.js").Story} story
     * @param {AlertRow | undefined} alert
     */
    show(route, key, view, { period, form }, alert) {
      const columns = key.columns.filter(({ id }) => source.hasWindow(route.key, id));
      const at = columns.findIndex(({ id }) => id === view.id);
      neighbours = at < 0 ? {} : { earlier: columns[at - 1], later: columns[at + 1] };
      element.classList.toggle("openable", columns.length > 0);
      coverage.element.hidden = key.columns.every(({ pValue }) => pValue === null);
      // Of 0/1 data it would be two thin lines, which the rate tells better.
      heat.element.hidden = key.columns.length === 0 || form === "RATE";
      showChooser(route, view, alert);
      showWindow(view, unitOf(route.key));
      const past = route.window || alert?.id === route.alert;
      const chosen = key.columns.find(({ id }) => past && id === view.id);
      const choose = (/** @type {Column} */ { id }) => {
        if (source.hasWindow(route.key, id)) adjust({ alert: "", window: id });
      };
      if (key.axis && key.columns.length > 0)
        showHistory({ period, key, axis: key.axis, chosen, choose });
    },
    /** @param {string} key */
    press(key) {
      const { earlier, later } = neighbours;
      if (key === "ArrowLeft" && earlier) adjust({ alert: "", window: earlier.id });
      else if (key === "ArrowRight") adjust({ alert: "", window: later?.id ?? "" });
      else return false;
      return true;
    },
    destroy: () => Object.values(charts).forEach((chart) => chart.destroy()),
  };
}
