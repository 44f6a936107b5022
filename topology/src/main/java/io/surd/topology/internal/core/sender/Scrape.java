package io.surd.topology.internal.core.sender;

import io.surd.topology.internal.core.event.Aggregate;
import io.surd.topology.internal.core.event.Buckets;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * The series of one classic Prometheus histogram at one time, as far as they have come.
 *
 * @param heardAt the reading of the silence clock when the first of them came
 * @param totals by {@link Aggregate.Part#bound}; NaN for a series that is stale, or is only known
 *     to exist
 */
public record Scrape(long time, long heardAt, NavigableMap<Double, Double> totals) {
  private static final double ALL = Double.POSITIVE_INFINITY;

  public static Scrape empty(long time, long heardAt) {
    return new Scrape(time, heardAt, new TreeMap<>());
  }

  boolean hasAllOf(Scrape other) {
    return totals.containsKey(ALL) && totals.keySet().containsAll(other.totals.keySet());
  }

  boolean hasCount() {
    return !Double.isNaN(total(ALL));
  }

  boolean hasFiniteBound() {
    return !totals.subMap(Aggregate.Part.SUM, false, ALL, false).isEmpty();
  }

  /** The values since an earlier scrape, or since a restart if any series has fallen. */
  Buckets since(Scrape before) {
    NavigableMap<Double, Double> counts = totals.tailMap(Aggregate.Part.SUM, false);
    boolean restarted =
        counts.keySet().stream().anyMatch(bound -> total(bound) < before.total(bound));
    List<Buckets.Bucket> filled = new ArrayList<>();
    double lower = Double.NEGATIVE_INFINITY;
    long below = 0;
    for (double bound : counts.keySet()) {
      double rise = total(bound) - (restarted ? 0 : before.total(bound));
      if (Double.isNaN(rise)) {
        return Buckets.EMPTY;
      }
      // A client that does not lock its buckets can have a later one lag behind an earlier.
      long through = Math.max(below, Math.min(Buckets.MOST_VALUES, Math.round(rise)));
      filled.add(new Buckets.Bucket(lower, bound, through - below));
      lower = bound;
      below = through;
    }
    double sum = total(Aggregate.Part.SUM) - (restarted ? 0 : before.total(Aggregate.Part.SUM));
    return Buckets.of(filled, sum, Double.NaN, Double.NaN);
  }

  private double total(double bound) {
    return totals.getOrDefault(bound, Double.NaN);
  }
}
