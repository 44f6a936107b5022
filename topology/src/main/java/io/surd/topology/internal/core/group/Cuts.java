package io.surd.topology.internal.core.group;

import io.surd.estimator.internal.density.Sorted;
import java.util.Arrays;
import java.util.List;

/**
 * The values at which samples are compared: each has so many at or above them. They come from all
 * the samples together, so that none is favoured, and they never split a tie.
 */
record Cuts(double[] values) {
  private static final double[] PROBABILITIES = {0.01, 0.1, 0.25, 0.5, 0.75, 0.9, 0.99};
  static final int COUNT = PROBABILITIES.length;

  static Cuts of(List<double[]> samples) {
    double[] pooled = pooled(samples);
    return new Cuts(Arrays.stream(PROBABILITIES).map(each -> cutAt(each, pooled)).toArray());
  }

  static double[] pooled(List<double[]> samples) {
    return samples.stream().flatMapToDouble(Arrays::stream).sorted().toArray();
  }

  Counts count(double[] sorted) {
    int[] above = new int[COUNT];
    Arrays.setAll(above, cut -> sorted.length - Sorted.countBelow(sorted, values[cut]));
    return new Counts(sorted.length, above);
  }

  /** The side of a tie that is nearer to the probability, unless that leaves nothing beyond it. */
  private static double cutAt(double probability, double[] pooled) {
    double rank = probability * pooled.length;
    double value = pooled[(int) rank];
    int below = Sorted.countBelow(pooled, value);
    int through = Sorted.countAtMost(pooled, value);
    boolean after = below == 0 || (through < pooled.length && through - rank < rank - below);
    return after ? Math.nextUp(value) : value;
  }
}
