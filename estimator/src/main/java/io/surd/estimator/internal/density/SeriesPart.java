package io.surd.estimator.internal.density;

import io.surd.estimator.internal.series.Axis;
import io.surd.estimator.internal.series.Chebyshev;
import io.surd.estimator.internal.series.CumulativeTable;
import io.surd.estimator.internal.series.Grid;
import io.surd.estimator.parameters.Component;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/** Evaluates a component. Its integral is tabulated on first use. */
public final class SeriesPart implements Part {
  private final double mass;
  private final Axis axis;
  private final double[] multipliers;
  private volatile @Nullable CumulativeTable table;

  public SeriesPart(Component component) {
    mass = component.weight();
    axis = new Axis(component.scale(), component.lower(), component.upper());
    multipliers = component.multipliers();
  }

  private CumulativeTable table() {
    CumulativeTable known = table;
    if (known == null) {
      known = CumulativeTable.of(multipliers);
      table = known;
    }
    return known;
  }

  @Override
  public double mass() {
    return mass;
  }

  @Override
  public double lower() {
    return axis.lower();
  }

  @Override
  public double upper() {
    return axis.upper();
  }

  @Override
  public double logDensity(double x) {
    return Chebyshev.value(multipliers, axis.toZ(x)) - Math.log(axis.stretch(x));
  }

  @Override
  public double cdf(double x) {
    return x <= lower() ? 0 : x >= upper() ? 1 : table().cdf(axis.toZ(x));
  }

  @Override
  public double survival(double x) {
    return 1 - cdf(x);
  }

  @Override
  public double quantile(double probability) {
    return axis.toX(table().quantile(probability));
  }

  @Override
  public double expectation(DoubleUnaryOperator function) {
    Grid grid = Grid.atLeast(table().cells());
    double sum = 0;
    for (int q = 0; q < grid.size(); q++) {
      double z = grid.node(q);
      double share = grid.weight(q) * Math.exp(Chebyshev.value(multipliers, z));
      sum += share == 0 ? 0 : share * function.applyAsDouble(axis.toX(z));
    }
    return sum;
  }

  @Override
  public void addCdf(double[] sorted, double[] sums) {
    int from = Sorted.countAtMost(sorted, lower());
    int to = Sorted.countBelow(sorted, upper());
    double[] inside = Arrays.copyOfRange(sorted, from, to);
    axis.toZ(inside);
    table().cdfOfSorted(inside);
    for (int i = from; i < to; i++) {
      sums[i] += mass * inside[i - from];
    }
    for (int i = to; i < sorted.length; i++) {
      sums[i] += mass;
    }
  }
}
