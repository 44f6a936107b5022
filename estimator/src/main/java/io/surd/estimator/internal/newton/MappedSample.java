package io.surd.estimator.internal.newton;

import io.surd.estimator.internal.series.Domain;
import io.surd.estimator.parameters.Scale;

/**
 * A sample as seen on one domain: weighted positions z.
 *
 * @param size the sum of the weights
 * @param logJacobian Σ ln(dz/dx), which makes likelihoods on different domains comparable
 */
public record MappedSample(
    Domain domain, double[] positions, double[] weights, double size, double logJacobian) {
  public static MappedSample of(Domain domain, Points points) {
    double[] z = points.x().clone();
    domain.toZ(z);
    boolean linear = domain.scale().kind() == Scale.Kind.IDENTITY;
    double sum = linear ? -points.total() * Math.log(domain.stretch(domain.lower())) : 0;
    for (int i = 0; !linear && i < z.length; i++) {
      sum -= points.weights()[i] * Math.log(domain.stretch(points.x()[i]));
    }
    return new MappedSample(domain, z, points.weights(), points.total(), sum);
  }

  /** Returns the sample with one more value at each end of the domain. */
  public MappedSample withEnds() {
    double ends =
        Math.log(domain.stretch(domain.lower())) + Math.log(domain.stretch(domain.upper()));
    return new MappedSample(
        domain, between(-1, positions, 1), between(1, weights, 1), size + 2, logJacobian - ends);
  }

  private static double[] between(double first, double[] middle, double last) {
    double[] all = new double[middle.length + 2];
    all[0] = first;
    System.arraycopy(middle, 0, all, 1, middle.length);
    all[all.length - 1] = last;
    return all;
  }
}
