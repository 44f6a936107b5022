package io.surd.estimator.internal.buckets;

/** Chooses where to part cells that one series could not follow. */
final class Parting {
  private Parting() {}

  /** Returns an inner edge, given the failed series' cdf at each. */
  static int edge(Cells cells, double[] cdf) {
    Misfit worst = Misfit.find(cells, cdf).orElseThrow();
    int from = worst.from();
    int to = worst.to();
    if (cells.count(from, to) < (cdf[to] - cdf[from]) * cells.total()) {
      // A valley, in which a seam costs least.
      return Math.max(1, (from + to) / 2);
    }
    return Math.min(from, cells.size() - from) >= Math.min(to, cells.size() - to) && from > 0
        ? from
        : Math.min(to, cells.size() - 1);
  }
}
