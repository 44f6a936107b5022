package io.surd.topology.internal.drift;

import io.surd.topology.internal.sketch.Sketch;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** Scores a window by how much the baseline's own windows differ from one another. */
record History(Reference reference, Table table, List<Moment> moments, List<TailCount> tails) {
  private static final int FEWEST_WINDOWS = 3;
  private static final double ONE_VIEW_SCATTERS = 0.01;
  private static final double ALL_VIEWS_SCATTER = 0.05;

  private static final double[] MOMENT_PARTS = {0.2, 0.12, 0.03, 0.03};
  private static final double CENTRE_PART = 0.4;
  private static final double WIDTH_PART = 0.05;
  private static final double ORDER_PART = 0.02;
  private static final double TAILS_PART = 0.15;

  /** A moment of U this far from its forecast is near its bound, and understates the change. */
  private static final double SATURATING = 0.5;

  private static final double WANDERING = 0.7;

  /** Whether the baseline's windows differ by more than independent values would. */
  boolean isOverDispersed() {
    if (table.tested() < FEWEST_WINDOWS) {
      return false;
    }
    int degrees = table.tested() - 1;
    double sum = 0;
    double most = 0;
    for (Moment moment : moments) {
      sum += moment.scatter();
      most = Math.max(most, moment.scatter());
    }
    for (TailCount tail : tails) {
      // Small counts scatter more than chi-squared says, so only the doubled scatter is believed.
      most = Math.max(most, tail.scatter() / 2);
    }
    return Tails.chiSquared(most, degrees) < ONE_VIEW_SCATTERS
        || Tails.chiSquared(sum, degrees * moments.size()) < ALL_VIEWS_SCATTER;
  }

  /** Whether the last windows say more about the next one than the whole baseline does. */
  boolean wanders() {
    return forecast(moments.get(0).means()).memory() > WANDERING;
  }

  /** The coverage of the order-statistic score alone. */
  double order(double andersonDarling) {
    return student(andersonDarling / (Math.max(1, OrderScore.usual(table)) * thinning()));
  }

  /** The coverage of all views together. */
  double all(double andersonDarling) {
    double least = order(andersonDarling) / ORDER_PART;
    double knockOn = knockOn();
    for (int index = 0; index < moments.size(); index++) {
      double[] means = moments.get(index).means();
      Forecast forecast = forecast(means);
      double miss = means[table.tested()] - forecast.mean();
      double floor = (index == 0 ? 1 : knockOn) * (1 / size() + 1 / table.baselineSize());
      double variance = Math.max(floor, forecast.variance() * thinning());
      least = Math.min(least, student(miss * miss / variance) / MOMENT_PARTS[index]);
    }
    if (isSaturating(0)) {
      least = Math.min(least, unbounded(History::centre) / CENTRE_PART);
    }
    if (isSaturating(1)) {
      least = Math.min(least, unbounded(History::logWidth) / WIDTH_PART);
    }
    for (TailCount tail : tails) {
      double coverage = student(tail.deviance() / Math.max(knockOn, dispersion(tail))) / 2;
      least = Math.min(least, coverage / (TAILS_PART * tail.weight()));
    }
    return Math.min(1, least);
  }

  /**
   * The least dispersion of the views other than the level. A move of the level by d shows in them
   * as d², which is too skewed for a short history to have measured.
   */
  private double knockOn() {
    Moment level = moments.get(0);
    double usual = (level.scatter() - (table.tested() - 1)) / table.baselineSize();
    double squaredMove = Math.max(usual, level.change() * level.change());
    return 1 + size() * squaredMove * squaredMove;
  }

  /** The outer count is too sparse to show its own bursts, so a side's counts share the larger. */
  private double dispersion(TailCount tail) {
    double most = 0;
    for (TailCount other : tails) {
      most = other.upper() == tail.upper() ? Math.max(most, other.scatter()) : most;
    }
    return most / (table.tested() - 1) * Math.max(1, size() / meanSize());
  }

  private boolean isSaturating(int index) {
    if (index >= moments.size()) {
      return false;
    }
    double[] means = moments.get(index).means();
    double mean = means[table.tested()];
    return Math.max(Math.abs(mean), Math.abs(mean - forecast(means).mean())) > SATURATING;
  }

  private double unbounded(ToDoubleFunction<Sketch> statistic) {
    double[] series = new double[table.tested() + 1];
    double scale = 0;
    for (int row = 0; row < series.length; row++) {
      series[row] = statistic.applyAsDouble(table.sketch(row));
      scale = Math.max(scale, Math.abs(series[row]));
    }
    if (scale == 0 || !Double.isFinite(scale)) {
      return 1;
    }
    for (int row = 0; row < series.length; row++) {
      series[row] /= scale; // squares of 1e200 and of 1e-200 must stay in range
    }
    Forecast forecast = forecast(series);
    double miss = series[table.tested()] - forecast.mean();
    return student(miss * miss / (forecast.variance() * thinning()));
  }

  /** A trimmed mean: that of the nine deciles. */
  private static double centre(Sketch sketch) {
    double mean = 0;
    for (int decile = 1; decile <= 9; decile++) {
      mean += sketch.quantile(decile / 10.0) / 9;
    }
    return mean;
  }

  private static double logWidth(Sketch sketch) {
    return Math.log(sketch.quantile(0.9) - sketch.quantile(0.1));
  }

  private Forecast forecast(double[] series) {
    return Forecast.of(series, table.tested(), reference.ahead());
  }

  private double student(double squared) {
    return Tails.student(squared, reference.degrees());
  }

  /** How much noisier the tested window is for holding fewer values than those before it. */
  private double thinning() {
    double noise = 0;
    for (int row = 0; row < table.tested(); row++) {
      noise += 1 / table.size(row);
    }
    return Math.max(1, table.tested() / noise / size());
  }

  private double size() {
    return table.size(table.tested());
  }

  private double meanSize() {
    return table.baselineSize() / table.tested();
  }
}
