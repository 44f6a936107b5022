package io.surd.estimator.internal.buckets;

import io.surd.estimator.internal.density.Mixture;
import io.surd.estimator.internal.density.Sorted;
import io.surd.estimator.parameters.Component;
import io.surd.estimator.parameters.Parameters;
import io.surd.estimator.parameters.PointMass;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * What the density of a sample knows, and the counts of all values do not: the step to which they
 * were rounded, the point masses, and the shape inside a bucket that holds much of the sample.
 */
public final class SampleDetail {
  /** A bucket with more than this share of the values is too coarse to show their shape. */
  private static final double CROWDED = 0.05;

  /** Up to this many distinct values are all point masses, as in a sample's own fit. */
  private static final int FEW_VALUES = 16;

  /** Off any grid, a value that comes this often is no coincidence. */
  private static final double LEAST_TIE = 3;

  private static final int MOST_TIES = 256;

  /** A single exact value stands for this share of its size on either side, at most. */
  private static final double WIDEST_SPREAD = 0.005;

  /** In steps: a value on the grid is not pushed over a bound by rounding error. */
  private static final double SLACK = 1e-6;

  private final Parameters sample;
  private final Mixture mixture;
  private final double[] points;
  private final double step;
  private final double origin;
  private final Limits limits;

  /** {@code onGrid} is any of the values, and fixes the grid of rounded ones. */
  public SampleDetail(Parameters sample, double onGrid, Limits limits) {
    this.sample = sample;
    this.limits = limits;
    mixture = new Mixture(sample);
    points = sample.pointMasses().stream().mapToDouble(PointMass::value).toArray();
    step = sample.resolution();
    origin = onGrid;
  }

  /** Returns the buckets of the values before rounding. Only point masses stay points. */
  public List<Bucket> cellsOf(List<Bucket> buckets) {
    if (sample.components().isEmpty() && buckets.size() <= FEW_VALUES) {
      return buckets;
    }
    double leastTie = leastTie(buckets);
    List<Bucket> cells = new ArrayList<>();
    for (int i = 0; i < buckets.size(); i++) {
      Bucket bucket = buckets.get(i);
      boolean tie = bucket.isPoint() && isTie(bucket, leastTie);
      Bucket cell = tie ? bucket : step > 0 ? beforeRounding(bucket) : spread(buckets, i);
      append(cell.within(limits.floor(), limits.ceiling()), cells);
    }
    return cells;
  }

  /** Cells overlap where values are off the grid. Then they are joined. */
  private static void append(Bucket cell, List<Bucket> cells) {
    Bucket joined = cell;
    while (!cells.isEmpty() && cells.get(cells.size() - 1).upper() > joined.lower()) {
      Bucket last = cells.remove(cells.size() - 1);
      joined =
          new Bucket(
              Math.min(last.lower(), joined.lower()),
              Math.max(last.upper(), joined.upper()),
              last.count() + joined.count());
    }
    cells.add(joined);
  }

  private boolean isTie(Bucket exact, double leastTie) {
    boolean onBound = exact.lower() == limits.floor() || exact.lower() == limits.ceiling();
    boolean noGrid = step == 0 || sample.components().isEmpty();
    return onBound
        || (noGrid
            && (exact.count() >= leastTie || Arrays.binarySearch(points, exact.lower()) >= 0));
  }

  private static double leastTie(List<Bucket> buckets) {
    double[] ties =
        buckets.stream().filter(Bucket::isPoint).mapToDouble(Bucket::count).sorted().toArray();
    return Math.max(LEAST_TIE, ties.length > MOST_TIES ? ties[ties.length - MOST_TIES - 1] + 1 : 0);
  }

