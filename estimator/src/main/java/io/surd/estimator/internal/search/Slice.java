package io.surd.estimator.internal.search;

import io.surd.estimator.internal.density.Sorted;

/** The sorted values from index {@code from} up to {@code to}, and an interval that holds them. */
public record Slice(double[] sorted, int from, int to, double lower, double upper) {
  /**
   * Returns the interval between the ends of a run, and the values inside it. Given its ends, those
   * are a sample of the density cut to that interval, so the fit needs no guess at the support.
   */
  public static Slice between(double[] sorted, int from, int to) {
    return new Slice(sorted, from + 1, to - 1, sorted[from], sorted[to - 1]);
  }

  int size() {
    return to - from;
  }

  /** Whether the lower (-1) or upper (1) end is a value of the sample, and not a cut. */
  boolean endsOnValue(int end) {
    return end < 0
        ? from > 0 && sorted[from - 1] == lower
        : to < sorted.length && sorted[to] == upper;
  }

  /** Returns the value with this many others before it. */
  double at(int rank) {
    return sorted[from + Math.max(0, Math.min(size() - 1, rank))];
  }

  Slice part(double start, double end) {
    int first = start <= lower ? from : Math.max(from, Sorted.countBelow(sorted, start));
    int last = end >= upper ? to : Math.min(to, Sorted.countBelow(sorted, end));
    return new Slice(sorted, first, last, start, end);
  }
}
