package io.surd.estimator.internal.funnel;

import java.util.random.RandomGenerator;

/**
 * The walk over a fixed number of multipliers. It keeps only the random steps that improve the fit,
 * and its steps shrink as they fail.
 */
final class Funnel {
  /** With fewer points for each multiplier, a series could fit them and miss the values between. */
  private static final int POINTS_PER_MULTIPLIER = 4;

  private static final int FEWEST_POINTS = 384;

  // Step sizes, in the unit of StepShape. The decay is the paper's.
  private static final double FIRST_STEP = 1;
  private static final double LAST_STEP = 0.1;
  private static final double DECAY = Math.sqrt(0.5);

  /** The steps shrink after this many in a row have failed both forwards and backwards. */
  private static final int MOST_FAILURES = 4;

  /** Successes at one step size are limited too, so that a walk always ends. */
  private static final int MOST_STEPS = 1000;

  /** The steps are shaped anew, and start large again, while a round gains this share. */
  private static final double LEAST_GAIN = 0.01;

  private static final int MOST_ROUNDS = 5;

  /**
   * In place of Eq. 10, which in a large sample is far too small to matter: a step that adds 0.01
   * to the divergence must take 3% off the shortfall.
   */
  private static final double PENALTY_WEIGHT = 3;

  /** After a miss on the whole sample the walk aims this much higher, so that checks stay few. */
  private static final double CHECK_MARGIN = 0.001;

  private final OrderStatistics points;
  private final TrialRanks ranks;
  private final WalkTarget target;

  private double[] multipliers;
  private double shortfall;
  private double cost = Double.POSITIVE_INFINITY;

  /** The shortfall on the points at which the whole sample is worth a check. */
  private double promising;

  private boolean reached;
  private int trials;

  Funnel(double[] start, double[] sortedZ, WalkTarget target) {
    int count = Math.max(FEWEST_POINTS, POINTS_PER_MULTIPLIER * start.length);
    points = new OrderStatistics(sortedZ, count);
    ranks = new TrialRanks(points.positions());
    this.target = target;
    promising = target.allowedShortfall();
    multipliers = start.clone();
    moveIfBetter(multipliers);
  }

  double[] multipliers() {
    return multipliers;
  }

  double shortfall() {
    return shortfall;
  }

  boolean reachedTarget() {
    return reached;
  }

  int trials() {
    return trials;
  }

  /** Walks until it reaches the target or gains no more. λ0 only normalises, and stays as it is. */
  void descend(RandomGenerator random) {
    for (int round = 0; round < MOST_ROUNDS && multipliers.length > 1 && !reached; round++) {
      double before = cost;
      StepShape shape = new StepShape(points, ranks, multipliers);
      for (double size = FIRST_STEP; size > LAST_STEP; size *= DECAY) {
        diffuse(shape, size, random);
      }
      if (cost > (1 - LEAST_GAIN) * before) {
        return;
      }
    }
  }

  private void diffuse(StepShape shape, double size, RandomGenerator random) {
    double[] step = new double[multipliers.length - 1];
    int failures = 0;
    for (int drawn = 0; drawn < MOST_STEPS && failures < MOST_FAILURES && !reached; drawn++) {
      shape.draw(size, random, step);
      failures = tryStep(step, 1) || tryStep(step, -1) ? 0 : failures + 1;
    }
  }

  private boolean tryStep(double[] step, int direction) {
    double[] trial = multipliers.clone();
    for (int j = 0; j < step.length; j++) {
      trial[j + 1] += direction * step[j];
    }
    trials++;
    return moveIfBetter(trial);
  }

  private boolean moveIfBetter(double[] trial) {
    double[] trialRanks = ranks.under(trial);
    double trialShortfall = points.shortfall(trialRanks);
    double trialCost = trialShortfall * Math.exp(PENALTY_WEIGHT * points.divergence(trialRanks));
    if (!(trialCost < cost)) {
      return false;
    }
    multipliers = trial;
    shortfall = trialShortfall;
    cost = trialCost;
    if (shortfall <= promising) {
      double miss = target.missedBy(multipliers);
      reached = miss <= 0;
      promising = shortfall - miss - CHECK_MARGIN;
    }
    return true;
  }
}
