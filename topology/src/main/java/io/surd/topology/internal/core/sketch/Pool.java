package io.surd.topology.internal.core.sketch;

import java.util.Arrays;
import java.util.List;

/** The knots of several windows as one weighted sample, with equal values merged. */
public final class Pool {
  private static final int ENOUGH_BETWEEN = 20;

  /** Weight and distance differ by about 0.5 / √knots by chance; three times that is a gap. */
  private static final double GAP_DEVIATIONS = 1.5;

  private final List<Sketch> sketches;
  private final double[] values;
  private final int[] cumulative;
  private final int[][] places;

  private Pool(List<Sketch> sketches, double[] values, int[] cumulative, int[][] places) {
    this.sketches = sketches;
    this.values = values;
    this.cumulative = cumulative;
    this.places = places;
  }

  public static Pool of(List<Sketch> sketches) {
    double[] all = new double[sketches.stream().mapToInt(sketch -> sketch.values().length).sum()];
    int filled = 0;
    for (Sketch sketch : sketches) {
      System.arraycopy(sketch.values(), 0, all, filled, sketch.values().length);
      filled += sketch.values().length;
    }
    DistinctValues distinct = new DistinctValues(all);

    int[] cumulative = new int[distinct.values().length];
    int[][] places = new int[sketches.size()][];
    for (int window = 0; window < places.length; window++) {
      Sketch sketch = sketches.get(window);
      places[window] = new int[sketch.values().length];
      for (int knot = 0; knot < places[window].length; knot++) {
        places[window][knot] = distinct.placeOf(sketch.values()[knot]);
        cumulative[places[window][knot]] += sketch.weight(knot);
      }
    }
    for (int place = 1; place < cumulative.length; place++) {
      cumulative[place] += cumulative[place - 1];
    }
    return new Pool(sketches, distinct.values(), cumulative, places);
  }

  /** A pool that loses nothing of one sample. */
  public static Pool ofSorted(double[] sorted) {
    return of(List.of(Sketcher.whole(sorted)));
  }

  public List<Sketch> sketches() {
    return sketches;
  }

  /** How many distinct values there are. They are numbered by place, in increasing order. */
  public int places() {
    return values.length;
  }

  /** The places of one window's knots. */
  int[] placesOf(int window) {
    return places[window];
  }

  public double value(int place) {
    return values[place];
  }

  public int weight(int place) {
    return cumulative[place] - (place == 0 ? 0 : cumulative[place - 1]);
  }

  /** How many sampled values the pool stands for. */
  public int size() {
    return cumulative[cumulative.length - 1];
  }

  /** The share of the weight at or before a place; 0 for place -1. */
  public double shareThrough(int place) {
    return place < 0 ? 0 : (double) cumulative[place] / size();
  }

  /** The first place at which the weight so far reaches a share. */
  public int placeOf(double share) {
    int found = Arrays.binarySearch(cumulative, (int) Math.ceil(share * size()));
    return Math.min(values.length - 1, found >= 0 ? found : -found - 1);
  }

  public double quantile(double probability) {
    return values[placeOf(probability)];
  }

  /** P(X &lt; value). */
  public double shareBelow(double value) {
    int found = Arrays.binarySearch(values, value + 0.0);
    return shareThrough(found >= 0 ? found - 1 : -found - 2);
  }

  /** P(X &le; value). */
  public double shareAtMost(double value) {
    return shareThrough(lastPlaceAtMost(value));
  }

  /** It is -1 if every value is greater. */
  public int lastPlaceAtMost(double value) {
    int found = Arrays.binarySearch(values, value + 0.0);
    return found >= 0 ? found : -found - 2;
  }

  /**
   * The share of one window's values at or before each of some increasing places. Between two of
   * its knots a window is taken to be spread as the pool is, which respects gaps and ties.
   */
  public double[] sharesThrough(int window, int[] cuts) {
    Sketch sketch = sketches.get(window);
    int[] own = places[window];
    double[] shares = new double[cuts.length];
    int next = 0;
    for (int cut = 0; cut < cuts.length; cut++) {
      while (next < own.length && own[next] <= cuts[cut]) {
        next++;
      }
      if (next == 0 || next == own.length) {
        shares[cut] = next == 0 ? 0 : 1;
        continue;
      }
      boolean tied = sketch.isTied(next - 1) || sketch.isTied(next);
      double passed = passed(own[next - 1], cuts[cut], own[next], tied);
      int known = sketch.through()[next - 1];
      shares[cut] = (known + passed * (sketch.below()[next] - known)) / sketch.size();
    }
    return shares;
  }

  /**
   * How far a place is on the way between two others, by weight. Few knots measure that coarsely,
   * so between values that are not tied the distance is used, unless the weights show a gap.
   */
  private double passed(int from, int place, int to, boolean tied) {
    int between = to - from - 1;
    double byWeight =
        between == 0
            ? 0.5
            : (double) (cumulative[place] - cumulative[from])
                / (cumulative[to - 1] - cumulative[from]);
    if (tied || between >= ENOUGH_BETWEEN) {
      return byWeight;
    }
    double byValue = (values[place] - values[from]) / (values[to] - values[from]);
    return Math.abs(byValue - byWeight) * Math.sqrt(between) <= GAP_DEVIATIONS ? byValue : byWeight;
  }
}
