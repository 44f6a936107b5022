package io.surd.estimator.internal.search;

import io.surd.estimator.internal.series.Chebyshev;
import io.surd.estimator.internal.series.Domain;
import io.surd.estimator.parameters.Scale;

/**
 * How a series meets the last value of its sample.
 *
 * <p>The likelihood of the values between the ends cannot tell a density that fades out there from
 * one that is cut off. The place of the end can: under the true density, the count that is expected
 * beyond the last value is exponential with mean 1, and a cut in just that place is a coincidence.
 *
 * @param density the density at the end
 * @param length the mass beyond the end over that density, if the series went on falling as it
 *     does, or up to 0; infinite if it does not fall
 */
record Edge(double density, double length) {
  /** The prior odds that a density fades, over the prior density of a cut's place. */
  private static final double FADING_ODDS = 30;

  /** The slope is taken over this much of z, since a long series wiggles at its ends. */
  private static final double SLOPE_SPAN = 0.1;

  /** Past this expected count the odds are 0 for all purposes. */
  private static final double MOST_EXPECTED = 30;

  /** Returns the lower (-1) or upper (1) edge of a normalised series with a weight. */
  static Edge of(double weight, Domain domain, double[] multipliers, int end) {
    double place = domain.toX(end);
    double stretch = domain.stretch(place);
    double height = Chebyshev.value(multipliers, end);
    double fall = Chebyshev.value(multipliers, end * (1 - SLOPE_SPAN)) - height;
    double length = fall > 0 ? stretch * SLOPE_SPAN / fall : Double.POSITIVE_INFINITY;
    if (domain.scale().kind() == Scale.Kind.IDENTITY && place * end < 0) {
      length = Math.min(length, Math.abs(place));
    }
    return new Edge(weight * Math.exp(height) / stretch, length);
  }

  /** Returns the odds that a density fades, given the count that it expects beyond the end. */
  static double fadingOdds(double expected) {
    return expected < MOST_EXPECTED ? FADING_ODDS * expected * Math.exp(-expected) : 0;
  }
}
