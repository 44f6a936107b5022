package io.surd.app.internal.dashboard.chart;

import io.surd.app.internal.dashboard.chart.ChartAxis.Spacing;
import io.surd.estimator.Density;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Chooses an axis on which a set of densities can be read. */
final class AxisChoice {
  /** A log axis is harder to read, so it must spread the mass over this many times more cells. */
  private static final double LOG_ADVANTAGE = 1.6;

  /** With levels this many times apart, a linear axis flattens the lines of the lower. */
  private static final double LOG_SPAN = 8;

  private static final int TRIAL_CELLS = 48;
  private static final int TRIAL_DENSITIES = 8;

  /** The least and the most mass that an axis leaves out at each end; fewer values leave more. */
  private static final double LEAST_TAIL = 0.001;

  private static final double MOST_TAIL = 0.1;

  /**
   * Data lie on both sides of zero if the lighter side has this share of the heavier one's mass.
   */
  private static final double TWO_SIDED = 0.05;

  /** Of data on one side of zero, the share that lies beyond the knee. */
  private static final double BEYOND_KNEE = 0.98;

  /** The smallest knee, as a share of the axis's reach. It keeps value / knee finite. */
  private static final double LEAST_KNEE = 1e-100;

  /** The share of a long history's windows that may reach past each end. */
  private static final double STRAY_WINDOWS = 0.02;

  private static final double MARGIN = 0.03;

  private AxisChoice() {}

  /** With a null scale, takes the one that suits. */
  static ChartAxis fit(List<Density> densities, @Nullable Spacing scale) {
    if (scale != null) {
      return scale == Spacing.LINEAR ? linear(densities) : log(densities);
    }
    int amount = Math.min(TRIAL_DENSITIES, densities.size());
    List<Density> trial =
        IntStream.range(0, amount)
            .mapToObj(i -> densities.get(i * densities.size() / amount))
            .toList();
    ChartAxis linear = linear(densities);
    ChartAxis log = log(densities);
    return entropy(trial, log) > entropy(trial, linear) + Math.log(LOG_ADVANTAGE) ? log : linear;
  }

  /** The scale for densities that are also drawn as lines over time. */
  static Spacing scaleOverTime(List<Density> densities) {
    DoubleSummaryStatistics medians =
        densities.stream().mapToDouble(density -> density.quantile(0.5)).summaryStatistics();
    boolean farApart = medians.getMin() > 0 && medians.getMax() > LOG_SPAN * medians.getMin();
    return farApart ? Spacing.LOG : fit(densities, null).scale();
  }

  private static ChartAxis linear(List<Density> densities) {
    double from = lowest(densities, density -> linearEnd(density, false));
    double to = -lowest(densities, density -> -linearEnd(density, true));
    return padded(new ChartAxis(Spacing.LINEAR, from, to, 0));
  }

  /** A heavy tail is cut a little past its 99% point, or it would leave no room for the bulk. */
  private static double linearEnd(Density density, boolean upper) {
    double low = density.quantile(0.01);
    double high = density.quantile(0.99);
    double reach = high / 4 - low / 4;
    double end = end(density, upper);
    if (reach == 0) {
      return end;
    }
    return upper ? Math.min(end, high + reach) : Math.max(end, low - reach);
  }

  private static ChartAxis log(List<Density> densities) {
    double from = lowest(densities, density -> end(density, false));
    double to = -lowest(densities, density -> -end(density, true));
    double knee = from > 0 ? 0 : lowest(densities, AxisChoice::knee);

    double floor = from > 0 ? 0 : Math.max(Double.MIN_NORMAL, LEAST_KNEE * Math.max(-from, to));
    return padded(
        new ChartAxis(Spacing.LOG, from, to, Math.max(floor, Double.isFinite(knee) ? knee : 1)));
  }

  /** About where the sample ended: what lies beyond is extrapolation. */
  private static double end(Density density, boolean upper) {
    double tail = Math.min(MOST_TAIL, Math.max(LEAST_TAIL, 1.0 / (density.sampleSize() + 1)));
    double end = density.quantile(upper ? 1 - tail : tail);
    return Math.max(-Double.MAX_VALUE, Math.min(Double.MAX_VALUE, end));
  }

  /** For data on both sides of zero, the bulk's width; else the size of its small values. */
  private static double knee(Density density) {
    double negative = density.rankBelow(0);
    double positive = 1 - density.rankThrough(0);
    double knee;
    if (Math.min(negative, positive) > TWO_SIDED * Math.max(negative, positive)) {
      knee = density.quantile(1 - positive / 2) / 2 - density.quantile(negative / 2) / 2;
    } else {
      knee =
          Math.abs(
              density.quantile(
                  positive > negative ? 1 - BEYOND_KNEE * positive : BEYOND_KNEE * negative));
    }
    return knee > 0 ? knee : Double.POSITIVE_INFINITY;
  }

  private static double lowest(List<Density> densities, ToDoubleFunction<Density> figure) {
    double[] sorted = densities.stream().mapToDouble(figure).sorted().toArray();
    return sorted[(int) (STRAY_WINDOWS * sorted.length)];
  }

  /** Adds a margin, and snaps the ends so that a live chart does not tremble. */
  private static ChartAxis padded(ChartAxis tight) {
    double low = tight.stretch(tight.from());
    double high = tight.stretch(tight.to());
    double half = high / 2 - low / 2;
    double size = Math.max(Math.abs(low), Math.abs(high));
    double margin = 2 * MARGIN * half;
    if (half <= 0) {
      margin = tight.scale() == Spacing.LOG || size < Double.MIN_NORMAL ? 1 : size / 4;
    }
    // Narrower than this, neighbouring cells would have the same edges.
    margin = Math.max(margin, 512 * Math.ulp(tight.scale() == Spacing.LOG ? size + 1 : size));
    double step = Math.scalb(2.0, Math.getExponent(margin));
    double from = Math.floor((low - margin) / step) * step;
    double to = Math.ceil((high + margin) / step) * step;
    if (tight.from() >= 0 && (tight.scale() == Spacing.LINEAR || tight.knee() > 0)) {
      from = Math.max(from, -margin);
    }
    return new ChartAxis(tight.scale(), tight.unstretch(from), tight.unstretch(to), tight.knee());
  }

  /** The mean logarithm of the number of cells that a density fills. */
  private static double entropy(List<Density> densities, ChartAxis axis) {
    double sum = 0;
    for (Density density : densities) {
      double[] masses = CellMasses.of(density, axis, TRIAL_CELLS).smoothOrAll();
      double total = Arrays.stream(masses).sum();
      for (double mass : masses) {
        sum -= mass > 0 ? mass / total * Math.log(mass / total) : 0;
      }
    }
    return sum / densities.size();
  }
}
