package io.surd.benchmarks.estimator;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.apache.commons.math3.special.Beta;
import org.apache.commons.math3.special.Erf;
import org.apache.commons.math3.special.Gamma;

/** The distributions that the evaluations use. */
final class Truths {
  private static final Truth STANDARD_NORMAL =
      new Truth("normal", x -> Erf.erfc(-x / Math.sqrt(2)) / 2, random -> random.nextGaussian());
  private static final Truth UNIT = inverted("uniform", x -> Math.max(0, Math.min(1, x)), u -> u);
  private static final Truth EXPONENTIAL = weibull(1).named("exponential");

  static final Truth PARETO =
      inverted("pareto", x -> x <= 1 ? 0 : 1 - Math.pow(x, -1.5), u -> Math.pow(1 - u, -1 / 1.5));

  /** The paper's eight, in the order of its tables, then two more. */
  static final List<Truth> TEN =
      List.of(
          uniform(-1, 1),
          inverted(
              "laplace",
              x -> x < 0 ? Math.exp(x) / 2 : 1 - Math.exp(-x) / 2,
              u -> u < 0.5 ? Math.log(2 * u) : -Math.log(2 * (1 - u))),
          new Truth(
              "gamma05",
              x -> x <= 0 ? 0 : Erf.erf(Math.sqrt(x)),
              random -> Math.pow(random.nextGaussian(), 2) / 2),
          Truth.mixture("twogauss", new double[] {0.7, 0.3}, normal(5, 3), normal(0, 0.5)),
          fingers("fingers05", 0.5),
          fingers("fingers02", 0.2),
          inverted(
              "cauchy",
              x -> 0.5 + Math.atan(2 * x) / Math.PI,
              u -> Math.tan(Math.PI * (u - 0.5)) / 2),
          Truth.mixture(
              "discont",
              new double[] {0.24, 0.125, 0.1, 0.375, 0.16},
              uniform(0, 0.3),
              uniform(0.3, 0.4),
              uniform(0.4, 0.5),
              uniform(0.5, 0.8),
              uniform(0.8, 1)),
          STANDARD_NORMAL,
          lognormal(1, 1.5));

  /** Shapes for which no peer's figures are kept. They guard against tuning to the ten. */
  static final List<Truth> OTHERS =
      List.of(
          EXPONENTIAL,
          PARETO,
          weibull(2.5),
          gamma(3).moved(100, 5),
          beta25(),
          inverted(
              "arcsine",
              x -> Math.acos(-Math.max(-1, Math.min(1, x))) / Math.PI,
              u -> -Math.cos(Math.PI * u)),
          studentT3(),
          inverted("gumbel", x -> Math.exp(-Math.exp(-x)), u -> -Math.log(-Math.log(u))),
          inverted(
              "triangle",
              x ->
                  x < 0
                      ? Math.pow(Math.max(0, 1 + x), 2) / 4
                      : 1 - Math.pow(Math.max(0, 3 - x), 2) / 12,
              u -> u < 0.25 ? Math.sqrt(4 * u) - 1 : 3 - Math.sqrt(12 * (1 - u))),
          Truth.mixture("bimodal", new double[] {0.5, 0.5}, normal(-1, 0.67), normal(1, 0.67)),
          Truth.mixture("spike", new double[] {2.0 / 3, 1.0 / 3}, normal(0, 1), normal(0, 0.1)),
          claw(),
          Truth.mixture("farmode", new double[] {0.9, 0.1}, normal(10, 1), normal(200, 5)),
          Truth.mixture("cache", new double[] {0.7, 0.3}, lognormal(5, 0.3), lognormal(40, 0.7)),
          Truth.mixture(
              "retries",
              new double[] {0.8, 0.15, 0.05},
              gamma(2).moved(10, 4),
              gamma(2).moved(40, 6),
              gamma(2).moved(250, 20)),
          Truth.mixture("onset", new double[] {0.6, 0.4}, EXPONENTIAL, EXPONENTIAL.moved(2, 1.5)));

  private Truths() {}

  static Truth named(String name) {
    return Stream.concat(TEN.stream(), OTHERS.stream())
        .filter(truth -> truth.name().equals(name))
        .findFirst()
        .orElseThrow(() -> new IllegalArgumentException("no distribution is named " + name));
  }

  static Truth normal(double mean, double deviation) {
    return STANDARD_NORMAL.moved(mean, deviation);
  }

  static Truth lognormal(double median, double sigma) {
    return new Truth(
        "lognormal",
        x -> x <= 0 ? 0 : STANDARD_NORMAL.cdf(Math.log(x / median) / sigma),
        random -> median * Math.exp(sigma * random.nextGaussian()));
  }

  static Truth inverted(String name, DoubleUnaryOperator cdf, DoubleUnaryOperator quantile) {
    return new Truth(name, cdf, random -> quantile.applyAsDouble(random.nextDouble(0x1p-53, 1)));
  }

  static Truth uniform(double from, double to) {
    return UNIT.moved(from, to - from);
  }

  static Truth weibull(double shape) {
    return inverted(
        "weibull",
        x -> x <= 0 ? 0 : -Math.expm1(-Math.pow(x, shape)),
        u -> Math.pow(-Math.log(u), 1 / shape));
  }

  private static Truth gamma(int shape) {
    return new Truth(
        "gamma" + shape,
        x -> x <= 0 ? 0 : Gamma.regularizedGammaP(shape, Math.min(x, 1e3)),
        random -> random.doubles(shape).map(u -> -Math.log(1 - u)).sum());
  }

  /** The second smallest of six uniform values. */
  private static Truth beta25() {
    return new Truth(
        "beta25",
        x -> x <= 0 ? 0 : x >= 1 ? 1 : Beta.regularizedBeta(x, 2, 5),
        random -> random.doubles(6).sorted().toArray()[1]);
  }

  private static Truth studentT3() {
    return new Truth(
        "student3",
        x -> 0.5 + (Math.sqrt(3) * x / (3 + x * x) + Math.atan(x / Math.sqrt(3))) / Math.PI,
        random -> {
          double squares = 0;
          for (int i = 0; i < 3; i++) {
            squares += Math.pow(random.nextGaussian(), 2);
          }
          return random.nextGaussian() / Math.sqrt(squares / 3);
        });
  }

  private static Truth fingers(String name, double weight) {
    return Truth.mixture(name, new double[] {weight, 1 - weight}, comb(0.1, 0.2, 0.01), UNIT);
  }

  /** Marron and Wand's claw. */
  private static Truth claw() {
    return Truth.mixture("claw", new double[] {0.5, 0.5}, comb(-1, 0.5, 0.1), STANDARD_NORMAL);
  }

  private static Truth comb(double first, double step, double deviation) {
    Truth[] teeth = new Truth[5];
    for (int k = 0; k < teeth.length; k++) {
      teeth[k] = normal(first + k * step, deviation);
    }
    return Truth.mixture("comb", new double[] {0.2, 0.2, 0.2, 0.2, 0.2}, teeth);
  }
}
