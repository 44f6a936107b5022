package io.surd.app.internal.dashboard.chart;

import io.surd.avro.Model;
import io.surd.avro.ThinWindow;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * A key's familiar figures over time, from its models and its thin windows.
 *
 * @param points from old to new
 * @param windowsPerPoint over 1 where a long run has been merged
 * @param latest the last window alone, which the last point is not if it has been merged
 * @param baseline the latest, for a history in which no window is normal
 */
public record KeyLines(
    Form form,
    List<LinePoint> points,
    long windowsPerPoint,
    @Nullable LinePoint latest,
    @Nullable LinePoint baseline) {

  /** Which lines tell most about a key. */
  public enum Form {
    QUANTILES,
    /** Of 0/1 data, the share of ones. */
    RATE,
    /** Of a gauge or another thin key. */
    VALUES
  }

  /** A model, and the span that it stands for. */
  record SpannedModel(ArchivedModel window, Instant start, Instant end) {}

  static KeyLines of(
      List<SpannedModel> models,
      long windowsPerModel,
      ThinHistory thin,
      @Nullable ArchivedModel latestModel,
      @Nullable ArchivedModel baseline) {
    NavigableMap<Instant, List<ThinWindow>> thinByStart = new TreeMap<>();
    for (ThinWindow window : thin.windows()) {
      thinByStart.computeIfAbsent(window.getStart(), start -> new ArrayList<>()).add(window);
    }
    List<LinePoint> points = new ArrayList<>();
    for (SpannedModel spanned : models) {
      // Thin windows are carried into a model, so either it or they are drawn.
      Instant end = spanned.end().isBefore(spanned.start()) ? spanned.start() : spanned.end();
      SortedMap<Instant, List<ThinWindow>> carried = thinByStart.subMap(spanned.start(), end);
      long count =
          carried.values().stream().flatMap(List::stream).mapToLong(ThinWindow::getCount).sum();
      if (2 * count < spanned.window().model().getCount() * windowsPerModel) {
        carried.clear();
        points.add(LinePoint.of(spanned.window(), spanned.start(), spanned.end()));
      }
    }
    int modelled = points.size();
    thinByStart.values().stream()
        .flatMap(List::stream)
        .forEach(window -> points.add(LinePoint.of(window, thin.windowsPerKept())));
    boolean mostlyThin = points.size() > 2 * modelled;
    points.sort(Comparator.comparing(LinePoint::start));
    LinePoint latest = points.isEmpty() ? null : points.get(points.size() - 1);
    if (latest != null && latest.thin() && thin.latest() != null) {
      latest = LinePoint.of(thin.latest(), 1);
    } else if (latest != null && latestModel != null) {
      latest = pointOf(latestModel);
    }
    return new KeyLines(
        formOf(points, mostlyThin),
        points,
        mostlyThin ? thin.windowsPerKept() : windowsPerModel,
        latest,
        baseline == null ? null : pointOf(baseline));
  }

  private static LinePoint pointOf(ArchivedModel archived) {
    Model model = archived.model();
    return LinePoint.of(
        archived,
        Objects.requireNonNullElse(model.getWindowStart(), Instant.EPOCH),
        Objects.requireNonNullElse(model.getWindowEnd(), Instant.EPOCH));
  }

  /** A gauge that is 0 or 1, such as whether a host is up, has no rate to speak of. */
  private static Form formOf(List<LinePoint> points, boolean mostlyThin) {
    if (points.stream().allMatch(point -> point.rate() != null)
        && points.stream().anyMatch(point -> point.count() > 1)) {
      return Form.RATE;
    }
    return mostlyThin ? Form.VALUES : Form.QUANTILES;
  }
}
