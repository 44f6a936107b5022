package io.surd.estimator.internal.density;

import java.util.function.DoubleUnaryOperator;

/** A continuous part of a density. Its functions are those of the part alone, with mass 1. */
public sealed interface Part permits SeriesPart, TailPart {
  /** Returns the part's share of the whole density. */
  double mass();

  double lower();

  double upper();

  double logDensity(double x);

  double cdf(double x);

  double survival(double x);

  double quantile(double probability);

  double expectation(DoubleUnaryOperator function);

  /** Adds mass times cdf, at each of the increasing values, to {@code sums}. */
  void addCdf(double[] sorted, double[] sums);
}
