package io.surd.topology.internal.core.event;

import io.surd.topology.internal.core.event.Buckets.Bucket;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.apache.commons.lang3.ArrayUtils;

/** Histograms of known values, for tests. */
public final class Binning {
  public static final double[] PROMETHEUS = {
    5, 10, 25, 50, 100, 250, 500, 1000, 2500, 5000, 10_000
  };

  private Binning() {}

  public static double[] logNormal(Random random, int count, double median, double deviation) {
    return random
        .doubles(count)
        .map(any -> median * StrictMath.exp(deviation * random.nextGaussian()))
        .toArray();
  }

  /** With the sum, and with open buckets before the first bound and after the last. */
  public static Buckets of(double[] values, double... bounds) {
    List<Bucket> buckets = new ArrayList<>();
    for (int i = 0; i <= bounds.length; i++) {
      double lower = i == 0 ? Double.NEGATIVE_INFINITY : bounds[i - 1];
      double upper = i == bounds.length ? Double.POSITIVE_INFINITY : bounds[i];
      buckets.add(new Bucket(lower, upper, atMost(values, upper) - atMost(values, lower)));
    }
    return Buckets.of(buckets, Arrays.stream(values).sum(), Double.NaN, Double.NaN);
  }

  /** The series of one scrape of a classic histogram. */
  public static List<Aggregate.Part> parts(double[] values, double... bounds) {
    List<Aggregate.Part> parts = new ArrayList<>();
    for (double bound : ArrayUtils.add(bounds, Double.POSITIVE_INFINITY)) {
      parts.add(new Aggregate.Part(bound, (double) atMost(values, bound)));
    }
    parts.add(new Aggregate.Part(Aggregate.Part.SUM, Arrays.stream(values).sum()));
    return parts;
  }

  public static long atMost(double[] values, double bound) {
    return Arrays.stream(values).filter(value -> value <= bound).count();
  }
}
