import { coverageChart } from "./coverage-chart.js";
import { densityChart } from "./density-chart.js";
import { h, update } from "./dom.js";
import { count, counted, probability } from "./format.js";
import { heatChart } from "./heat-chart.js";
import { alertBanner, alertList, legend, quantileTable, sampleRange, tiles } from "./key-panels.js";
import { emptyState, statePills, troubleNote, waitingNote } from "./marks.js";
import { residualChart } from "./residual-chart.js";
import { adjust, currentRoute, link } from "./route.js";
import { span } from "./time.js";

/**
 * A card with a title, a line under it, a body, and a legend.
 * @param {string} id
 * @param {string} title
 * @param {string} [picture] what the chart shows, for those who cannot see it
 */
function panel(id, title, picture) {
  const caption = h("p");
  const body = h("div", picture ? { class: "chart", role: "img", "aria-label": picture } : {});
  const footer = h("div");
  const head = h("header", {}, h("h2", {}, title), caption);
  return {
    element: h("section", { id, class: "card" }, head, body, footer),
    caption,
    body,
    footer,
  };
}

/** @param {WindowView} view */
function densityCaption({ axis, model }) {
  const beyond = model.below[0] + 1 - model.below[model.below.length - 1];
  const unit = axis.scale === "log" ? "Probability per decade" : "Probability per unit";
  const continuous = model.shape.heights.some((height) => height > 0);
  const cut = beyond >= 0.005 ? ` · ${probability(beyond)} lies beyond the axis` : "";
  return (continuous ? unit : "Probability of each value") + cut;
}

/** @param {WindowView} view */
function densityLegend({ model, baseline, gained }) {
  const banded = (/** @type {Curve} */ curve) => (curve.upper.length ? ", with band" : "");
  const masses = model.shape.masses.length + (baseline?.shape.masses.length ?? 0);
  return legend(
    ["model banded", `Model${banded(model)}`],
    baseline && ["baseline banded", `Baseline${banded(baseline)}`],
    masses > 0 && ["stem", "Point mass"],
    gained && ["gained", "Gained mass"],
  );
}

/**
 * One key: a window's density and residuals, and the key's history.
 * @param {Source} source
 * @param {() => string} listLink the address of the list as the user left it
 * @returns {View}
 */
