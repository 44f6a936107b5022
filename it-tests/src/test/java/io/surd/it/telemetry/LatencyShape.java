package io.surd.it.telemetry;

import java.util.Random;
import java.util.function.ToDoubleFunction;

/** Distributions of latency, each with a median near 1. */
enum LatencyShape {
  NARROW_LOGNORMAL(random -> lognormal(random, 0.25)),
  LOGNORMAL(random -> lognormal(random, 0.5)),
  WIDE_LOGNORMAL(random -> lognormal(random, 1)),
  EXPONENTIAL(random -> random.nextExponential() / Math.log(2)),
  /** A twentieth of the requests take eight times as long. */
  TWO_MODES(random -> (random.nextInt(20) == 0 ? 8 : 1) * lognormal(random, 0.3)),
  /** With a tail index of 2. */
  PARETO(random -> Math.exp(random.nextExponential() / 2) / Math.sqrt(2)),
  UNIFORM(random -> random.nextDouble(0.5, 1.5));

  @SuppressWarnings("ImmutableEnumChecker")
  private final ToDoubleFunction<Random> draw;

  LatencyShape(ToDoubleFunction<Random> draw) {
    this.draw = draw;
  }

  double draw(Random random) {
    return draw.applyAsDouble(random);
  }

  private static double lognormal(Random random, double sigma) {
    return Math.exp(sigma * random.nextGaussian());
  }
}
