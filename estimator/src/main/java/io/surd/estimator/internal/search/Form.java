package io.surd.estimator.internal.search;

/** How a candidate is built from maximum-entropy components. Hints store the ordinal. */
enum Form {
  /** One series over the whole interval. */
  SERIES,
  /** Overlapping components of degree 2, and perhaps a flat one. */
  PEAKS,
  /** Components of degree 0 or 1, side by side. */
  STEPS,
  /** Series side by side, which meet where the density jumps. */
  JOINED
}
