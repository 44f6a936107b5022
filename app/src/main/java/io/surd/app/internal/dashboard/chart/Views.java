package io.surd.app.internal.dashboard.chart;

import io.surd.app.internal.dashboard.feed.FeedStatus;
import io.surd.app.internal.dashboard.feed.ServiceHealth;
import io.surd.app.internal.dashboard.index.Deviation;
import io.surd.app.internal.dashboard.index.DisplayState;
import io.surd.app.internal.dashboard.index.KeySummary;
import io.surd.avro.ChangeKind;
import io.surd.avro.Direction;
import io.surd.avro.FitStatus;
import io.surd.avro.KeyTrouble;
import io.surd.avro.Resolution;
import io.surd.avro.Severity;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What the page is sent. Its types.d.ts describes the same shapes, field by field. */
public final class Views {
  private Views() {}

  /** What every view shows around it. */
  public record Overview(
      String label,
      @Nullable FeedStatus feed,
      @Nullable ServiceHealth health,
      Map<DisplayState, Integer> counts,
      Map<KeyTrouble, Integer> troubles,
      Map<DisplayState, Integer> stale,
      @Nullable Long oldest,
      @Nullable Long newest,
      int firingAlerts,
      @Nullable WayIn wayIn,
      String omitted,
      String revision) {}

  /** How to send a measurement: over HTTP, perhaps with a token, or by {@code send} with flags. */
  public record WayIn(boolean overHttp, boolean token, Map<String, String> flags) {}

  /** A line of the list of keys. */
  public record KeyRow(
      KeySummary summary,
      List<DisplayState> recent,
      @Nullable String alert,
      @Nullable DensityProfile model,
      @Nullable DensityProfile baseline) {}

  /** A line of a list of alerts. */
  public record AlertRow(
      String id,
      String key,
      Map<String, String> labels,
      @Nullable Deviation deviation,
      long startedAt,
      @Nullable Long endedAt,
      @Nullable String summary,
      Severity severity,
      @Nullable Direction direction,
      @Nullable String supersedes,
      @Nullable String comparedWith,
      List<String> members,
      boolean hasDensity,
      @Nullable ChangeKind kind,
      @Nullable Resolution resolution,
      @Nullable Instant calmSince) {}

  /** A window on the charts over time. */
  public record WindowColumn(
      String id,
      Instant start,
      Instant end,
      long count,
      boolean drifted,
      @Nullable Double p50,
      @Nullable Double p99,
      @Nullable Double driftCoverage,
      @Nullable Double pValue,
      String shades) {}

  /** An anomaly on the heat map. */
  public record AnomalyMark(long time, double value, double tailProbability) {}

  /** A key over time. */
  public record KeyView(
      KeySummary summary,
      String revision,
      @Nullable ChartAxis axis,
      List<WindowColumn> columns,
      long windowsPerColumn,
      List<AnomalyMark> anomalies,
      List<AlertRow> alerts) {}

  /** How a window's own model came about. */
  public record FitView(
      long count,
      int sampleSize,
      long anomalies,
      double min,
      double max,
      @Nullable Double mean,
      double coverage,
      FitStatus status,
      int multipliers,
      boolean warmStarted,
      double[] residuals) {}

  /** A window against its baseline. */
  public record ScoreView(double pValue, double effect, boolean drifted, double[] residuals) {}

  /** One quantile of a window, and the same of its baseline. */
  public record QuantileRow(
      double probability,
      double value,
      boolean extrapolated,
      @Nullable Double observed,
      @Nullable Double baseline) {}

  /** One window in full. */
  public record WindowView(
      @Nullable String id,
      @Nullable Instant start,
      @Nullable Instant end,
      @Nullable FitView fit,
      @Nullable ScoreView score,
      ChartAxis axis,
      Curve model,
      @Nullable Curve baseline,
      List<QuantileRow> quantiles,
      @Nullable List<Double> gained) {}
}
