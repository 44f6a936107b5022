package io.surd.estimator.internal.newton;

/**
 * A fitted series.
 *
 * @param freedom the effective number of multipliers, which a prior makes smaller than their count
 */
public record Solution(double[] multipliers, double logLikelihood, double freedom, Prior prior) {}
