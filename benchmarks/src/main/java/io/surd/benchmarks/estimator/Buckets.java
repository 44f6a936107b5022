package io.surd.benchmarks.estimator;

import io.surd.estimator.BucketCounts;
import io.surd.estimator.Estimator;
import io.surd.estimator.Fit;
import io.surd.estimator.FitOptions;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Quantiles from counts in Prometheus's default buckets, beside those of histogram_quantile. */
final class Buckets {
  private static final int SIZE = 5000;
  private static final double[] BOUNDS = {
    0, 0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 5, 10, Double.POSITIVE_INFINITY
  };
  private static final double[] PROBABILITIES = {0.5, 0.9, 0.99};

  /** Each sample's median lies elsewhere in this range, so that no bound is lucky. */
  private static final double LEAST_MEDIAN = 0.02;

  private static final double MOST_MEDIAN = 0.2;

  private static final List<Truth> SHAPES =
      List.of(
          Truths.lognormal(1, 0.5).named("lognormal, σ = 0.5"),
          Truths.lognormal(1, 1).named("lognormal, σ = 1"),
          Truths.lognormal(1, 2).named("lognormal, σ = 2"),
          Truths.named("exponential"),
          Truths.named("gamma05"),
          Truths.named("weibull"),
          Truths.named("pareto"),
          Truths.normal(1, 0.2).named("normal, ± 20%"),
          Truths.named("cache"),
          Truths.named("retries"),
          Truths.named("onset"),
          Truths.named("farmode"));

  /** The methods: Prometheus's rule, the fit of counts and their sum, and that of counts alone. */
  private static final int METHODS = 3;

  private Buckets() {}

  static void run(int samples) {
    Table.header(
        "Shape",
        "p50: rule",
        "Surd",
        "p90: rule",
        "Surd",
        "p99: rule",
        "Surd",
        "Surd, no sum",
        "ms a fit");
    List<double[]> all = new ArrayList<>();
    for (Truth shape : SHAPES) {
      List<double[]> rows =
          IntStream.range(0, samples).mapToObj(i -> measure(shape, i, samples)).toList();
      print(shape.name(), rows);
      all.addAll(rows);
    }
    print("all", all);
  }

  private static void print(String name, List<double[]> rows) {
    List<String> cells = new ArrayList<>(List.of(name));
    for (int p = 0; p < PROBABILITIES.length; p++) {
      for (int method = 0; method < (p == PROBABILITIES.length - 1 ? METHODS : 2); method++) {
        cells.add(Table.percent(median(rows, METHODS * p + method)));
      }
    }
    cells.add(Table.fixed(median(rows, METHODS * PROBABILITIES.length), 1));
    Table.row(cells.toArray(String[]::new));
  }

  private static double median(List<double[]> rows, int column) {
    return Table.median(rows.stream().mapToDouble(row -> row[column]).toArray());
  }

  /** Returns each method's error against the values' own quantiles, and then the time of a fit. */
  private static double[] measure(Truth shape, int number, int samples) {
    double median = LEAST_MEDIAN * Math.pow(MOST_MEDIAN / LEAST_MEDIAN, (number + 0.5) / samples);
    double[] sorted = shape.moved(0, median / shape.quantile(0.5)).sortedSample(SIZE, number);
    long[] counts = new long[BOUNDS.length - 1];
    int bucket = 0;
    for (double value : sorted) {
      while (value > BOUNDS[bucket + 1]) {
        bucket++;
      }
      counts[bucket]++;
    }
    Estimator estimator = Estimator.of(FitOptions.defaults());
    BucketCounts histogram = BucketCounts.of(BOUNDS, counts);
    double sum = Arrays.stream(sorted).sum();
    Fit withoutSum = estimator.fitCounts(histogram);
    long before = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
    Fit fit = estimator.fitCounts(histogram.withSum(sum));
    double[] row = new double[METHODS * PROBABILITIES.length + 1];
    row[row.length - 1] =
        (ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - before) / 1e6;
    for (int i = 0; i < PROBABILITIES.length; i++) {
      double p = PROBABILITIES[i];
      double exact = sorted[(int) Math.ceil(p * SIZE) - 1];
      row[METHODS * i] = Math.abs(histogramQuantile(counts, p) / exact - 1);
      row[METHODS * i + 1] = Math.abs(fit.quantile(p) / exact - 1);
      row[METHODS * i + 2] = Math.abs(withoutSum.quantile(p) / exact - 1);
    }
    return row;
  }

  /** Prometheus's rule: linear inside a bucket, and the last finite bound in the open one. */
  private static double histogramQuantile(long[] counts, double probability) {
    double rank = probability * SIZE;
    int bucket = 0;
    while (rank > counts[bucket]) {
      rank -= (double) counts[bucket++];
    }
    return bucket == counts.length - 1
        ? BOUNDS[bucket]
        : BOUNDS[bucket] + (BOUNDS[bucket + 1] - BOUNDS[bucket]) * rank / counts[bucket];
  }
}
