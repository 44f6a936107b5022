package io.surd.estimator.internal.search;

import io.surd.estimator.internal.newton.Prior;
import io.surd.estimator.internal.series.Chebyshev;
import io.surd.estimator.internal.series.Domain;
import io.surd.estimator.parameters.Component;

/** A component of a candidate. Few are chosen, so it is normalised only then. */
record DraftComponent(
    double weight, ScaleFamily family, Domain domain, double[] multipliers, Prior prior) {
  DraftComponent withWeight(double newWeight) {
    return new DraftComponent(newWeight, family, domain, multipliers, prior);
  }

  /** Whether the density is the same at every x. */
  boolean isLevel() {
    return multipliers.length == 1 && family == ScaleFamily.IDENTITY;
  }

  Component toComponent(double share, double[] hints) {
    double[] normalised = multipliers.clone();
    normalised[0] -= Chebyshev.logIntegralOfExp(multipliers);
    return domain.component(share * weight, normalised, hints);
  }
}
