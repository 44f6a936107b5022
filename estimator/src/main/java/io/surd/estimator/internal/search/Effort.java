package io.surd.estimator.internal.search;

/** The best estimate, then ever closer ways to follow a sample whose fit misses the floor. */
public enum Effort {
  BEST,
  CHEAPER_PARAMETERS,
  LOOSER_SERIES,
  MORE_CUTS,
  COARSE_HISTOGRAM,
  FINE_HISTOGRAM
}
