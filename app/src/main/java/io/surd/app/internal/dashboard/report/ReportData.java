package io.surd.app.internal.dashboard.report;

import io.surd.app.internal.dashboard.chart.ChartAxis.Spacing;
import io.surd.app.internal.dashboard.chart.KeyLines;
import io.surd.app.internal.dashboard.chart.Relatives;
import io.surd.app.internal.dashboard.chart.Views.AlertRow;
import io.surd.app.internal.dashboard.chart.Views.KeyRow;
import io.surd.app.internal.dashboard.chart.Views.KeyView;
import io.surd.app.internal.dashboard.chart.Views.Overview;
import io.surd.app.internal.dashboard.chart.Views.WindowView;
import io.surd.app.internal.dashboard.index.IncidentList;
import io.surd.app.internal.dashboard.index.ListPart;
import io.surd.app.internal.dashboard.index.TimedChange;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** All that a report's page can show, as its types.d.ts describes it. */
record ReportData(
    String kind,
    boolean timesAreRows,
    Overview summary,
    IncidentList incidents,
    Map<String, List<TimedChange>> changes,
    List<ReportKey> keys,
    ListPart<AlertRow> alerts) {

  /** A view on both scales, since the page cannot evaluate a density. */
  record BothScales<T>(T linear, T log) {
    static <T> BothScales<T> of(Function<Spacing, T> view) {
      return new BothScales<>(view.apply(Spacing.LINEAR), view.apply(Spacing.LOG));
    }
  }

  /** Windows go by "latest", "window:ID" or "alert:ID". */
  record ReportKey(
      KeyRow row,
      Spacing scale,
      BothScales<KeyView> views,
      Map<String, BothScales<WindowView>> windows,
      KeyLines lines,
      @Nullable Relatives relatives) {}
}
