package io.surd.app.internal.dashboard.http;

import io.surd.avro.Model;
import io.surd.estimator.Density;
import io.surd.estimator.parameters.PointMass;
import io.surd.schemas.Densities;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;

/**
 * The distribution of several models' measurements together: their densities, weighted by count.
 */
final class PooledDensity {
  /** A sum of weights carries a rounding error of less than this share. */
  private static final double SLACK = 1e-12;

  private final List<Density> members;
  private final double[] weights;

  PooledDensity(List<Model> models) {
    members = models.stream().map(Densities::of).toList();
    double total = models.stream().mapToDouble(PooledDensity::size).sum();
    weights = models.stream().mapToDouble(model -> size(model) / total).toArray();
  }

  private static double size(Model model) {
    return (double) Math.max(1, model.getCount());
  }

  double density(double x) {
    return Math.min(Double.MAX_VALUE, average(member -> member.density(x)));
  }

  double cdf(double x) {
    return Math.min(1, average(member -> member.cdf(x)));
  }

  double survival(double x) {
    return Math.min(1, average(member -> member.survival(x)));
  }

  List<PointMass> pointMasses() {
    Map<Double, Double> masses = new TreeMap<>();
    for (int i = 0; i < weights.length; i++) {
      for (PointMass point : members.get(i).pointMasses()) {
        masses.merge(point.value(), weights[i] * point.mass(), Double::sum);
      }
    }
    return masses.entrySet().stream()
        .map(point -> new PointMass(point.getKey(), Math.min(1, point.getValue())))
        .toList();
  }

  /**
   * The smallest x whose cdf reaches the probability. It lies among the members' own quantiles, and
   * bisecting the doubles between those finds a point mass exactly, in 64 steps at most.
   */
  double quantile(double probability) {
    DoubleSummaryStatistics own =
        members.stream().mapToDouble(member -> member.quantile(probability)).summaryStatistics();
    if (probability == 0 || probability == 1) {
      return probability == 0 ? own.getMin() : own.getMax();
    }
    long low = inOrder(Double.doubleToLongBits(own.getMin()));
    long high = inOrder(Double.doubleToLongBits(own.getMax()));
    while (low < high) {
      long middle = (low & high) + ((low ^ high) >> 1);
      if (cdf(Double.longBitsToDouble(inOrder(middle))) >= probability * (1 - SLACK)) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return Double.longBitsToDouble(inOrder(high)) + 0.0;
  }

  /** Turns a double's bits into a number that rises with it, and back. */
  private static long inOrder(long bits) {
    return bits < 0 ? bits ^ Long.MAX_VALUE : bits;
  }

  private double average(ToDoubleFunction<Density> figure) {
    double sum = 0;
    for (int i = 0; i < weights.length; i++) {
      sum += weights[i] * figure.applyAsDouble(members.get(i));
    }
    return sum;
  }
}
