package io.surd.app.internal.dashboard.chart;

import io.surd.app.internal.dashboard.chart.ChartAxis.Spacing;
import io.surd.app.internal.dashboard.chart.Views.AlertRow;
import io.surd.app.internal.dashboard.chart.Views.KeyRow;
import io.surd.app.internal.dashboard.index.AlertEntry;
import io.surd.app.internal.dashboard.index.Archive;
import io.surd.app.internal.dashboard.index.Archive.Loaded;
import io.surd.app.internal.dashboard.index.Deviation;
import io.surd.app.internal.dashboard.index.KeyIndex;
import io.surd.app.internal.dashboard.index.KeySnapshot;
import io.surd.app.internal.dashboard.index.ListPart;
import io.surd.avro.Alert;
import io.surd.avro.Model;
import io.surd.estimator.Density;
import io.surd.topology.internal.core.event.Output;
import io.surd.topology.internal.core.key.Key;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Makes the lists' charts, and hands out those of single keys. Thread-safe. */
public final class Charts {
  private static final int SPARKLINE_CELLS = 60;

  /** Beyond this deviation, a linear axis flattens one of two densities. */
  private static final double FAR_APART = Math.log(4);

  private final KeyIndex index;
  private final Archive archive;
  private final UncertaintyBands bands = new UncertaintyBands();

  public Charts(KeyIndex index, Archive archive) {
    this.index = index;
    this.archive = archive;
  }

  public KeyCharts of(KeySnapshot key) {
    return new KeyCharts(key, index, archive, bands);
  }

  public ListPart<KeyRow> keyRows(ListPart<KeySnapshot> part) {
    List<KeySnapshot> keys = part.items();
    Loaded<Alert> alerts =
        archive.load(Output.ALERTS, Alert.class, positions(keys, Charts::firingRecord));
    Loaded<Model> models =
        archive.load(Output.MODELS, Model.class, positions(keys, KeySnapshot::latestModel));
    Loaded<Model> baselines =
        archive.load(Output.BASELINES, Model.class, positions(keys, KeySnapshot::latestBaseline));
    Function<KeySnapshot, Optional<Density>> model =
        key -> density(key.latestModel().flatMap(models::at));
    Function<KeySnapshot, Optional<Density>> baseline =
        key -> density(key.latestBaseline().flatMap(baselines::at));
    // Keys of one name stand side by side, so they get one kind of axis.
    Set<String> logarithmic =
        keys.stream()
            .filter(key -> needsLogAxis(key, model.apply(key), baseline.apply(key)))
            .map(Charts::name)
            .collect(Collectors.toSet());
    return part.map(
        key ->
            row(
                key,
                firingRecord(key).flatMap(alerts::at),
                model.apply(key),
                baseline.apply(key),
                logarithmic.contains(name(key)) ? Spacing.LOG : Spacing.LINEAR));
  }

  private static String name(KeySnapshot key) {
    return new Key(key.summary().key()).name();
  }

  private static boolean needsLogAxis(
      KeySnapshot key, Optional<Density> model, Optional<Density> baseline) {
    Deviation deviation = key.summary().deviation();
    boolean farApart =
        deviation != null
            && deviation.relative()
            && deviation.figure() != Deviation.Figure.RATE
            && deviation.size() > FAR_APART;
    return farApart || (model.isPresent() && axis(model, baseline, null).scale() == Spacing.LOG);
  }

  private static ChartAxis axis(
      Optional<Density> model, Optional<Density> baseline, @Nullable Spacing scale) {
    return AxisChoice.fit(Stream.concat(model.stream(), baseline.stream()).toList(), scale);
  }

  public ListPart<AlertRow> alertRows(ListPart<AlertEntry> entries) {
    return alertRows(entries, firstRecords(archive, entries));
  }

  static Loaded<Alert> firstRecords(Archive archive, ListPart<AlertEntry> entries) {
    List<Long> positions = entries.map(AlertEntry::firstRecord).items();
    return archive.load(Output.ALERTS, Alert.class, positions);
  }

  static ListPart<AlertRow> alertRows(ListPart<AlertEntry> entries, Loaded<Alert> records) {
    return entries.map(entry -> alertRow(entry, records.at(entry.firstRecord())));
  }

  private static AlertRow alertRow(AlertEntry entry, Optional<Alert> record) {
    return new AlertRow(
        entry.id(),
        entry.key(),
        entry.labelledKey().labels(),
        entry.nature().deviation(),
        entry.startedAt(),
        entry.endedAt(),
        record.map(Alert::getSummary).orElse(null),
        entry.severity(),
        entry.nature().direction(),
        record.map(Alert::getSupersedes).orElse(null),
        record.map(Alert::getComparedWith).orElse(null),
        record.map(Alert::getMembers).orElse(List.of()),
        record.map(Alert::getWindow).isPresent(),
        entry.nature().kind(),
        entry.resolution(),
        entry.calmSince() == null ? null : Instant.ofEpochMilli(entry.calmSince()));
  }

  private static KeyRow row(
      KeySnapshot key,
      Optional<Alert> alert,
      Optional<Density> model,
      Optional<Density> baseline,
      Spacing scale) {
    String sentence = alert.map(Alert::getSummary).orElse(null);
    if (model.isEmpty()) {
      return new KeyRow(key.summary(), key.recent(), sentence, null, null);
    }
    ChartAxis axis = axis(model, baseline, scale);
    Function<Density, DensityProfile> small =
        density -> CellMasses.of(density, axis, SPARKLINE_CELLS).profile();
    return new KeyRow(
        key.summary(),
        key.recent(),
        sentence,
        small.apply(model.get()),
        baseline.map(small).orElse(null));
  }

  private static Optional<Long> firingRecord(KeySnapshot key) {
    return key.firing().map(AlertEntry::firstRecord);
  }

  private static Optional<Density> density(Optional<Model> model) {
    return model.flatMap(present -> ArchivedModel.density(present.getDensity()));
  }

  private static List<Long> positions(
      List<KeySnapshot> keys, Function<KeySnapshot, Optional<Long>> position) {
    return keys.stream().flatMap(key -> position.apply(key).stream()).toList();
  }
}
