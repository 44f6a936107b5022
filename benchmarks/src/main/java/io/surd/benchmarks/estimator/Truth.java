package io.surd.benchmarks.estimator;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A known distribution, from which samples are drawn and against which estimates are measured. */
final class Truth {
  private static final int CELLS = 4000;
  private static final int EVEN_CELLS = 400;
  private static final double FAR = 1e15;
  private static final double[] LEVELS = levels();

  private final String name;
  private final DoubleUnaryOperator cdf;
  private final ToDoubleFunction<SplittableRandom> draw;
  private double @Nullable [] edges;

  Truth(String name, DoubleUnaryOperator cdf, ToDoubleFunction<SplittableRandom> draw) {
    this.name = name;
    this.cdf = cdf;
    this.draw = draw;
  }

  /** A mixture of the parts, with weights that add up to 1. */
  static Truth mixture(String name, double[] weights, Truth... parts) {
    return new Truth(
        name,
        x -> {
          double sum = 0;
          for (int i = 0; i < parts.length; i++) {
            sum += weights[i] * parts[i].cdf(x);
          }
          return sum;
        },
        random -> {
          double left = random.nextDouble();
          int i = 0;
          while (i < parts.length - 1 && left >= weights[i]) {
            left -= weights[i++];
          }
          return parts[i].draw.applyAsDouble(random);
        });
  }

  Truth named(String newName) {
    return new Truth(newName, cdf, draw);
  }

  Truth moved(double shift, double factor) {
    return new Truth(
        name, x -> cdf((x - shift) / factor), r -> shift + factor * draw.applyAsDouble(r));
  }

  String name() {
    return name;
  }

  double cdf(double x) {
    return cdf.applyAsDouble(x);
  }

  /** Bisects on the asinh scale, which reaches both tiny and huge values. */
  double quantile(double probability) {
    double high = Math.log(2 * FAR * FAR);
    double low = -high;
    for (int step = 0; step < 50; step++) {
      double middle = (low + high) / 2;
      if (cdf(Math.sinh(middle) / FAR) < probability) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return Math.sinh(high) / FAR;
  }

  /** Draws the sample with this number; it is not in order. */
  double[] sample(int size, long number) {
    SplittableRandom random =
        new SplittableRandom((name.hashCode() * 31L + size) * 1_000_003 + number);
    return DoubleStream.generate(() -> draw.applyAsDouble(random)).limit(size).toArray();
  }

  double[] sortedSample(int size, long number) {
    double[] values = sample(size, number);
    Arrays.sort(values);
    return values;
  }

  /** Returns the total variation to an estimate over the whole line, from the masses of cells. */
  double totalVariation(DoubleUnaryOperator estimatedCdf) {
    double sum = 0;
    double previous = 0;
    double[] at = edges();
    for (int i = 0; i < at.length; i++) {
      double difference = estimatedCdf.applyAsDouble(at[i]) - LEVELS[i];
      sum += Math.abs(difference - previous);
      previous = difference;
    }
    return (sum + Math.abs(previous)) / 2;
  }

  /** As above, over cells of equal width: quicker for a distribution that is used only once. */
  double totalVariation(DoubleUnaryOperator estimatedCdf, double from, double to) {
    double sum = 0;
    double previous = 0;
    for (int i = 0; i <= EVEN_CELLS; i++) {
      double edge = from + (to - from) * i / EVEN_CELLS;
      double difference = estimatedCdf.applyAsDouble(edge) - cdf(edge);
      sum += Math.abs(difference - previous);
      previous = difference;
    }
    return (sum + Math.abs(previous)) / 2;
  }

  /** Returns the Kullback-Leibler divergence of an estimate, both cut to an interval. */
  double divergence(DoubleUnaryOperator estimatedCdf, double from, double to) {
    DoubleStream inside = Arrays.stream(edges()).filter(edge -> edge > from && edge < to);
    double[] at = DoubleStream.concat(DoubleStream.of(from, to), inside).sorted().toArray();
    double trueMass = cdf(to) - cdf(from);
    double estimatedMass = estimatedCdf.applyAsDouble(to) - estimatedCdf.applyAsDouble(from);
    double sum = 0;
    for (int i = 1; i < at.length; i++) {
      double p = (cdf(at[i]) - cdf(at[i - 1])) / trueMass;
      double q = estimatedCdf.applyAsDouble(at[i]) - estimatedCdf.applyAsDouble(at[i - 1]);
      sum += p > 0 ? p * Math.log(p * estimatedMass / Math.max(1e-15, q)) : 0;
    }
    return sum;
  }

  /** Returns the edges of the cells over which the total variation is summed. */
  double[] edges() {
    if (edges == null) {
      edges = Arrays.stream(LEVELS).map(this::quantile).toArray();
    }
    return edges;
  }

  /** Cells of equal probability, with ever smaller ones towards both ends. */
  private static double[] levels() {
    DoubleStream even = IntStream.range(1, CELLS).mapToDouble(i -> (double) i / CELLS);
    DoubleStream ends =
        DoubleStream.iterate(8.0 / CELLS, p -> p > 1e-9, p -> p * 0.9)
            .flatMap(p -> DoubleStream.of(p, 1 - p));
    return DoubleStream.concat(even, ends).sorted().toArray();
  }
}