  private Bucket beforeRounding(Bucket bucket) {
    double from = (bucket.lower() - origin) / step;
    double to = (bucket.upper() - origin) / step;
    double first = holdsLower(bucket) ? Math.ceil(from - SLACK) : Math.floor(from + SLACK) + 1;
    double last = Math.floor(to + SLACK);
    if (first > last) {
      first = Math.rint(to);
      last = first;
    }
    double lower = origin + (first - 0.5) * step;
    double upper = origin + (last + 0.5) * step;
    // A point mass stays with its count if it is off the grid, or the step's error has added up.
    for (PointMass point : pointsIn(bucket)) {
      lower = point.value() > lower ? lower : point.value() - step / 2;
      upper = point.value() <= upper ? upper : point.value() + step / 2;
    }
    Bucket cell = new Bucket(lower, upper, bucket.count());
    return Double.isFinite(cell.upper() - cell.lower()) ? cell : bucket;
  }

  /** Gives an exact value a little room, without reaching its neighbours. */
  private Bucket spread(List<Bucket> buckets, int i) {
    Bucket bucket = buckets.get(i);
    if (!bucket.isPoint()) {
      return bucket;
    }
    double value = bucket.lower();
    double room = WIDEST_SPREAD * Math.abs(value);
    double lower = i > 0 ? (buckets.get(i - 1).upper() + value) / 2 : value;
    double upper = i + 1 < buckets.size() ? (value + buckets.get(i + 1).lower()) / 2 : value;
    return new Bucket(Math.max(value - room, lower), Math.min(value + room, upper), bucket.count());
  }

  /** Whether the cells are one body without single values, and agree with the sample's density. */
  public boolean explains(List<Bucket> cells) {
    if (cells.stream().anyMatch(Bucket::isPoint)) {
      return false;
    }
    Cells all = Cells.of(cells);
    Cells joined = all.joined(Misfit.MOST_CELLS);
    double[] cdf = new double[joined.size() + 1];
    Arrays.setAll(cdf, i -> mixture.below(joined.edge(i), i > 0));
    return Misfit.find(joined, cdf).isEmpty() && Parting.atGap(all).isEmpty();
  }

  /** Adds a cell to the model: its point masses, and the rest with its shape if that is needed. */
  public void add(Bucket cell, BucketModel model) {
    if (cell.isPoint()) {
      model.add(cell);
      return;
    }
    Bucket rest = new Bucket(cell.lower(), cell.upper(), cell.count() - addPoints(cell, model));
    boolean crowded =
        rest.count() > CROWDED * model.total() && cell.upper() - cell.lower() > (1 + SLACK) * step;
    List<Component> shape = new ArrayList<>();
    for (Component component : crowded ? sample.components() : List.<Component>of()) {
      Clip.of(component, cell.lower(), cell.upper()).ifPresent(shape::add);
    }
    if (!shape.isEmpty()) {
      model.add(rest, shape);
    } else if (rest.count() > 0) {
      model.add(rest);
    }
  }

  /** The points get what the continuum does not explain. Returns how many values that is. */
  private double addPoints(Bucket cell, BucketModel model) {
    List<PointMass> inside = pointsIn(cell);
    if (inside.isEmpty()) {
      return 0;
    }
    double mass = inside.stream().mapToDouble(PointMass::mass).sum();
    double continuum =
        mixture.below(cell.upper(), true) - mixture.below(cell.lower(), !holdsLower(cell)) - mass;
    double tied = cell.count() - Math.floor(Math.max(0, continuum) * model.total());
    if (tied <= 0) {
      return 0;
    }
    inside.forEach(
        point -> model.add(new Bucket(point.value(), point.value(), tied * point.mass() / mass)));
    return tied;
  }

  private List<PointMass> pointsIn(Bucket bucket) {
    int from =
        holdsLower(bucket)
            ? Sorted.countBelow(points, bucket.lower())
            : Sorted.countAtMost(points, bucket.lower());
    return sample.pointMasses().subList(from, Sorted.countAtMost(points, bucket.upper()));
  }

  /** The minimum and a single value are the only lower bounds that belong to their buckets. */
  private boolean holdsLower(Bucket bucket) {
    return bucket.lower() == limits.lowest() || bucket.isPoint();
  }
}
