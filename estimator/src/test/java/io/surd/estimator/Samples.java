package io.surd.estimator;

import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.distribution.NormalDistribution;

/** Seeded samples, and the distance of a fit from the truth. */
final class Samples {
  static final Estimator DEFAULT = Estimator.of(FitOptions.defaults());

  private static final NormalDistribution NORMAL = new NormalDistribution(null, 0, 1);

  private Samples() {}

  static double[] sorted(int size, long seed, ToDoubleFunction<SplittableRandom> draw) {
    SplittableRandom random = new SplittableRandom(seed);
    return DoubleStream.generate(() -> draw.applyAsDouble(random)).limit(size).sorted().toArray();
  }

  static double[] normal(int size, long seed) {
    return sorted(size, seed, SplittableRandom::nextGaussian);
  }

  static double laplace(SplittableRandom random) {
    return random.nextExponential() - random.nextExponential();
  }

  /** 70% N(5, 3) and 30% N(0, 0.5). */
  static double twoNormals(SplittableRandom random) {
    return random.nextDouble() < 0.7 ? random.nextGaussian(5, 3) : random.nextGaussian(0, 0.5);
  }

  static double twoNormalsCdf(double x) {
    return 0.7 * normalCdf((x - 5) / 3) + 0.3 * normalCdf(x / 0.5);
  }

  static double normalCdf(double x) {
    return NORMAL.cumulativeProbability(x);
  }

  /** Returns the total variation over cells between two points, and the two rays beyond them. */
  static double distance(Density density, DoubleUnaryOperator cdf, double from, double to) {
    double sum = 0;
    double previous = 0;
    for (int i = 0; i <= 1000; i++) {
      double x = from + (to - from) * i / 1000;
      double difference = density.cdf(x) - cdf.applyAsDouble(x);
      sum += Math.abs(difference - previous);
      previous = difference;
    }
    return (sum + Math.abs(previous)) / 2;
  }
}
