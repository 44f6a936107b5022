package io.surd.app.internal.report;

import io.surd.app.internal.picture.Axis;
import io.surd.app.internal.picture.Axis.Scale;
import io.surd.app.internal.picture.KeyPictures;
import io.surd.app.internal.picture.Pictures;
import io.surd.app.internal.picture.Views.AlertRow;
import io.surd.app.internal.picture.Views.Column;
import io.surd.app.internal.picture.Views.KeyView;
import io.surd.app.internal.picture.Views.Row;
import io.surd.app.internal.picture.Views.Summary;
import io.surd.app.internal.picture.Views.WindowView;
import io.surd.app.internal.picture.WindowPicture;
import io.surd.app.internal.report.ReportData.Both;
import io.surd.app.internal.terminal.Numbers;
import io.surd.app.internal.view.Archive;
import io.surd.app.internal.view.Board;
import io.surd.app.internal.view.Incident;
import io.surd.app.internal.view.KeyOrder;
import io.surd.app.internal.view.KeySnapshot;
import io.surd.app.internal.view.Page;
import io.surd.app.internal.view.Paging;
import io.surd.app.internal.view.Search;
import io.surd.app.internal.view.Standing;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Chooses what goes into a report, so that it stays quick to write and small enough to send. */
final class ReportContent {
  static final int MOST_KEYS = 500;
  private static final int MOST_COLUMNS = 24_000;
  private static final int MOST_ALERTS = 2000;
  private static final int MOST_ALERT_WINDOWS = 300;
  private static final int MOST_BANDED_WINDOWS = 150;

  /** While this lasts, every window of a key can be opened, and not only the latest. */
  private static final int MOST_OPENABLE_WINDOWS = 600;

  private final Board board;
  private final Pictures pictures;
  private int alertWindows;
  private int bandedWindows;
  private int openableWindows;

  ReportContent(Board board, Archive archive) {
    this.board = board;
    this.pictures = new Pictures(board, archive);
  }

  ReportData collect(String title, boolean timesAreRows) {
    Page<KeySnapshot> worst =
        board.keys(Search.ALL, state -> true, KeyOrder.WORST, Paging.first(MOST_KEYS));
    List<KeySnapshot> keys = new ArrayList<>();
    int columns = 0;
    for (KeySnapshot key : worst.items()) {
      if (columns + key.windows().size() > MOST_COLUMNS) {
        break;
      }
      columns += key.windows().size();
      keys.add(key);
    }
    List<Row> rows = pictures.rows(keys);
    List<ReportData.Key> details = new ArrayList<>();
    for (int i = 0; i < keys.size(); i++) {
      details.add(detail(rows.get(i), pictures.of(keys.get(i))));
    }
    Page<Incident> incidents = board.incidents(incident -> true, Paging.first(MOST_ALERTS));
    Page<AlertRow> alerts = incidents.with(pictures.alertRows(incidents.items()));
    Board.Totals totals = board.totals();
    String omitted =
        omitted(keys.size(), worst.total(), "worst", "keys")
            + omitted(alerts.items().size(), alerts.total(), "latest", "alerts");
    Summary summary =
        new Summary(title, null, totals.counts(), totals.firingAlerts(), omitted.strip(), "");
    String kind = totals.counts().getOrDefault(Standing.FITTED, 0) > 0 ? "fit" : "replay";
    return new ReportData(kind, timesAreRows, summary, details, alerts);
  }

  private ReportData.Key detail(Row row, KeyPictures key) {
    KeyView suited = key.overTime(null, "");
    Scale scale = Optional.ofNullable(suited.axis()).map(Axis::scale).orElse(Scale.LINEAR);
    Map<String, Both<WindowView>> windows = new LinkedHashMap<>();
    key.latest("").ifPresent(window -> windows.put("latest", banded(window)));
    for (AlertRow alert : suited.alerts()) {
      if (alertWindows++ < MOST_ALERT_WINDOWS) {
        key.alert(alert.id()).ifPresent(view -> windows.put("alert:" + alert.id(), banded(view)));
      }
    }
    boolean everyWindow = openableWindows + suited.columns().size() <= MOST_OPENABLE_WINDOWS;
    openableWindows += everyWindow ? suited.columns().size() : 0;
    for (Column column : everyWindow ? suited.columns() : List.<Column>of()) {
      key.window(column.id())
          .map(window -> Both.of(each -> window.view(each, false)))
          .ifPresent(views -> windows.put("window:" + column.id(), views));
    }
    Both<KeyView> views = Both.of(each -> each == scale ? suited : key.overTime(each, ""));
    return new ReportData.Key(row, scale, views, windows);
  }

  private Both<WindowView> banded(WindowPicture window) {
    boolean affordable = bandedWindows++ < MOST_BANDED_WINDOWS;
    return Both.of(scale -> window.view(scale, affordable));
  }

  private static String omitted(int shown, int total, String which, String things) {
    if (shown == total) {
      return "";
    }
    return "This report holds the %s %s of %s %s. "
        .formatted(which, Numbers.count(shown), Numbers.count(total), things);
  }
}
