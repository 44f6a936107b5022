package io.surd.estimator.internal.search;

import io.surd.estimator.internal.sample.ContinuousParts;
import io.surd.estimator.internal.sample.Continuum;
import io.surd.estimator.internal.series.Domain;
import io.surd.estimator.parameters.Component;
import io.surd.estimator.parameters.Tail;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The default solver. It parts the values at wide gaps, and fits each cluster with its tails. A
 * constant of its search that names no source was chosen by trial on the benchmark's distributions.
 */
public final class NewtonSolver {
  private final Continuum values;
  private final List<Integer> bounds;

  /** By cluster. One whose values have no width has no search. */
  private final Map<Integer, ClusterSearch> searches = new HashMap<>();

  private final int age;
  private boolean warm;

  /** Searches, starting from the previous components if there are any. */
  public NewtonSolver(
      Continuum values, List<ScaleFamily> families, List<Component> previous, int age) {
    this.values = values;
    this.age = age;
    double[] sorted = values.sorted();
    bounds = families.size() > 1 ? Gaps.bounds(sorted) : List.of(0, sorted.length);
    List<WarmStart> starts = WarmStart.of(previous);
    for (int k = 0; k + 1 < bounds.size(); k++) {
      int from = bounds.get(k);
      int to = bounds.get(k + 1);
      if (sorted[to - 1] - sorted[from] >= Continuum.NARROWEST) {
        WarmStart start = WarmStart.atRank(starts, (from + to) / (2.0 * sorted.length));
        warm |= !start.isEmpty();
        searches.put(k, new ClusterSearch(Slice.between(sorted, from, to), families, start, age));
      }
    }
  }

  /** Returns the domain on which one series describes the values best. */
  public static Domain bestDomain(Slice values, List<ScaleFamily> families) {
    SeriesSearch search = new SeriesSearch(values, families);
    search.screenAll();
    search.growBest();
    return search.best().pieces().get(0).domain();
  }

  public boolean warmStarted() {
    return warm;
  }

  public int steps() {
    return searches.values().stream().mapToInt(ClusterSearch::steps).sum();
  }

  /** Returns the effective number of parameters of the best candidates and the clusters' masses. */
  public double freedom() {
    double freedom = bounds.size() - 2;
    for (ClusterSearch search : searches.values()) {
      freedom += search.freedom();
    }
    return freedom;
  }

  public ContinuousParts parts(Refinement refinement) {
    List<Component> components = new ArrayList<>();
    List<Tail> tails = new ArrayList<>();
    double[] sorted = values.sorted();
    boolean fresh = true;
    for (int k = 0; k + 1 < bounds.size(); k++) {
      int from = bounds.get(k);
      int to = bounds.get(k + 1);
      double mass = (double) (to - from) / sorted.length;
      double share = mass / 2;
      List<Component> body = List.of();
      ClusterSearch search = searches.get(k);
      if (search != null) {
        share = mass / (to - from + 1);
        body = search.components(refinement, mass - 2 * share, k);
        fresh &= search.searchedFully();
      }
      double below = from == 0 ? values.lower() : sorted[from - 1];
      double above = to == sorted.length ? values.upper() : sorted[to];
      double spacing = spacing(from, to);
      List<Tail> ends = new ArrayList<>();
      new ClusterEnd(sorted, from, to, -1).tail(below, share, body, spacing).ifPresent(ends::add);
      new ClusterEnd(sorted, from, to, 1).tail(above, share, body, spacing).ifPresent(ends::add);
      ContinuousParts cluster = new ContinuousParts(body, ends, age).withMass(mass);
      components.addAll(cluster.components());
      tails.addAll(cluster.tails());
    }
    return new ContinuousParts(components, tails, fresh ? 0 : age + 1);
  }

  /** How far the next value might lie from a cluster too small to say: strays are far apart. */
  private double spacing(int from, int to) {
    double[] sorted = values.sorted();
    double below = from == 0 ? Double.POSITIVE_INFINITY : sorted[from] - sorted[from - 1];
    double above = to == sorted.length ? Double.POSITIVE_INFINITY : sorted[to] - sorted[to - 1];
    double gap = Math.min(below, above);
    double own = (sorted[to - 1] - sorted[from]) / Math.sqrt(to - from);
    if (gap < Double.POSITIVE_INFINITY) {
      return Math.max(own, gap / (2 * (to - from)));
    }
    return own > 0 ? own : values.reach();
  }
}