export function keyView(source, listLink) {
  const density = panel("density", "Density", "The model's density; quantiles are in the table");
  const residuals = panel("residuals", "Scaled quantile residuals", "Residuals by quantile");
  const heat = panel("heat", "Density over time", "Heat map of each window's density");
  const coverage = panel("coverage", "Coverage over time", "Each window's coverage");
  const quantiles = panel("quantiles", "Quantiles");
  const alerts = panel("alerts", "Alerts");
  const charts = {
    density: densityChart(density.body),
    residuals: residualChart(residuals.body),
    heat: heatChart(heat.body),
    coverage: coverageChart(coverage.body),
  };
  const top = h("div");
  const figures = h("dl", { class: "tiles" });
  const panels = [density, residuals, heat, quantiles, coverage, alerts];
  const grid = h("div", { class: `panels ${source.kind}` }, ...panels.map((p) => p.element));
  /** The scale first chosen is kept, or a live page could flip between the two. */
  let scale = "";
  /** @type {{earlier?: Column, later?: Column}} */
  let neighbours = {};
  /** Whether the latest window is shown for an alert that has none of its own. */
  let standsIn = false;

  const windowLink = (/** @type {Column | undefined} */ column) =>
    column ? link({ ...currentRoute(), alert: "", window: column.id }) : null;

  /**
   * @param {Route} route
   * @param {WindowView} view
   */
  function controls(route, view) {
    const raising = Boolean(route.alert) && !standsIn;
    const past = Boolean(route.window) || raising;
    const step = (/** @type {string} */ name, /** @type {"earlier" | "later"} */ side) => {
      const href = windowLink(neighbours[side]);
      /** @type {import("./dom.js").Attributes} */
      const attributes = {
        href,
        "aria-label": name,
        title: name,
        "aria-disabled": !href && "true",
      };
      return h("a", { ...attributes, class: `step ${side}`, role: "link" });
    };
    const scaleLink = (/** @type {Scale} */ to, /** @type {string} */ name) => {
      const current = view.axis.scale === to && "true";
      return h("a", { href: link({ ...route, scale: to }), "aria-current": current }, name);
    };
    const name = raising ? "Window that raised the alert" : past ? "Window" : "Latest window";
    const latest = link({ ...route, alert: "", window: "" });
    const steps = Boolean(neighbours.earlier ?? neighbours.later);
    return h(
      "div",
      { class: "controls" },
      view.start !== null &&
        view.end !== null &&
        h(
          "div",
          { class: "window" },
          steps &&
            h("span", { class: "segments" }, step("Earlier", "earlier"), step("Later", "later")),
          h("span", {}, h("span", { class: "faint" }, `${name} `), span(view.start, view.end)),
          past && h("a", { href: latest }, "Back to latest"),
        ),
      h(
        "nav",
        { class: "segments", "aria-label": "Value axis" },
        scaleLink("linear", "Linear"),
        scaleLink("log", "Log"),
      ),
    );
  }

  /** @param {WindowView} view */
  function showWindow(view) {
    const underBaseline = Boolean(view.score?.residuals.length);
    const any = underBaseline || Boolean(view.fit?.residuals.length);
    update(figures, ...tiles(view));
    update(density.caption, densityCaption(view));
    update(density.footer, densityLegend(view));
    update(residuals.caption, any ? "A true model stays in the envelope" : "None for this window");
    update(
      residuals.footer,
      legend(["model", "Own model"], underBaseline && ["contrast", "Baseline"], [
        "envelope",
        "99% envelope",
      ]),
    );
    update(quantiles.body, quantileTable(view));
    update(quantiles.footer, sampleRange(view));
    charts.density.show(view);
    charts.residuals.show(view);
  }

  /**
   * @param {KeyView} key
   * @param {Axis} axis
   * @param {Column | undefined} chosen
   */
  function showHistory(key, axis, chosen) {
    const { columns, windowsPerColumn } = key;
    const extent = span(columns[0].start, columns[columns.length - 1].end);
    const amount =
      windowsPerColumn > 1
        ? `each column is the least usual of ${count(windowsPerColumn)} windows`
        : counted(columns.length, "window");
    update(heat.caption, `${extent} · ${amount}`);
    update(heat.footer, legend(["ramp", "Density"], ["alert", "Alert"], ["anomaly", "Anomaly"]));
    update(coverage.caption, "Low means unlike the baseline");
    update(
      coverage.footer,
      legend(
        ["contrast", "Calibrated"],
        ["baseline", "Raw"],
        ["model", "Own model"],
        ["drifted", "Drifted"],
      ),
    );
    const choose = (/** @type {Column} */ column) => {
      if (source.hasWindow(key.summary.key, column.id)) adjust({ alert: "", window: column.id });
    };
    charts.heat.show({ key, axis, chosen, choose });
    charts.coverage.show({ key, axis, chosen, choose });
  }

  /**
   * @param {Route} route
   * @param {KeyView | null} key
   * @param {WindowView | null} view
   */
  function show(route, key, view) {
    const columns = (key?.columns ?? []).filter(({ id }) => source.hasWindow(route.key, id));
    const at = columns.findIndex(({ id }) => id === view?.id);
    neighbours = at < 0 ? {} : { earlier: columns[at - 1], later: columns[at + 1] };
    grid.classList.toggle("openable", columns.length > 0);
    const waiting = key && waitingNote(key.summary, source.kind);
    document.title = `${route.key} · Surd`;
    update(
      top,
      h("a", { class: "back", href: listLink() }, "All keys"),
      h(
        "div",
        { class: "title" },
        h("h1", { class: "key" }, route.key),
        key && source.kind !== "fit" && statePills(key.summary),
        view && waiting && h("p", { class: "faint" }, waiting),
        view && controls(route, view),
      ),
      key && troubleNote(key.summary),
      key && alertBanner(key, route),
      !view && h("div", { class: "card" }, absence(route, key, source)),
      !view &&
        key &&
        key.alerts.length > 0 &&
        h(
          "section",
          { class: "card lone-alerts" },
          h("h2", {}, "Alerts"),
          alertList(key.alerts, route),
        ),
    );
    figures.hidden = grid.hidden = !view;
    if (!key || !view) return;
    heat.element.hidden = coverage.element.hidden = key.columns.length === 0;
    alerts.element.hidden = source.kind === "fit";
    showWindow(view);
    update(alerts.body, alertList(key.alerts, route));
    const chosen = key.columns.find(
      ({ id }) => (route.window || route.alert) && !standsIn && id === view.id,
    );
    if (key.axis && key.columns.length > 0) showHistory(key, key.axis, chosen);
  }

  /** What was drawn last, so that news of other keys costs no redraw. */
  let drawn = "";
  return {
    element: h("article", {}, top, figures, grid),
    async load(route) {
      const key = await source.key(route.key, route.scale || scale);
      const version = `${link(route)} ${key?.revision}`;
      if (version === drawn) return () => {};
      const latest = key?.columns.at(-1)?.id ?? "";
      const windowAt = (/** @type {Route} */ place) =>
        key && source.window(place, key.axis?.scale ?? "linear", latest);
      const own = await windowAt(route);
      const bare = !own && Boolean(key?.alerts.some(({ id }) => id === route.alert));
      const view = bare ? await windowAt({ ...route, alert: "", window: "" }) : own;
      return () => {
        standsIn = bare;
        scale = key?.axis?.scale ?? "";
        if (route.alert && !drawn.startsWith(`${link(route)} `)) scrollTo(0, 0);
        drawn = version;
        show(route, key, view);
      };
    },
    press(key) {
      const { earlier, later } = neighbours;
      if (key === "ArrowLeft" && earlier) adjust({ alert: "", window: earlier.id });
      else if (key === "ArrowRight") adjust({ alert: "", window: later?.id ?? "" });
      else if (key === "l") adjust({ scale: scale === "log" ? "linear" : "log" });
      else if (key === "Escape") location.assign(listLink());
      else return false;
      return true;
    },
    destroy: () => Object.values(charts).forEach((chart) => chart.destroy()),
  };
}

/**
 * Why there is no window to show.
 * @param {Route} route
 * @param {KeyView | null} key
 * @param {Source} source
 */
function absence(route, key, source) {
  if (!key) {
    const live =
      "It has no closed window yet, or it has expired. This page shows it if it appears.";
    return emptyState("No such key", source.kind === "live" ? live : "It is not in this report.");
  }
  if (route.window || (route.alert && !key.alerts.some(({ id }) => id === route.alert))) {
    const latest = h("a", { href: link({ key: route.key }) }, "Show the latest window");
    return emptyState(`That ${route.alert ? "alert" : "window"} is not kept`, latest);
  }
  const thin = key.alerts.length > 0 && "Its windows are too thin for a density, but are judged.";
  return emptyState("No model yet", waitingNote(key.summary, source.kind) ?? thin);
}
