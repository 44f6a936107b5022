package io.surd.benchmarks.windows;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;

/** A distribution that windows are drawn from. */
record Population(String name, ToDoubleFunction<SplittableRandom> draw) {
  static final Population LATENCY =
      new Population("lognormal, σ = 0.5", random -> lognormal(random, 20, 0.5));

  static final Population WHOLE =
      new Population(
          "whole numbers, capped at 150",
          random -> Math.min(150, Math.rint(lognormal(random, 20, 0.8))));
  static final Population CAUCHY =
      new Population("Cauchy around 3", random -> 3 + Math.tan(Math.PI * random.nextDouble()));

  static final List<Population> ALL =
      List.of(
          LATENCY,
          LATENCY.withTimeOuts("and 0.2% near 5,000", 0.002),
          LATENCY.withTimeOuts("and 0.05% near 5,000", 0.0005),
          WHOLE,
          new Population(
              "two decimals, 30% zeros",
              random ->
                  random.nextDouble() < 0.3 ? 0 : Math.rint(lognormal(random, 2000, 1)) / 100),
          new Population("lognormal, σ = 3", random -> lognormal(random, 20, 3)),
          new Population("Pareto(1.5)", random -> Math.pow(1 - random.nextDouble(), -1 / 1.5)),
          CAUCHY,
          new Population("uniform", random -> random.nextDouble(-1, 5)),
          new Population(
              "five narrow modes",
              random -> 100 * (1 + random.nextInt(5)) * lognormal(random, 1, 0.05)),
          new Population("180 ± 2", random -> random.nextGaussian(180, 2)),
          new Population(
              "180 ± 0.01, and 5% wide",
              random ->
                  random.nextDouble() < 0.05
                      ? lognormal(random, 100, 2)
                      : random.nextGaussian(180, 0.01)));

  Population withTimeOuts(String newName, double share) {
    return new Population(
        newName,
        random ->
            random.nextDouble() < share
                ? random.nextGaussian(5000, 100)
                : draw.applyAsDouble(random));
  }

  double[] values(int count, long seed) {
    SplittableRandom random = new SplittableRandom(31L * name.hashCode() + seed);
    return DoubleStream.generate(() -> draw.applyAsDouble(random)).limit(count).toArray();
  }

  private static double lognormal(SplittableRandom random, double median, double sigma) {
    return median * Math.exp(sigma * random.nextGaussian());
  }
}
