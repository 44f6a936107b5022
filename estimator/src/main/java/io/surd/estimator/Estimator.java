package io.surd.estimator;

import io.surd.estimator.internal.density.Sorted;
import io.surd.estimator.internal.newton.PlainNewton;
import io.surd.estimator.internal.sample.Sample;
import io.surd.estimator.internal.series.Axis;
import io.surd.estimator.parameters.Component;
import io.surd.estimator.parameters.Parameters;
import io.surd.estimator.parameters.PointMass;
import io.surd.estimator.parameters.Scale;
import io.surd.estimator.parameters.Tail;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Fits maximum-entropy densities. Immutable, thread-safe and deterministic. */
public final class Estimator {
  /**
   * Values beyond plus or minus this are taken as out of bounds, so that differences are finite.
   */
  public static final double LARGEST_VALUE = 1e300;

  private final FitOptions options;

  private Estimator(FitOptions options) {
    this.options = options;
  }

  public static Estimator of(FitOptions options) {
    return new Estimator(options);
  }

  public Fit fit(double[] values) {
    return solve(values, null);
  }

  public Fit refit(double[] values, Density previous) {
    return solve(values, previous);
  }

  private Fit solve(double[] values, @Nullable Density previous) {
    Sample sample = Sample.of(values, options.lower(), options.upper());
    double[] x = sample.sorted();
    int n = x.length;
    List<PointMass> points = new ArrayList<>();
    for (int i = 0; i < n && points.size() <= 12; i = Sorted.endOfTie(x, i)) {
      points.add(new PointMass(x[i], (Sorted.endOfTie(x, i) - i) / (double) n));
    }
    if (points.size() <= 12) {
      Density density = Density.of(new Parameters(points, List.of(), List.of(), 0, n, 0));
      return new Fit(density, sample, Surd.ranks(density, x), previous != null, 0);
    }
    double median = x[n / 2];
    double spread = Math.max((x[3 * n / 4] - x[n / 4]), (x[n - 1] - x[0]) * 1e-4);
    Axis axis = new Axis(new Scale(Scale.Kind.ASINH, median, 2 * spread), x[0], x[n - 1]);
    PlainNewton newton = new PlainNewton(axis, x);
    boolean warm = previous != null && !previous.parameters().components().isEmpty();
    if (previous != null && warm) {
      newton.startFrom(previous.parameters().components().get(0).multipliers());
    }
    double mass = 1.0 / (n + 1);
    double end = x[0] > 0 ? 0 : Double.NEGATIVE_INFINITY;
    List<Tail> tails =
        List.of(
            new Tail(mass, x[0], end, Math.max(x[5] - x[0], spread / n) / 2, 0.1, false),
            new Tail(
                mass,
                x[n - 1],
                Double.POSITIVE_INFINITY,
                Math.max(x[n - 1] - x[n - 6], spread / n) / 2,
                0.1,
                false));
    for (int degree = 2; ; degree += 2) {
      double[] multipliers = newton.solve(degree);
      Component body = new Component(1 - 2 * mass, axis.scale(), x[0], x[n - 1], multipliers, 0);
      Density density = Density.of(new Parameters(List.of(), List.of(body), tails, 0, n, 0));
      Fit fit = new Fit(density, sample, Surd.ranks(density, x), warm, newton.steps());
      if (fit.coverage() > 0.7 || degree >= 24) {
        return fit;
      }
    }
  }
}
