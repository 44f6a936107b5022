package io.surd.estimator.internal.buckets;

/**
 * How far a density may reach. Any of these may be infinite.
 *
 * @param floor no probability goes below it; likewise ceiling
 * @param lowest how far down the counts are known, be they 0; likewise highest
 */
public record Limits(double floor, double lowest, double highest, double ceiling) {}
