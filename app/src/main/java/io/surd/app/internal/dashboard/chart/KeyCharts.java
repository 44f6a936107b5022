package io.surd.app.internal.dashboard.chart;

import io.surd.app.internal.dashboard.chart.ChartAxis.Spacing;
import io.surd.app.internal.dashboard.chart.KeyLines.SpannedModel;
import io.surd.app.internal.dashboard.chart.Views.AnomalyMark;
import io.surd.app.internal.dashboard.chart.Views.KeyView;
import io.surd.app.internal.dashboard.chart.Views.WindowColumn;
import io.surd.app.internal.dashboard.index.AlertEntry;
import io.surd.app.internal.dashboard.index.Archive;
import io.surd.app.internal.dashboard.index.Archive.Loaded;
import io.surd.app.internal.dashboard.index.KeyIndex;
import io.surd.app.internal.dashboard.index.KeyOrder;
import io.surd.app.internal.dashboard.index.KeySnapshot;
import io.surd.app.internal.dashboard.index.ListPart;
import io.surd.app.internal.dashboard.index.ListRange;
import io.surd.app.internal.dashboard.index.WindowHistory.KeptWindow;
import io.surd.avro.Alert;
import io.surd.avro.Drift;
import io.surd.avro.Model;
import io.surd.avro.Status;
import io.surd.avro.ThinWindow;
import io.surd.estimator.Density;
import io.surd.topology.internal.core.event.Output;
import io.surd.topology.internal.core.key.Key;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The charts of one key at one moment. For one thread. */
public final class KeyCharts {
  private static final int MOST_ALERTS = 100;
  private static final int MOST_ANOMALIES = 2000;

  /** How many of the worst keys of a name, and of its first, decide its kind of axis. */
  private static final int DECIDING_KEYS = 4;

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
    ChartAxis axis =
        windows.isEmpty()
            ? null
            : AxisChoice.fit(densities, scale == null ? suitedScale(densities) : scale);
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
        axis == null ? List.of() : columns(spanned(windows), axis),
        key.windowsPerKept(),
        anomalies,
        Charts.alertRows(entries, alerts).items());
  }

  /** Its lines, with the thin windows that the index remembers. */
  public KeyLines lines() {
    List<Long> positions = index.thinStatuses(name());
    List<ThinWindow> thin =
        noted(archive.load(Output.STATUS, Status.class, positions)).at(positions).stream()
            .flatMap(status -> status.getThinWindows().stream())
            .toList();
    return lines(ThinHistory.of(thin));
  }

  public KeyLines lines(ThinHistory thin) {
    return KeyLines.of(
        spanned(load(Output.MODELS, key.windowPositions())),
        key.windowsPerKept(),
        thin,
        loadOne(Output.MODELS, key.latestModel()).orElse(null),
        loadOne(Output.BASELINES, key.latestBaseline()).orElse(null));
  }

  /** Its members or its siblings, if it has any. */
  public Optional<Relatives> relatives() {
    ListPart<AlertEntry> entries =
        index.alerts(each -> each.key().equals(name()), ListRange.first(MOST_ALERTS));
    String comparedWith =
        Charts.alertRows(entries, noted(Charts.firstRecords(archive, entries))).items().stream()
            .flatMap(alert -> Stream.ofNullable(alert.comparedWith()))
            .findFirst()
            .orElse(null);
    return Relatives.of(new Key(name()), family(), comparedWith);
  }

  /**
   * The scale for all keys of its name, so that their pages can be compared. Whichever of them
   * asks, the same few decide.
   */
  private Spacing suitedScale(List<Density> own) {
    ListPart<KeySnapshot> worst = family().first(DECIDING_KEYS, KeyOrder.WORST, any -> true);
    if (worst.total() < 2) {
      return AxisChoice.scaleOverTime(own);
    }
    List<KeySnapshot> deciding = new ArrayList<>(worst.items());
    deciding.addAll(family().first(DECIDING_KEYS, KeyOrder.KEY, any -> true).items());
    List<Long> models = new ArrayList<>();
    List<Long> normals = new ArrayList<>();
    for (KeySnapshot each : deciding) {
      each.latestModel().ifPresent(models::add);
      each.raising().stream().reduce((earlier, later) -> later).ifPresent(models::add);
      each.latestBaseline().ifPresent(normals::add);
    }
    List<Density> densities =
        Stream.concat(
                load(Output.MODELS, models).stream(), load(Output.BASELINES, normals).stream())
            .map(ArchivedModel::density)
            .toList();
    return AxisChoice.scaleOverTime(densities.isEmpty() ? own : densities);
  }

  private Family family() {
    return new Family(index, new Key(name()).name());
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
    List<Long> first = entry.map(AlertEntry::firstRecord).items();
    return noted(archive.load(Output.ALERTS, Alert.class, first)).at(first).stream()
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

  /** Leaves out a fit of a whole file, which has no place in time. */
  private List<SpannedModel> spanned(List<ArchivedModel> windows) {
    Map<Long, KeptWindow> kept =
        key.windows().stream()
            .collect(Collectors.toMap(KeptWindow::position, Function.identity(), (a, b) -> b));
    List<SpannedModel> spanned = new ArrayList<>();
    for (ArchivedModel window : windows) {
      KeptWindow span = Objects.requireNonNull(kept.get(window.position()));
      Instant start = span.start() == null ? window.model().getWindowStart() : span.start();
      Instant end = span.end() == null ? window.model().getWindowEnd() : span.end();
      if (start != null && end != null) {
        spanned.add(new SpannedModel(window, start, end));
      }
    }
    return spanned;
  }

  private static List<WindowColumn> columns(List<SpannedModel> windows, ChartAxis axis) {
    List<String> shades =
        HeatMap.shades(windows.stream().map(each -> each.window().density()).toList(), axis);
    List<WindowColumn> columns = new ArrayList<>();
    for (SpannedModel spanned : windows) {
      Model model = spanned.window().model();
      Drift drift = model.getDrift();
      columns.add(
          new WindowColumn(
              ArchivedModel.id(spanned.window().position()),
              spanned.start(),
              spanned.end(),
              model.getCount(),
              drift != null && drift.getDrifted(),
              model.getQuantiles().get("0.5"),
              model.getQuantiles().get("0.99"),
              drift == null ? null : drift.getCoverage(),
              drift == null ? null : drift.getPValue(),
              shades.get(columns.size())));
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
