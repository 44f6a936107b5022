package io.surd.benchmarks.estimator;

import static io.surd.benchmarks.estimator.Truths.inverted;
import static io.surd.benchmarks.estimator.Truths.lognormal;
import static io.surd.benchmarks.estimator.Truths.normal;
import static io.surd.benchmarks.estimator.Truths.uniform;
import static io.surd.benchmarks.estimator.Truths.weibull;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.BetaDistribution;
import org.apache.commons.math3.distribution.FDistribution;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.apache.commons.math3.distribution.RealDistribution;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.distribution.TriangularDistribution;

/** Two wide sets of densities, on which the estimator is compared with its peers. */
final class Shapes {
  private static final double EXACT = 1e-14;
  private static final Truth EXPONENTIAL = weibull(1);
  private static final Truth LOGISTIC =
      inverted("logistic", x -> 1 / (1 + Math.exp(-x)), u -> Math.log(u / (1 - u)));

  /** The shapes that changes to the estimator are tried on. */
  static final List<Truth> PRACTICE =
      List.of(
          normal(100, 10).named("normal-100"),
          lognormal(20, 0.5).named("lognormal-0.5"),
          EXPONENTIAL.moved(5, 2).named("shifted-exponential"),
          LOGISTIC,
          gamma(2),
          gamma(9),
          weibull(1.5).named("weibull-1.5"),
          weibull(5).named("weibull-5"),
          beta(2, 2),
          beta(0.7, 3),
          student(5),
          Truths.named("gumbel"),
          Truths.named("triangle"),
          logLogistic(3),
          lomax(3),
          of("f-5-10", new FDistribution(null, 5, 10, EXACT)),
          normals("two-apart", 0.5, 0, 1, 0.5, 6, 1),
          normals("two-far", 0.7, 50, 3, 0.3, 90, 5),
          normals("two-uneven", 0.9, 20, 2, 0.1, 32, 1.5),
          normals("two-close", 0.6, 0, 1, 0.4, 2.8, 0.9),
          normals("three-apart", 0.3, -6, 1, 0.4, 0, 1, 0.3, 7, 1.3),
          normals("three-far", 0.5, 10, 1, 0.3, 25, 2, 0.2, 50, 2),
          normals("four-apart", 0.25, 0, 1, 0.25, 5, 1, 0.25, 10, 1, 0.25, 15, 1),
          normals("narrow-in-wide", 0.7, 0, 2, 0.3, 1, 0.2),
          normals("contaminated", 0.85, 0, 1, 0.15, 0, 5),
          normals("shoulder", 0.75, 0, 1, 0.25, 1.5, 1.0 / 3),
          Truths.named("claw"),
          series("strongly-skewed", 8, k -> 1, k -> 3 * (third(k) - 1), Shapes::third),
          Truths.named("cache"),
          Truths.named("retries"),
          Truths.named("onset"),
          mix("two-gammas", 0.6, gamma(3), gamma(20)),
          mix("two-boxes", 0.4, uniform(0, 1), uniform(2, 5)),
          mix("normal-on-box", 0.5, normal(3, 0.4), uniform(0, 10)),
          mix("two-exponentials", 0.8, EXPONENTIAL, EXPONENTIAL.moved(0, 12)),
          mix("two-students", 0.5, student(4), student(4).moved(8, 1)));

