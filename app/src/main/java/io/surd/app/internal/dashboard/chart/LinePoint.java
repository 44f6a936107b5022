package io.surd.app.internal.dashboard.chart;

import io.surd.app.internal.dashboard.index.ZeroOneRate;
import io.surd.avro.Drift;
import io.surd.avro.KeyState;
import io.surd.avro.Model;
import io.surd.avro.ThinWindow;
import java.time.Instant;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One window on a key's lines.
 *
 * @param count of one window, also where the point stands for several
 * @param rate the share of ones, if all its values are 0 or 1
 * @param thin whether it had too few values for a model, and so has no p90 or p99
 * @param suspect whether its key was pending or firing
 */
public record LinePoint(
    Instant start,
    Instant end,
    double count,
    double min,
    @Nullable Double p50,
    @Nullable Double p90,
    @Nullable Double p99,
    double max,
    @Nullable Double rate,
    boolean thin,
    boolean drifted,
    boolean suspect) {

  /** The quantiles are the measurements' own where those are known, and else the model's. */
  static LinePoint of(ArchivedModel window, Instant start, Instant end) {
    Model model = window.model();
    Map<String, Double> quantiles =
        Objects.requireNonNullElse(model.getObserved(), model.getQuantiles());
    Drift drift = model.getDrift();
    return new LinePoint(
        start,
        end,
        (double) model.getCount(),
        model.getMin(),
        quantiles.get("0.5"),
        quantiles.get("0.9"),
        quantiles.get("0.99"),
        model.getMax(),
        ZeroOneRate.of(model),
        false,
        drift != null && drift.getDrifted(),
        model.getState() == KeyState.PENDING || model.getState() == KeyState.FIRING);
  }

  static LinePoint of(ThinWindow window, long merged) {
    return new LinePoint(
        window.getStart(),
        window.getEnd(),
        (double) window.getCount() / merged,
        window.getMin(),
        window.getMedian(),
        null,
        null,
        window.getMax(),
        ZeroOneRate.of(window),
        true,
        false,
        false);
  }
}
