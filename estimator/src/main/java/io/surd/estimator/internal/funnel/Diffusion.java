package io.surd.estimator.internal.funnel;

import io.surd.estimator.internal.series.CumulativeTable;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;

/**
 * Funnel diffusion (A.1): a random walk over the multipliers that keeps only the steps which raise
 * the score, with a step size that shrinks as steps fail. When it has shrunk to nothing, the walk
 * gets more dimensions and starts over with large steps.
 */
final class Diffusion {
  static final int MAX_MULTIPLIERS = 300;

  private static final double FIRST_STEP = 0.1;
  private static final double LAST_STEP = 0.001;
  private static final double DECAY = Math.sqrt(0.5);
  private static final int MOST_FAILURES = 100;

  /** Successes at one step size are limited too, so that a walk always ends. */
  private static final int MOST_TRIALS = 2000;

  /** The walk has stalled when this many new dimensions in a row each gained under 1%. */
  private static final int MOST_STALLS = 3;

  private static final double LEAST_GAIN = 0.01;

  private final double target;
  private final double tolerance;
  private final RandomGenerator random;
  private double[] multipliers;
  private double score;
  private int steps;

  Diffusion(double[] start, double target, int sampleSize, RandomGenerator random) {
    multipliers = start;
    this.target = target;
    this.random = random;
    tolerance = 1e-3 / Math.sqrt(sampleSize);
  }

  double[] multipliers() {
    return multipliers;
  }

  int steps() {
    return steps;
  }

  /** Reaches the target on each partition in turn, and gives up on the first where it cannot. */
  void run(List<Partition> partitions) {
    for (Partition partition : partitions) {
      if (!reachTarget(partition)) {
        return;
      }
    }
  }

  private boolean reachTarget(Partition partition) {
    score = partition.score(CumulativeTable.of(multipliers, tolerance));
    if (multipliers.length > 1) {
      anneal(partition);
    }
    int stalls = 0;
    while (score < target && stalls < MOST_STALLS) {
      int size = multipliers.length + (multipliers.length <= 5 ? 1 : 2);
      if (size > MAX_MULTIPLIERS) {
        break;
      }
      multipliers = Arrays.copyOf(multipliers, size);
      double before = score;
      anneal(partition);
      stalls = score - before < LEAST_GAIN * Math.abs(before) ? stalls + 1 : 0;
    }
    return score >= target;
  }

  private void anneal(Partition partition) {
    double[] trial = multipliers.clone();
    for (double size = FIRST_STEP; size > LAST_STEP && score < target; size *= DECAY) {
      int failures = 0;
      for (int tried = 0;
          tried < MOST_TRIALS && failures < MOST_FAILURES && score < target;
          tried++) {
        for (int j = 1; j < trial.length; j++) {
          trial[j] = multipliers[j] + size * random.nextGaussian();
        }
        steps++;
        double trialScore = partition.score(CumulativeTable.of(trial, tolerance));
        if (trialScore > score) {
          score = trialScore;
          System.arraycopy(trial, 1, multipliers, 1, trial.length - 1);
        } else {
          failures++;
        }
      }
    }
  }
}
