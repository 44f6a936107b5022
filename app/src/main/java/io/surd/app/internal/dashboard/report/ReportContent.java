package io.surd.app.internal.dashboard.report;

import io.surd.app.internal.dashboard.chart.ChartAxis;
import io.surd.app.internal.dashboard.chart.ChartAxis.Spacing;
import io.surd.app.internal.dashboard.chart.Charts;
import io.surd.app.internal.dashboard.chart.KeyCharts;
import io.surd.app.internal.dashboard.chart.ThinHistory;
import io.surd.app.internal.dashboard.chart.Views.AlertRow;
import io.surd.app.internal.dashboard.chart.Views.KeyRow;
import io.surd.app.internal.dashboard.chart.Views.KeyView;
import io.surd.app.internal.dashboard.chart.Views.Overview;
import io.surd.app.internal.dashboard.chart.Views.WindowColumn;
import io.surd.app.internal.dashboard.chart.Views.WindowView;
import io.surd.app.internal.dashboard.chart.WindowChart;
import io.surd.app.internal.dashboard.index.Archive;
import io.surd.app.internal.dashboard.index.DisplayState;
import io.surd.app.internal.dashboard.index.IncidentFinder;
import io.surd.app.internal.dashboard.index.KeyFilter;
import io.surd.app.internal.dashboard.index.KeyIndex;
import io.surd.app.internal.dashboard.index.KeyOrder;
import io.surd.app.internal.dashboard.index.KeySnapshot;
import io.surd.app.internal.dashboard.index.ListGroup;
import io.surd.app.internal.dashboard.index.ListPart;
import io.surd.app.internal.dashboard.index.ListRange;
import io.surd.app.internal.dashboard.index.PageLists;
import io.surd.app.internal.dashboard.index.TimeSpan;
import io.surd.app.internal.dashboard.report.ReportData.BothScales;
import io.surd.app.internal.terminal.Numbers;
import io.surd.topology.internal.core.key.Key;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Chooses what goes into a report, so that it stays quick to write and small enough to send. */
final class ReportContent {
  static final int MOST_KEYS = 500;
  private static final int MOST_COLUMNS = 24_000;
  private static final int MOST_ALERTS = 2000;
  private static final int MOST_INCIDENTS = 500;
  private static final int MOST_ALERT_WINDOWS = 300;
  private static final int MOST_BANDED_WINDOWS = 150;

  /** While this lasts, every window of a key can be opened, and not only the latest. */
  private static final int MOST_OPENABLE_WINDOWS = 600;

  /** Of one key, enough for two weeks at five minutes; and of all keys together. */
  private static final int MOST_THIN_OF_A_KEY = 4800;

  private static final int MOST_THIN = 48_000;

  private final KeyIndex index;
  private final SpooledThinWindows thin;
  private final Charts charts;

  /** By the keys' name. Each takes a pass over all keys to find. */
  private final Map<String, Spacing> scales = new HashMap<>();

  private int alertWindows;
  private int bandedWindows;
  private int openableWindows;

  ReportContent(KeyIndex index, Archive archive, SpooledThinWindows thin) {
    this.thin = thin;
    this.index = index;
    this.charts = new Charts(index, archive);
  }

  ReportData collect(String title, boolean timesAreRows) {
    ListPart<KeySnapshot> worst =
        index.keys(KeyFilter.ALL, KeyOrder.WORST, ListRange.first(MOST_KEYS));
    List<KeySnapshot> keys = new ArrayList<>();
    int columns = 0;
    for (KeySnapshot key : worst.items()) {
      if (columns + key.windows().size() > MOST_COLUMNS) {
        break;
      }
      columns += key.windows().size();
      keys.add(key);
    }
    List<KeyRow> rows = charts.keyRows(worst.with(keys)).items();
    List<ReportData.ReportKey> details = new ArrayList<>();
    int mostThin = Math.min(MOST_THIN_OF_A_KEY, MOST_THIN / Math.max(1, keys.size()));
    for (int i = 0; i < keys.size(); i++) {
      ThinHistory history = thin.of(keys.get(i).summary().key(), mostThin);
      details.add(detail(rows.get(i), charts.of(keys.get(i)), history));
    }
    ListPart<AlertRow> alerts =
        charts.alertRows(
            new PageLists(index, null, ListRange.first(MOST_ALERTS))
                .alerts(alert -> true, TimeSpan.ALWAYS)
                .map(ListGroup::first));
    KeyIndex.IndexTotals totals = index.totals();
    String omitted =
        omitted(keys.size(), worst.total(), "worst", "keys")
            + omitted(alerts.items().size(), alerts.total(), "latest", "alerts");
    Overview summary =
        new Overview(
            title,
            null,
            null,
            totals.counts(),
            totals.troubles(),
            totals.stale(),
            totals.oldest(),
            totals.newest(),
            totals.firingAlerts(),
            null,
            omitted.strip(),
            "");
    String kind = totals.counts().getOrDefault(DisplayState.FITTED, 0) > 0 ? "fit" : "replay";
    List<String> listed = keys.stream().map(key -> key.summary().key()).toList();
    return new ReportData(
        kind,
        timesAreRows,
        summary,
        IncidentFinder.during(index, TimeSpan.ALWAYS, MOST_INCIDENTS),
        PageLists.allChanges(index, listed),
        details,
        alerts);
  }

  private ReportData.ReportKey detail(KeyRow row, KeyCharts key, ThinHistory history) {
    String name = new Key(row.summary().key()).name();
    KeyView suited = key.overTime(scales.get(name), "");
    Optional.ofNullable(suited.axis()).ifPresent(axis -> scales.put(name, axis.scale()));
    Spacing scale = Optional.ofNullable(suited.axis()).map(ChartAxis::scale).orElse(Spacing.LINEAR);
    Map<String, BothScales<WindowView>> windows = new LinkedHashMap<>();
    key.latest("").ifPresent(window -> windows.put("latest", banded(window)));
    for (AlertRow alert : suited.alerts()) {
      if (alertWindows++ < MOST_ALERT_WINDOWS) {
        key.alert(alert.id()).ifPresent(view -> windows.put("alert:" + alert.id(), banded(view)));
      }
    }
    boolean everyWindow = openableWindows + suited.columns().size() <= MOST_OPENABLE_WINDOWS;
    openableWindows += everyWindow ? suited.columns().size() : 0;
    for (WindowColumn column : everyWindow ? suited.columns() : List.<WindowColumn>of()) {
      key.window(column.id())
          .map(window -> BothScales.of(each -> window.view(each, false)))
          .ifPresent(views -> windows.put("window:" + column.id(), views));
    }
    BothScales<KeyView> views =
        BothScales.of(each -> each == scale ? suited : key.overTime(each, ""));
    return new ReportData.ReportKey(
        row, scale, views, windows, key.lines(history), key.relatives().orElse(null));
  }

  private BothScales<WindowView> banded(WindowChart window) {
    boolean affordable = bandedWindows++ < MOST_BANDED_WINDOWS;
    return BothScales.of(scale -> window.view(scale, affordable));
  }

  private static String omitted(int shown, int total, String which, String things) {
    if (shown == total) {
      return "";
    }
    return "This report holds the %s %s of %s %s. "
        .formatted(which, Numbers.count(shown), Numbers.count(total), things);
  }
}
