package io.surd.app.internal.dashboard.chart;

import io.surd.app.internal.dashboard.chart.ChartAxis.Spacing;
import io.surd.app.internal.dashboard.chart.Views.AnomalyMark;
import io.surd.app.internal.dashboard.chart.Views.KeyView;
import io.surd.app.internal.dashboard.chart.Views.WindowColumn;
import io.surd.app.internal.dashboard.index.AlertEntry;
import io.surd.app.internal.dashboard.index.Archive;
import io.surd.app.internal.dashboard.index.Archive.Loaded;
import io.surd.app.internal.dashboard.index.KeyIndex;
import io.surd.app.internal.dashboard.index.KeySnapshot;
import io.surd.app.internal.dashboard.index.ListPart;
import io.surd.app.internal.dashboard.index.ListRange;
import io.surd.app.internal.dashboard.index.WindowHistory.KeptWindow;
import io.surd.avro.Alert;
import io.surd.avro.Drift;
import io.surd.avro.Model;
import io.surd.estimator.Density;
import io.surd.topology.internal.core.event.Output;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The charts of one key at one moment. For one thread. */
public final class KeyCharts {
  private static final int MOST_ALERTS = 100;
  private static final int MOST_ANOMALIES = 2000;

  private final KeySnapshot key;
  private final KeyIndex index;
  private final Archive archive;
  private final UncertaintyBands bands;
  private @Nullable List<ArchivedModel> baselines;
  private boolean complete = true;

  KeyCharts(KeySnapshot key, KeyIndex index, Archive archive, UncertaintyBands bands) {
    this.key = key;
    this.index = index;
    this.archive = archive;
    this.bands = bands;
  }

  /** False if a chart lacks records that the archive could not read in time. */
  public boolean isComplete() {
    return complete;
  }

  /** The key over time, on the scale that suits it if none is given. */
  public KeyView overTime(@Nullable Spacing scale, String revision) {
    List<ArchivedModel> windows = load(Output.MODELS, key.windowPositions());
    List<Density> densities = windows.stream().map(ArchivedModel::density).toList();
    ChartAxis axis = windows.isEmpty() ? null : AxisChoice.fit(densities, scale);
    ListPart<AlertEntry> entries =
        index.alerts(each -> each.key().equals(name()), ListRange.first(MOST_ALERTS));
    Loaded<Alert> alerts = noted(Charts.firstRecords(archive, entries));
    List<AnomalyMark> anomalies =
        index
            .anomalies(each -> each.text().equals(name()), ListRange.first(MOST_ANOMALIES))
            .map(each -> new AnomalyMark(each.time(), each.value(), each.tailProbability()))
            .items();
    return new KeyView(
        key.summary(),
        complete ? revision : revision + "-" + windows.size() + "-" + alerts.records().size(),
        axis,
        axis == null ? List.of() : columns(windows, HeatMap.shades(densities, axis)),
        key.windowsPerKept(),
        anomalies,
        Charts.alertRows(entries, alerts).items());
  }

  /** The latest window, or the one with this id if that was the latest a moment ago. */
  public Optional<WindowChart> latest(String id) {
    Optional<ArchivedModel> baseline = loadOne(Output.BASELINES, key.latestBaseline());
    return loadOne(Output.MODELS, positionOf(id).or(key::latestModel))
        .map(window -> WindowChart.of(window, baseline, bands));
  }

  /** A window of the history, by its id, with the baseline that stood when it began, if known. */
  public Optional<WindowChart> window(String id) {
    return loadOne(Output.MODELS, positionOf(id))
        .map(window -> WindowChart.of(window, baselineFor(window.model()), bands));
  }

  /** The window that raised an alert. The alert's own copy of it outlives the model's record. */
  public Optional<WindowChart> alert(String id) {
    ListPart<AlertEntry> entry =
        index.alerts(each -> each.id().equals(id) && each.key().equals(name()), ListRange.first(1));
    return noted(Charts.firstRecords(archive, entry)).records().values().stream()
        .findFirst()
        .flatMap(alert -> WindowChart.of(alert, raisingWindow(alert), bands));
  }

  private Optional<ArchivedModel> raisingWindow(Alert alert) {
    return load(Output.MODELS, key.raising()).stream()
        .filter(window -> alert.getWindowEnd().equals(window.model().getWindowEnd()))
        .findFirst();
  }

  private Optional<ArchivedModel> baselineFor(Model window) {
    Instant start = window.getWindowStart();
    if (window.getDrift() == null || start == null) {
      return Optional.empty();
    }
    if (baselines == null) {
      baselines = load(Output.BASELINES, key.baselines());
    }
    Optional<ArchivedModel> inForce = Optional.empty();
    Instant previousEnd = Instant.MIN;
    for (ArchivedModel baseline : baselines) {
      Instant end = Objects.requireNonNullElse(baseline.model().getWindowEnd(), start);
      if (end.isAfter(start)) {
        break;
      }
      // One of older data, as a season's next slot is, does not say when it took over.
      inForce = end.isBefore(previousEnd) ? Optional.empty() : Optional.of(baseline);
      previousEnd = end;
    }
    return inForce;
  }

  private List<WindowColumn> columns(List<ArchivedModel> windows, List<String> shades) {
    Map<Long, KeptWindow> kept =
        key.windows().stream()
            .collect(Collectors.toMap(KeptWindow::position, Function.identity(), (a, b) -> b));
    List<WindowColumn> columns = new ArrayList<>();
    for (int i = 0; i < windows.size(); i++) {
      Model model = windows.get(i).model();
      KeptWindow span = Objects.requireNonNull(kept.get(windows.get(i).position()));
      Instant start = span.start() == null ? model.getWindowStart() : span.start();
      Instant end = span.end() == null ? model.getWindowEnd() : span.end();
      Drift drift = model.getDrift();
      if (start != null && end != null) {
        columns.add(
            new WindowColumn(
                ArchivedModel.id(span.position()),
                start,
                end,
                model.getCount(),
                drift != null && drift.getDrifted(),
                model.getQuantiles().get("0.5"),
                model.getQuantiles().get("0.99"),
                model.getCoverage(),
                drift == null ? null : drift.getCoverage(),
                drift == null ? null : drift.getPValue(),
                shades.get(i)));
      }
    }
    return columns;
  }

  private Optional<ArchivedModel> loadOne(Output output, Optional<Long> position) {
    return load(output, position.stream().toList()).stream().findFirst();
  }

  private List<ArchivedModel> load(Output output, List<Long> positions) {
    Loaded<Model> loaded = noted(archive.load(output, Model.class, positions));
    return positions.stream()
        .flatMap(at -> loaded.at(at).flatMap(model -> ArchivedModel.of(at, model)).stream())
        .toList();
  }

  private <R> Loaded<R> noted(Loaded<R> loaded) {
    complete &= loaded.complete();
    return loaded;
  }

  private Optional<Long> positionOf(String id) {
    return key.windowPositions().stream()
        .filter(each -> ArchivedModel.id(each).equals(id))
        .findFirst();
  }

  private String name() {
    return key.summary().key();
  }
}
