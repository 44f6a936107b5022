package io.surd.estimator.internal.buckets;

import io.surd.estimator.internal.series.Chebyshev;
import io.surd.estimator.internal.series.Domain;
import io.surd.estimator.internal.series.Grid;
import io.surd.estimator.parameters.Component;
import java.util.Arrays;
import java.util.Optional;

/** Cuts a component down to an interval. A polynomial stays one there, so nothing is lost. */
final class Clip {
  private Clip() {}

  /** Returns the part between two values, with the weight that it has, unless that is none. */
  static Optional<Component> of(Component whole, double from, double to) {
    if (from <= whole.lower() && to >= whole.upper()) {
      return Optional.of(whole);
    }
    Domain domain = Domain.of(whole);
    Domain part = domain.between(Math.max(from, whole.lower()), Math.min(to, whole.upper()));
    double start = domain.toZ(part.lower());
    double half = (domain.toZ(part.upper()) - start) / 2;
    if (!(half > 0)) {
      return Optional.empty();
    }
    double[] old = whole.multipliers();
    double[] series =
        Grid.atLeast(old.length).series(z -> Chebyshev.value(old, start + (z + 1) * half));
    double[] multipliers = Arrays.copyOf(series, old.length);
    double logMass = Chebyshev.logIntegralOfExp(multipliers);
    multipliers[0] -= logMass;
    double weight = whole.weight() * half * Math.exp(logMass);
    return weight > 0
        ? Optional.of(part.component(weight, multipliers, new double[0]))
        : Optional.empty();
  }
}
