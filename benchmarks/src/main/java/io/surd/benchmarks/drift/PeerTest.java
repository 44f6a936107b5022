package io.surd.benchmarks.drift;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.apache.commons.math3.distribution.ChiSquaredDistribution;

/**
 * The usual two-sample drift tests, on sorted samples. Each statistic is scaled by the sample
 * sizes, and its threshold is the large-sample one for independent values.
 */
enum PeerTest {
  KS,
  PSI,
  WASSERSTEIN;

  private static final int BINS = 10;
  private static final int STEPS = 64;

  /** Absolute Brownian bridges: the limit of the difference of two distribution functions. */
  private static final double[][] BRIDGES = bridges(10_000);

  double statistic(double[] baseline, double[] window) {
    double size = 1 / (1.0 / baseline.length + 1.0 / window.length);
    return this == PSI
        ? size * psi(baseline, window)
        : Math.sqrt(size) * distance(baseline, window);
  }

  double threshold(double[] baseline, double rate) {
    return switch (this) {
      case KS -> Math.sqrt(-Math.log(rate / 2) / 2);
      case PSI ->
          new ChiSquaredDistribution(null, Math.max(1, edges(baseline).length))
              .inverseCumulativeProbability(1 - rate);
      case WASSERSTEIN -> simulatedArea(baseline, rate);
    };
  }

  /** The largest gap between the distribution functions for KS, or else the area between them. */
  private double distance(double[] first, double[] second) {
    double largest = 0;
    double area = 0;
    double gap = 0;
    double previous = 0;
    for (int i = 0, j = 0; i < first.length || j < second.length; ) {
      boolean fromFirst = j == second.length || (i < first.length && first[i] <= second[j]);
      double value = fromFirst ? first[i++] : second[j++];
      if (value != previous) {
        largest = Math.max(largest, Math.abs(gap));
        area += Math.abs(gap) * (value - previous);
      }
      gap += fromFirst ? 1.0 / first.length : -1.0 / second.length;
      previous = value;
    }
    return this == KS ? largest : area;
  }

  /** The population stability index on the baseline's deciles, with half a value in each bin. */
  private static double psi(double[] baseline, double[] window) {
    double[] edges = edges(baseline);
    double[] expected = shares(baseline, edges);
    double[] actual = shares(window, edges);
    double sum = 0;
    for (int bin = 0; bin < expected.length; bin++) {
      sum += (actual[bin] - expected[bin]) * Math.log(actual[bin] / expected[bin]);
    }
    return sum;
  }

  private static double[] edges(double[] baseline) {
    double[] deciles = new double[BINS - 1];
    Arrays.setAll(deciles, bin -> baseline[(bin + 1) * baseline.length / BINS]);
    return Arrays.stream(deciles).distinct().toArray();
  }

  private static double[] shares(double[] sorted, double[] edges) {
    double[] shares = new double[edges.length + 1];
    int next = 0;
    for (int bin = 0; bin < shares.length; bin++) {
      int first = next;
      while (next < sorted.length && (bin == edges.length || sorted[next] <= edges[bin])) {
        next++;
      }
      shares[bin] = (next - first + 0.5) / (sorted.length + 0.5 * shares.length);
    }
    return shares;
  }

  private static double simulatedArea(double[] baseline, double rate) {
    double[] widths = new double[STEPS];
    int last = baseline.length - 1;
    Arrays.setAll(
        widths,
        step -> baseline[(int) (last * place(step + 1))] - baseline[(int) (last * place(step))]);
    double[] areas = new double[BRIDGES.length];
    for (int draw = 0; draw < areas.length; draw++) {
      for (int step = 0; step < STEPS; step++) {
        areas[draw] += BRIDGES[draw][step] * widths[step];
      }
    }
    Arrays.sort(areas);
    return areas[(int) ((1 - rate) * (areas.length - 1))];
  }

  private static double[][] bridges(int draws) {
    SplittableRandom random = new SplittableRandom(1);
    double[][] bridges = new double[draws][STEPS];
    for (double[] bridge : bridges) {
      double from = 0;
      double height = 0;
      for (int step = 0; step < STEPS; step++) {
        double to = place(step + 0.5);
        double kept = (1 - to) / (1 - from);
        height = height * kept + Math.sqrt((to - from) * kept) * random.nextGaussian();
        bridge[step] = Math.abs(height);
        from = to;
      }
    }
    return bridges;
  }

  /** Probabilities that crowd towards 0 and 1. */
  private static double place(double step) {
    return Math.pow(Math.sin(Math.PI / 2 * step / STEPS), 2);
  }
}
