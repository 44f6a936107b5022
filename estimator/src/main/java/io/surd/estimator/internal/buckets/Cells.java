package io.surd.estimator.internal.buckets;

import io.surd.estimator.parameters.Scale;
import java.util.Arrays;
import java.util.List;

/** Counts in adjoining intervals, of which some may be empty. The outer edges may be infinite. */
final class Cells {
  private final double[] edges;

  /** Entry i is the count below edge i. */
  private final double[] sums;

  private Cells(double[] edges, double[] sums) {
    this.edges = edges;
    this.sums = sums;
  }

  /** From buckets in increasing order that are no points. A gap between two is an empty cell. */
  static Cells of(List<Bucket> buckets) {
    double[] edges = new double[2 * buckets.size()];
    double[] sums = new double[edges.length];
    edges[0] = buckets.get(0).lower();
    int size = 0;
    for (Bucket bucket : buckets) {
      if (bucket.lower() > edges[size]) {
        sums[size + 1] = sums[size];
        edges[++size] = bucket.lower();
      }
      sums[size + 1] = sums[size] + bucket.count();
      edges[++size] = bucket.upper();
    }
    return new Cells(Arrays.copyOf(edges, size + 1), Arrays.copyOf(sums, size + 1));
  }

  int size() {
    return edges.length - 1;
  }

  double edge(int i) {
    return edges[i];
  }

  double lower() {
    return edges[0];
  }

  double upper() {
    return edges[size()];
  }

  double count(int cell) {
    return count(cell, cell + 1);
  }

  double count(int from, int to) {
    return sums[to] - sums[from];
  }

  double total() {
    return count(0, size());
  }

  /** Returns the place of an edge. */
  int indexOf(double edge) {
    return Arrays.binarySearch(edges, edge);
  }

  /** Returns the cells between two edges, without empty ones at either end. Some must be filled. */
  Cells between(int from, int to) {
    int first = from;
    int last = to;
    while (first + 1 < last && count(first) == 0) {
      first++;
    }
    while (first + 1 < last && count(last - 1) == 0) {
      last--;
    }
    return new Cells(
        Arrays.copyOfRange(edges, first, last + 1), Arrays.copyOfRange(sums, first, last + 1));
  }

  /** Adds an empty cell at each end that these edges lie beyond. */
  Cells widenedTo(double lower, double upper) {
    int before = lower < lower() ? 1 : 0;
    int length = edges.length + before + (upper > upper() ? 1 : 0);
    double[] wider = new double[length];
    double[] widerSums = new double[length];
    wider[0] = lower;
    wider[length - 1] = upper;
    widerSums[0] = sums[0];
    widerSums[length - 1] = sums[size()];
    System.arraycopy(edges, 0, wider, before, edges.length);
    System.arraycopy(sums, 0, widerSums, before, sums.length);
    return new Cells(wider, widerSums);
  }

  /** Returns the first and the last edge that are finite. */
  double[] finiteRange() {
    return new double[] {
      edges[Double.isFinite(lower()) ? 0 : 1], edges[size() - (Double.isFinite(upper()) ? 0 : 1)]
    };
  }

  /** Returns the value below which a share lies, were each cell filled evenly. It is finite. */
  double quantile(double share) {
    double rank = sums[0] + share * total();
    int cell = 0;
    while (cell < size() - 1 && sums[cell + 1] < rank) {
      cell++;
    }
    double[] range = finiteRange();
    double from = Math.max(range[0], edges[cell]);
    double to = Math.min(range[1], edges[cell + 1]);
    return from + (to - from) * Math.min(1, (rank - sums[cell]) / count(cell));
  }

  /** Returns a scale that is straight among the middle values, and logarithmic far from them. */
  Scale centredScale() {
    double[] range = finiteRange();
    double spread = (quantile(0.75) - quantile(0.25)) / 2;
    double least = Math.max(Double.MIN_NORMAL, Math.ulp(range[1] - range[0]));
    return new Scale(Scale.Kind.ASINH, quantile(0.5), Math.max(spread, least));
  }

  /** Returns each edge's place from 0 to 1, on the {@link #centredScale}. */
  double[] places() {
    Scale scale = centredScale();
    double[] range = finiteRange();
    double start = scale.apply(range[0]);
    double span = Math.max(Double.MIN_NORMAL, scale.apply(range[1]) - start);
    double[] places = new double[edges.length];
    Arrays.setAll(places, i -> Math.max(0, Math.min(1, (scale.apply(edges[i]) - start) / span)));
    return places;
  }

  /** Joins neighbours into about this many cells, so that none is both wide and full. */
  Cells joined(int most) {
    if (size() <= most) {
      return this;
    }
    double[] way = places();
    Arrays.setAll(way, i -> (way[i] + count(0, i) / total()) / 2 * most);
    double[] kept = new double[edges.length];
    double[] keptSums = new double[edges.length];
    int size = 0;
    double last = 0;
    for (int i = 0; i < edges.length; i++) {
      // The outer cells stay as they are, since they may be open.
      if (i <= 1 || i >= size() - 1 || way[i] - last >= 1 || way[i + 1] - way[i] >= 1) {
        kept[size] = edges[i];
        keptSums[size++] = sums[i];
        last = way[i];
      }
    }
    return new Cells(Arrays.copyOf(kept, size), Arrays.copyOf(keptSums, size));
  }
}
