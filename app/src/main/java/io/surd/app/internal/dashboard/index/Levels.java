package io.surd.app.internal.dashboard.index;

import io.surd.app.internal.dashboard.index.Deviation.Figure;
import io.surd.avro.Alert;
import io.surd.avro.ChangeKind;
import io.surd.avro.Direction;
import io.surd.avro.Model;
import io.surd.avro.ThinWindow;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The few figures by which a window or a baseline is held against another. Absent ones are NaN.
 *
 * @param rate the share of ones, if all values are 0 or 1
 */
record Levels(float p1, float median, float p99, float rate) {
  /** A p99 is noisier than a median, so it speaks for a change only if it moved this much more. */
  private static final double TAIL_LEAD = 3;

  /** Stands in for a rate of 0, from which any rise would be infinite. */
  private static final double LEAST_RATE = 0.001;

  static Levels of(Model model) {
    return of(model.getQuantiles(), ZeroOneRate.of(model));
  }

  static Levels of(ThinWindow window) {
    Double rate = window.getCount() > 1 ? ZeroOneRate.of(window) : null;
    return new Levels(
        (float) window.getMin(),
        (float) window.getMedian(),
        (float) window.getMax(),
        rate == null ? Float.NaN : rate.floatValue());
  }

  private static Levels of(Map<String, Double> quantiles, @Nullable Double rate) {
    return new Levels(
        quantiles.getOrDefault("0.01", Double.NaN).floatValue(),
        quantiles.getOrDefault("0.5", Double.NaN).floatValue(),
        quantiles.getOrDefault("0.99", Double.NaN).floatValue(),
        rate == null ? Float.NaN : rate.floatValue());
  }

  /** Of the baseline that an alert was raised against. */
  static Levels before(Alert alert) {
    return of(alert.getQuantilesBefore(), ZeroOneRate.of(alert.getBaseline()));
  }

  /** As it was when the alert fired. Null if the alert is not about the values. */
  static @Nullable Deviation deviationOf(Alert alert) {
    if (alert.getKind() == ChangeKind.TRAFFIC || alert.getKind() == ChangeKind.SILENCE) {
      return null;
    }
    Levels normal = before(alert);
    Levels now = of(alert.getQuantilesAfter(), ZeroOneRate.of(alert.getWindow()));
    Figure telling = now.telling(normal, true);
    boolean lowerTail = alert.getKind() == ChangeKind.LOWER_TAIL && telling != Figure.RATE;
    Direction way = alert.getDirection();
    // Among a few values the median can fall while the rest soar.
    return Stream.of(
            lowerTail ? Figure.P1 : telling, way == Direction.DOWN ? Figure.P1 : Figure.P99)
        .flatMap(figure -> Stream.ofNullable(now.against(normal, figure)))
        .filter(each -> each.size() > 0)
        .filter(each -> way != (each.now() > each.normal() ? Direction.DOWN : Direction.UP))
        .findFirst()
        .orElse(null);
  }

  /**
   * The figure that shows the difference best. The tail of a window that did not drift is noise.
   */
  Figure telling(Levels normal, boolean drifted) {
    if (!Float.isNaN(rate) && !Float.isNaN(normal.rate)) {
      return Figure.RATE;
    }
    if (p1 == p99) {
      return Figure.VALUE;
    }
    return drifted && size(normal, Figure.P99) > TAIL_LEAD * size(normal, Figure.MEDIAN)
        ? Figure.P99
        : Figure.MEDIAN;
  }

  @Nullable Deviation against(Levels normal, Figure figure) {
    double size = size(normal, figure);
    return Double.isFinite(size)
        ? new Deviation(figure, normal.get(figure), get(figure), isRelative(normal, figure), size)
        : null;
  }

  /** These levels, moved a share of the way to others. */
  Levels towards(Levels next, float share) {
    return new Levels(
        p1 + share * (next.p1 - p1),
        median + share * (next.median - median),
        p99 + share * (next.p99 - p99),
        rate + share * (next.rate - rate));
  }

  private float get(Figure figure) {
    return switch (figure) {
      case MEDIAN, VALUE -> median;
      case P99 -> p99;
      case P1 -> p1;
      case RATE -> rate;
    };
  }

  private boolean isRelative(Levels normal, Figure figure) {
    boolean straddlesZero = normal.p1 < 0;
    return get(figure) > 0 && normal.get(figure) > 0 && !straddlesZero;
  }

  /** Where no ratio can be had, the difference counts in units of the normal's width. */
  private double size(Levels normal, Figure figure) {
    double now = get(figure);
    double before = normal.get(figure);
    if (figure == Figure.RATE) {
      return Math.abs(Math.log(Math.max(now, LEAST_RATE) / Math.max(before, LEAST_RATE)));
    }
    if (isRelative(normal, figure)) {
      return Math.abs(Math.log(now / before));
    }
    double width = normal.p99 - normal.p1;
    double unit = width > Math.abs(before) ? width : Math.abs(before);
    return Math.log1p(Math.abs(now - before) / (unit > 0 ? unit : 1));
  }
}
