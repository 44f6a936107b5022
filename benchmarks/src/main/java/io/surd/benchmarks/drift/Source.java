package io.surd.benchmarks.drift;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;

/** A named distribution to draw independent values from. */
record Source(String name, ToDoubleFunction<SplittableRandom> draw) {
  static final Source NORMAL = new Source("normal", SplittableRandom::nextGaussian);
  static final Source LOGNORMAL = new Source("lognormal", Source::latency);
  static final Source TWO_GAUSSIANS =
      new Source(
          "two Gaussians",
          r -> r.nextDouble() < 0.7 ? r.nextGaussian(5, 3) : r.nextGaussian(0, 0.5));
  static final Source MILLISECONDS =
      new Source("whole milliseconds", r -> Math.rint(10 * latency(r)));
  static final Source ZEROS = new Source("80% zeros", r -> r.nextDouble() < 0.8 ? 0 : latency(r));
  static final Source PARETO =
      new Source("Pareto, index 1.5", r -> Math.pow(1 - r.nextDouble(), -1 / 1.5));

  /** exp(0.5 Z). */
  static double latency(SplittableRandom random) {
    return Math.exp(0.5 * random.nextGaussian());
  }

  double[] sorted(SplittableRandom random, int size) {
    double[] values = new double[size];
    Arrays.setAll(values, i -> draw.applyAsDouble(random));
    Arrays.sort(values);
    return values;
  }
}
