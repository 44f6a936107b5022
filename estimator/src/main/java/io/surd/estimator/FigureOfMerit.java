package io.surd.estimator;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;

/**
 * The paper's figure of merit (A.3): whether a sample lies as close to samples drawn from a density
 * as they lie to one another. It is at most 1; above 0 the sample is a plausible draw, and above
 * 0.5 a typical one.
 */
public final class FigureOfMerit {
  private static final int REFERENCES = 10;
  private static final int TESTS = 100;

  /** Larger samples are compared at this many evenly spaced positions. */
  private static final int MOST_POSITIONS = 4096;

  private FigureOfMerit() {}

  /**
   * Computes the figure for the finite values, which may be in any order.
   *
   * @throws IllegalArgumentException if no value is finite
   */
  public static double of(Density density, double[] values, long seed) {
    double[] sorted = Arrays.stream(values).filter(Double::isFinite).sorted().toArray();
    if (sorted.length == 0) {
      throw new IllegalArgumentException("a figure of merit needs at least 1 finite value");
    }
    int count = Math.min(MOST_POSITIONS, sorted.length);
    int[] positions =
        IntStream.range(0, count).map(k -> (int) ((k + 0.5) * sorted.length / count)).toArray();
    SplittableRandom random = new SplittableRandom(seed);
    double[][] drawn = new double[count][REFERENCES + TESTS];
    for (int draw = 0; draw < REFERENCES + TESTS; draw++) {
      double[] ranks = Draws.sortedRanks(sorted.length, random);
      for (int k = 0; k < count; k++) {
        drawn[k][draw] = density.quantile(ranks[positions[k]]);
      }
    }
    SummaryStatistics references = new SummaryStatistics();
    SummaryStatistics sample = new SummaryStatistics();
    for (int k = 0; k < count; k++) {
      compare(drawn[k], sorted[positions[k]], references, sample);
    }
    double distance = Math.abs(references.getMean() - sample.getMean());
    if (sample.getN() == 0) {
      // Every draw was the same, as from a single point mass.
      boolean same = IntStream.range(0, count).allMatch(k -> drawn[k][0] == sorted[positions[k]]);
      return same ? 1 : Double.NEGATIVE_INFINITY;
    }
    return distance == 0 ? 1 : 1 - distance / (2 * references.getStandardDeviation());
  }

  /** Steps 3 to 7 for one position. The mean of the test samples cancels in the numerators. */
  private static void compare(
      double[] drawn, double value, SummaryStatistics references, SummaryStatistics sample) {
    double range = StatUtils.max(drawn) - StatUtils.min(drawn);
    if (range == 0) {
      return;
    }
    double[] scaled = Arrays.stream(drawn).map(x -> (x - drawn[0]) / range).toArray();
    double mean = StatUtils.mean(scaled, 0, REFERENCES);
    double variance =
        StatUtils.populationVariance(scaled, 0, REFERENCES)
            + StatUtils.populationVariance(scaled, REFERENCES, TESTS);
    if (variance > 0) {
      double width = 2 * Math.sqrt(variance);
      for (int i = 0; i < REFERENCES; i++) {
        references.addValue(1 - Math.abs(scaled[i] - mean) / width);
      }
      sample.addValue(1 - Math.abs((value - drawn[0]) / range - mean) / width);
    }
  }
}