  /** No constant or choice of the estimator may be made by looking at its results on these. */
  static final List<Truth> KEPT_ASIDE =
      List.of(
          lognormal(3, 0.9).named("lognormal-0.9"),
          gamma(1.4),
          gamma(5),
          weibull(0.7).named("weibull-0.7"),
          weibull(2).named("rayleigh"),
          beta(5, 1.5),
          beta(0.6, 0.8),
          beta(4, 4),
          student(2),
          student(8),
          logLogistic(1.8),
          lomax(1.2),
          inverted(
              "frechet-3",
              x -> x <= 0 ? 0 : Math.exp(-Math.pow(x, -3)),
              u -> Math.pow(-Math.log(u), -1.0 / 3)),
          inverted(
              "hyperbolic-secant",
              x -> 2 / Math.PI * Math.atan(Math.exp(x)),
              u -> Math.log(Math.tan(Math.PI * u / 2))),
          new Truth(
              "half-normal",
              x -> Math.max(0, 2 * normal(0, 1).cdf(x) - 1),
              random -> Math.abs(random.nextGaussian())),
          of("tent", new TriangularDistribution(null, 2, 3, 4)),
          normals("skewed-unimodal", 0.2, 0, 1, 0.2, 0.5, 2.0 / 3, 0.6, 13.0 / 12, 5.0 / 9),
          normals("outlier", 0.1, 0, 1, 0.9, 0, 0.1),
          normals("separated-bimodal", 0.5, -1.5, 0.5, 0.5, 1.5, 0.5),
          normals("trimodal", 0.45, -1.2, 0.6, 0.45, 1.2, 0.6, 0.1, 0, 0.25),
          normals("three-levels", 0.2, 100, 8, 0.5, 160, 10, 0.3, 240, 15),
          normals("needle", 0.8, 40, 8, 0.2, 35, 0.6),
          series(
              "smooth-comb",
              6,
              k -> Math.pow(0.5, k),
              k -> (65 - 96 * Math.pow(0.5, k)) / 21,
              k -> 32 * Math.pow(0.5, k) / 63),
          mix("two-lognormals", 0.85, lognormal(12, 0.4), lognormal(150, 0.35)),
          mix("exponential-and-normal", 0.6, EXPONENTIAL, normal(6, 0.8)),
          mix("box-on-box", 0.6, uniform(0, 4), uniform(1, 2)),
          mix("two-logistics", 0.35, LOGISTIC, LOGISTIC.moved(12, 1.5)),
          mix("body-and-pareto", 0.9, gamma(6), lomax(2).moved(8, 10)));

  private Shapes() {}

  /** Takes a weight, a mean and a deviation for each part. */
  private static Truth normals(String name, double... parts) {
    return series(
        name, parts.length / 3, k -> parts[3 * k], k -> parts[3 * k + 1], k -> parts[3 * k + 2]);
  }

  /** A mixture of normals, whose weights need not add up to 1. */
  private static Truth series(
      String name,
      int count,
      IntToDoubleFunction weight,
      IntToDoubleFunction mean,
      IntToDoubleFunction deviation) {
    double[] weights = IntStream.range(0, count).mapToDouble(weight).toArray();
    double total = Arrays.stream(weights).sum();
    Truth[] parts = new Truth[count];
    Arrays.setAll(parts, k -> normal(mean.applyAsDouble(k), deviation.applyAsDouble(k)));
    return Truth.mixture(name, Arrays.stream(weights).map(each -> each / total).toArray(), parts);
  }

  private static double third(int power) {
    return Math.pow(2.0 / 3, power);
  }

  private static Truth mix(String name, double weight, Truth first, Truth second) {
    return Truth.mixture(name, new double[] {weight, 1 - weight}, first, second);
  }

  private static Truth gamma(double shape) {
    return of("gamma-" + shape, new GammaDistribution(null, shape, 1, EXACT));
  }

  private static Truth beta(double first, double second) {
    return of("beta-" + first + "-" + second, new BetaDistribution(null, first, second, EXACT));
  }

  private static Truth student(int degrees) {
    return of("student-" + degrees, new TDistribution(null, degrees, EXACT));
  }

  private static Truth logLogistic(double shape) {
    return inverted(
        "log-logistic-" + shape,
        x -> x <= 0 ? 0 : 1 / (1 + Math.pow(x, -shape)),
        u -> Math.pow(u / (1 - u), 1 / shape));
  }

  private static Truth lomax(double shape) {
    return inverted(
        "lomax-" + shape,
        x -> x <= 0 ? 0 : 1 - Math.pow(1 + x, -shape),
        u -> Math.pow(u, -1 / shape) - 1);
  }

  private static Truth of(String name, RealDistribution distribution) {
    return inverted(
        name, distribution::cumulativeProbability, distribution::inverseCumulativeProbability);
  }
}
