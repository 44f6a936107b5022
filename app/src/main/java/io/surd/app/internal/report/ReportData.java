package io.surd.app.internal.report;

import io.surd.app.internal.picture.Axis.Scale;
import io.surd.app.internal.picture.Views.AlertRow;
import io.surd.app.internal.picture.Views.KeyView;
import io.surd.app.internal.picture.Views.Row;
import io.surd.app.internal.picture.Views.Summary;
import io.surd.app.internal.picture.Views.WindowView;
import io.surd.app.internal.view.Page;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** All that a report's page can show, as its types.d.ts describes it. */
record ReportData(
    String kind, boolean timesAreRows, Summary summary, List<Key> keys, Page<AlertRow> alerts) {

  /** A view on both scales, since the page cannot evaluate a density. */
  record Both<T>(T linear, T log) {
    static <T> Both<T> of(Function<Scale, T> view) {
      return new Both<>(view.apply(Scale.LINEAR), view.apply(Scale.LOG));
    }
  }

  /** Windows go by "latest", "window:ID" or "alert:ID". */
  record Key(Row row, Scale scale, Both<KeyView> views, Map<String, Both<WindowView>> windows) {}
}
