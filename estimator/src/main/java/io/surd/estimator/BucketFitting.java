package io.surd.estimator;

import io.surd.estimator.internal.buckets.Bucket;
import io.surd.estimator.internal.buckets.BucketModel;
import io.surd.estimator.internal.buckets.Limits;
import io.surd.estimator.internal.buckets.SampleDetail;
import io.surd.estimator.internal.density.Sorted;
import io.surd.estimator.internal.sample.FiniteSample;
import io.surd.estimator.parameters.Scale;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;

/** One fit of counts in buckets: move them inside the bounds, solve, and score. */
final class BucketFitting {
  /** More values are scored at this many evenly spaced ranks, as a default reservoir would be. */
  private static final int MOST_RANKS = 4096;

  /**
   * A sample's fit has more forms to choose from, which is worth about this many times the values.
   */
  private static final int AS_GOOD_AS_COUNTS = 6;

  private final BucketCounts counts;
  private final List<Bucket> buckets = new ArrayList<>();
  private final List<Scale.Kind> kinds;
  private final Limits limits;
  private final double min;
  private final double max;
  private double outOfBounds;

  BucketFitting(BucketCounts counts, FitOptions options) {
    this.counts = counts;
    List<Bucket> given = counts.filled();
    Bucket first = given.get(0);
    Bucket last = given.get(given.size() - 1);
    for (Bucket bucket : given) {
      boolean outside = bucket.upper() < options.lower() || bucket.lower() > options.upper();
      outOfBounds += outside ? bucket.count() : 0;
      Bucket inside = bucket.within(options.lower(), options.upper());
      buckets.add(new Bucket(capped(inside.lower()), capped(inside.upper()), inside.count()));
    }
    Bucket all = new Bucket(buckets.get(0).lower(), buckets.get(given.size() - 1).upper(), 0);
    if (Double.isInfinite(buckets.get(0).upper()) && Double.isInfinite(all.lower())) {
      throw new IllegalArgumentException("a fit needs a finite bound, a minimum or a maximum");
    }
    min = Double.isFinite(first.lower()) ? first.lower() : Math.min(first.upper(), all.upper());
    max = Double.isFinite(last.upper()) ? last.upper() : Math.max(last.lower(), all.lower());
    double floor = capped(all.lower() >= 0 ? Math.max(0, options.lower()) : options.lower());
    double ceiling = capped(all.upper() <= 0 ? Math.min(0, options.upper()) : options.upper());
    limits =
        new Limits(
            floor,
            Math.max(floor, capped(counts.lower())),
            Math.min(ceiling, capped(counts.upper())),
            ceiling);
    kinds =
        switch (options.scaling()) {
          case AUTO -> List.of(Scale.Kind.LOG, Scale.Kind.IDENTITY, Scale.Kind.ASINH);
          case IDENTITY -> List.of(Scale.Kind.IDENTITY);
          case LOG -> List.of(Scale.Kind.LOG);
          case ASINH -> List.of(Scale.Kind.ASINH);
        };
  }

  private static double capped(double bound) {
    return Double.isInfinite(bound) ? bound : Estimator.within(bound);
  }

  Fit run() {
    BucketModel model = new BucketModel((double) counts.count(), limits, kinds);
    buckets.forEach(model::add);
    // Values that were moved onto a bound no longer add up to the sum.
    boolean whole = buckets.equals(counts.filled());
    Density density = Density.of(model.solve(whole ? counts.sum() : OptionalDouble.empty(), 0));
    return finish(density, buckets, false, model.steps(), 0);
  }

  Fit sharpen(Fit ofSample) {
    SampleDetail detail =
        new SampleDetail(ofSample.density().parameters(), ofSample.middleValue(), limits);
    List<Bucket> cells = detail.cellsOf(buckets);
    if (counts.count() <= (long) AS_GOOD_AS_COUNTS * ofSample.sampleSize()
        && detail.explains(cells)) {
      return ofSample;
    }
    BucketModel model = new BucketModel((double) counts.count(), limits, kinds);
    cells.forEach(cell -> detail.add(cell, model));
    Density density =
        Density.of(model.solve(OptionalDouble.empty(), ofSample.density().resolution()));
    return finish(
        density,
        cells,
        ofSample.warmStarted(),
        ofSample.steps() + model.steps(),
        ofSample.nonFinite());
  }

  /** A bucket is a tie: its values are spread evenly over the ranks that it owns. */
  private Fit finish(Density density, List<Bucket> cells, boolean warm, int steps, int nonFinite) {
    double[] ranks = new double[(int) Math.min(MOST_RANKS, counts.count())];
    double[] values = new double[ranks.length];
    double perRank = (double) counts.count() / ranks.length;
    double passed = 0;
    int next = 0;
    for (int i = 0; i < cells.size(); i++) {
      Bucket cell = cells.get(i);
      double position = (next + 0.5) * perRank - passed;
      passed += cell.count();
      if (position >= cell.count()) {
        continue;
      }
      boolean beforePoint = i + 1 < cells.size() && cells.get(i + 1).upper() == cell.upper();
      // The first cell starts at the minimum, and so holds any ties there.
      boolean holdsLower = i == 0 || cell.isPoint();
      double from = holdsLower ? density.probabilityBelow(cell.lower()) : density.cdf(cell.lower());
      double to =
          beforePoint && !cell.isPoint()
              ? density.probabilityBelow(cell.upper())
              : density.cdf(cell.upper());
      Bucket finite = cell.within(Math.min(min, cell.upper()), Math.max(max, cell.lower()));
      for (; next < ranks.length && position < cell.count(); position += perRank) {
        double share = position / cell.count();
        ranks[next] = from + share * (to - from);
        values[next++] = (1 - share) * finite.lower() + share * finite.upper();
      }
    }
    Sorted.ensure(ranks);
    Sorted.ensure(values);
    double score = Surd.score(ranks);
    return new Fit(
        List.of(density),
        new FiniteSample(values, nonFinite, (int) outOfBounds, min, max),
        new Ranking(density, ranks, score, Surd.coverage(score, ranks.length)),
        warm,
        steps);
  }
}
