package io.surd.estimator.internal.search;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Finds the gaps that are so wide that the values on either side are better fitted apart. */
final class Gaps {
  private static final int MOST_GAPS = 7;

  /** How many times wider than its neighbourhood a gap must be: on both sides, or on one. */
  private static final double BOTH_SIDES = 3;

  private static final double ONE_SIDE = 30;

  private record Gap(int index, double ratio) {}

  private Gaps() {}

  /** Returns how many values make one side's neighbourhood: 7 of 30, 12 of 256, 32 of 4,096. */
  private static int neighbours(int sampleSize) {
    int root = (int) Math.sqrt(sampleSize);
    return Math.max(Math.min(12, 2 + root), root / 2);
  }

  /** Returns the index at which each cluster starts, and then the number of values. */
  static List<Integer> bounds(double[] sorted) {
    int n = sorted.length;
    int reach = neighbours(n);
    List<Gap> gaps = new ArrayList<>();
    for (int i = 1; i < n; i++) {
      double gap = sorted[i] - sorted[i - 1];
      double left = sorted[i - 1] - sorted[Math.max(0, i - reach)];
      double right = sorted[Math.min(n, i + reach) - 1] - sorted[i];
      if (gap > left || gap > right) {
        double fullLeft = i >= reach ? left : Double.POSITIVE_INFINITY;
        double fullRight = i + reach <= n ? right : Double.POSITIVE_INFINITY;
        double narrower = Math.min(fullLeft, fullRight);
        double both = narrower < Double.POSITIVE_INFINITY ? gap / Math.max(left, right) : 0;
        double ratio = Math.max(both / BOTH_SIDES, gap / narrower / ONE_SIDE);
        if (ratio > 1) {
          gaps.add(new Gap(i, ratio));
        }
      }
    }
    gaps.sort(Comparator.comparingDouble(gap -> -gap.ratio()));
    List<Integer> bounds = new ArrayList<>(List.of(0, n));
    gaps.stream().limit(MOST_GAPS).forEach(gap -> bounds.add(gap.index()));
    bounds.sort(null);
    return bounds;
  }
}
