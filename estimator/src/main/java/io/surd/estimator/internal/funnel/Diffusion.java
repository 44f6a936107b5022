package io.surd.estimator.internal.funnel;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;

/**
 * Funnel diffusion (A.1): a random walk over the multipliers. Each time that a {@link Funnel} ends
 * short of the target score, the walk gets more dimensions and starts over with large steps.
 */
public final class Diffusion {
  static final int MAX_MULTIPLIERS = 300;

  /** As in §4.1, a series of up to this length grows by one multiplier, and a longer by two. */
  private static final int LONGEST_GROWING_BY_ONE = 5;

  /** A long series grows by two for every so many that it has, which §4.1 allows, to save time. */
  private static final int LENGTH_PER_PAIR = 32;

  /**
   * The walk has stalled when twice the multipliers and this many more took less than {@link
   * #LEAST_GAIN} off the shortfall. The paper gives up after three additions, but evenly spread
   * peaks gain nothing until the series is long enough to see them.
   */
  private static final int PATIENCE = 20;

  private static final double LEAST_GAIN = 0.1;

  private final ToDoubleFunction<double[]> surdScore;
  private final double targetScore;
  private final RandomGenerator random;
  private int steps;

  /** Each walk raises the SURD score of sorted ranks to the target. */
  public Diffusion(ToDoubleFunction<double[]> surdScore, double target, RandomGenerator random) {
    this.surdScore = surdScore;
    this.targetScore = target;
    this.random = random;
  }

  /** Returns the trial steps of every walk so far. */
  public int steps() {
    return steps;
  }

  /** Returns multipliers that reach the target, or those with which the walk gave up. */
  double[] run(double[] start, double[] sortedZ) {
    WalkTarget target = new WalkTarget(sortedZ, surdScore, targetScore);
    double[] multipliers = start;
    double shortfallToBeat = Double.POSITIVE_INFINITY;
    int longest = MAX_MULTIPLIERS;
    while (true) {
      Funnel funnel = new Funnel(multipliers, sortedZ, target);
      funnel.descend(random);
      steps += funnel.trials();
      int length = multipliers.length;
      if (funnel.shortfall() < shortfallToBeat) {
        shortfallToBeat = (1 - LEAST_GAIN) * funnel.shortfall();
        longest = Math.min(MAX_MULTIPLIERS, 2 * length + PATIENCE);
      }
      if (funnel.reachedTarget() || length >= longest) {
        return funnel.multipliers();
      }
      multipliers = Arrays.copyOf(funnel.multipliers(), Math.min(longest, longer(length)));
    }
  }

  private static int longer(int length) {
    return length
        + (length <= LONGEST_GROWING_BY_ONE ? 1 : 2 * Math.max(1, length / LENGTH_PER_PAIR));
  }
}
