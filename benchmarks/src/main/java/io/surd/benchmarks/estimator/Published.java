package io.surd.benchmarks.estimator;

import java.util.List;

/** Tables 1 to 8 of Farmer and Jacobs, as the median of each row's four samples. */
final class Published {
  /** The multipliers include λ0. */
  record Row(double multipliers, double coverage, double pValue, double divergence, double merit) {}

  static final List<Integer> SIZES = List.of(1 << 8, 1 << 12, 1 << 16, 1 << 20);

  /**
   * The paper's formula gives the two Gaussians masses of 0.7 and 0.3. Its Table 4 matches peaks of
   * those heights, whose masses are as 0.7 × 3 to 0.3 × 0.5.
   */
  static final Truth TWO_GAUSSIANS =
      Truth.mixture(
          "twogauss by height",
          new double[] {14.0 / 15, 1.0 / 15},
          Truths.normal(5, 3),
          Truths.normal(0, 0.5));

  static final List<Truth> DISTRIBUTIONS =
      List.of(
          Truths.named("uniform"),
          Truths.named("laplace"),
          Truths.named("gamma05"),
          TWO_GAUSSIANS,
          Truths.named("fingers05"),
          Truths.named("fingers02"),
          Truths.named("cauchy"),
          Truths.named("discont"));

  /** In the order of {@link #DISTRIBUTIONS}, and then of {@link #SIZES}. */
  private static final List<List<Row>> TABLES =
      List.of(
          List.of(
              new Row(1, 0.61, 0.62, 5.0e-6, 0.86),
              new Row(1, 0.57, 0.55, 5.0e-6, 0.85),
              new Row(1, 0.55, 0.47, 5.0e-6, 0.84),
              new Row(4, 0.44, 0.55, 6.4e-6, 0.83)),
          List.of(
              new Row(3, 0.42, 0.58, 9.5e-3, 0.87),
              new Row(2, 0.46, 0.54, 4.5e-3, 0.85),
              new Row(7, 0.42, 0.52, 4.3e-3, 0.81),
              new Row(14, 0.40, 0.59, 4.3e-3, 0.82)),
          List.of(
              new Row(9, 0.40, 0.59, 1.6e-2, 0.90),
              new Row(30, 0.40, 0.35, 1.1e-2, 0.61),
              new Row(77, 0.41, 0.17, 1.0e-2, -0.08),
              new Row(236, 0.23, 0.40, 9.9e-3, -0.11)),
          List.of(
              new Row(3, 0.42, 0.53, 1.3e-2, 0.90),
              new Row(15, 0.41, 0.53, 6.7e-3, 0.92),
              new Row(33, 0.40, 0.54, 6.0e-3, 0.88),
              new Row(48, 0.40, 0.51, 5.1e-3, 0.90)),
          List.of(
              new Row(13, 0.41, 0.38, 4.1e-1, 0.89),
              new Row(35, 0.40, 0.20, 1.1e-1, 0.59),
              new Row(52, 0.41, 0.07, 1.5e-2, 0.58),
              new Row(100, 0.42, 0.04, 2.3e-3, 0.58)),
          List.of(
              new Row(3, 0.41, 0.60, 8.4e-2, 0.90),
              new Row(15, 0.41, 0.27, 4.2e-2, 0.79),
              new Row(39, 0.40, 0.16, 1.1e-2, 0.58),
              new Row(67, 0.40, 0.11, 1.4e-3, 0.72)),
          List.of(
              new Row(9, 0.41, 0.54, 4.3e-3, 0.85),
              new Row(20, 0.41, 0.41, 5.3e-4, 0.81),
              new Row(35, 0.41, 0.29, 7.8e-5, 0.68),
              new Row(66, 0.40, 0.33, 3.1e-5, 0.61)),
          List.of(
              new Row(3, 0.48, 0.54, 1.8e-2, 0.88),
              new Row(4, 0.45, 0.41, 7.6e-3, 0.87),
              new Row(17, 0.42, 0.23, 2.8e-3, 0.64),
              new Row(35, 0.40, 0.03, 1.1e-3, 0.78)));

  private Published() {}

  static Row row(Truth distribution, int size) {
    return TABLES.get(DISTRIBUTIONS.indexOf(distribution)).get(SIZES.indexOf(size));
  }
}
