package io.surd.estimator.internal.series;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The Chebyshev nodes z = cos(π (q + ½) / size), from 1 down to -1, with Fejér's quadrature
 * weights. On them a series' values, and all the moments of a function, are one fast cosine
 * transform each (Lee's algorithm). The transform of Commons Math is of another type, and allocates
 * on each call.
 */
public final class Grid {
  public static final int MIN_SIZE = 16;
  public static final int MAX_SIZE = 1 << 15;

  private static final AtomicReferenceArray<@Nullable Grid> BY_LEVEL =
      new AtomicReferenceArray<>(Integer.SIZE);

  /** For each length n, entry n / 2 + i is 1 / (2 cos(π (i + ½) / n)). */
  private final double[] secants;

  private final double[] nodes;
  private final double[] weights;

  private Grid(int size) {
    secants = new double[size];
    for (int half = 1; half < size; half *= 2) {
      for (int i = 0; i < half; i++) {
        secants[half + i] = 0.5 / Math.cos(Math.PI * (i + 0.5) / (2 * half));
      }
    }
    nodes = new double[size];
    weights = new double[size];
    for (int q = 0; q < size; q++) {
      nodes[q] = Math.cos(Math.PI * (q + 0.5) / size);
      double integralOfTq = q % 2 == 1 ? 0 : 2 / (1 - (double) q * q);
      weights[q] = integralOfTq * (q == 0 ? 1 : 2) / size;
    }
    synthesise(weights, new double[size], 0, size);
  }

  /** Returns the smallest grid with at least this many nodes, or the largest that there is. */
  public static Grid atLeast(int size) {
    int bounded = Math.min(MAX_SIZE, Math.max(MIN_SIZE, size));
    int level = Integer.SIZE - Integer.numberOfLeadingZeros(bounded - 1);
    Grid grid = BY_LEVEL.get(level);
    if (grid == null) {
      grid = new Grid(1 << level);
      BY_LEVEL.set(level, grid);
    }
    return grid;
  }

  public int size() {
    return nodes.length;
  }

  public double node(int q) {
    return nodes[q];
  }

  public double weight(int q) {
    return weights[q];
  }

  /** Writes the value at each node of the series' first {@code terms} terms. */
  public void values(double[] series, int terms, double[] values, double[] scratch) {
    System.arraycopy(series, 0, values, 0, terms);
    Arrays.fill(values, terms, size(), 0);
    synthesise(values, scratch, 0, size());
  }

  /** Returns the series that agrees with a function at every node. */
  public double[] series(DoubleUnaryOperator function) {
    double[] series = new double[size()];
    for (int q = 0; q < series.length; q++) {
      series[q] = 2 * function.applyAsDouble(nodes[q]) / series.length;
    }
    toMoments(series, new double[size()]);
    series[0] /= 2;
    return series;
  }

  /** Replaces a mass at each node by the moments: entry j becomes Σ mass Tj(node). */
  public void toMoments(double[] masses, double[] scratch) {
    analyse(masses, scratch, 0, size());
  }

  private void analyse(double[] data, double[] scratch, int from, int length) {
    if (length == 4) {
      analyseFour(data, from);
      return;
    }
    int half = length / 2;
    for (int i = 0; i < half; i++) {
      double left = data[from + i];
      double right = data[from + length - 1 - i];
      scratch[from + i] = left + right;
      scratch[from + half + i] = (left - right) * secants[half + i];
    }
    analyse(scratch, data, from, half);
    analyse(scratch, data, from + half, half);
    for (int i = 0; i < half - 1; i++) {
      data[from + 2 * i] = scratch[from + i];
      data[from + 2 * i + 1] = scratch[from + half + i] + scratch[from + half + i + 1];
    }
    data[from + length - 2] = scratch[from + half - 1];
    data[from + length - 1] = scratch[from + length - 1];
  }

  private void analyseFour(double[] data, int from) {
    double outerSum = data[from] + data[from + 3];
    double innerSum = data[from + 1] + data[from + 2];
    double outer = (data[from] - data[from + 3]) * secants[2];
    double inner = (data[from + 1] - data[from + 2]) * secants[3];
    double last = (outer - inner) * secants[1];
    data[from] = outerSum + innerSum;
    data[from + 1] = outer + inner + last;
    data[from + 2] = (outerSum - innerSum) * secants[1];
    data[from + 3] = last;
  }

  private void synthesise(double[] data, double[] scratch, int from, int length) {
    if (length == 4) {
      synthesiseFour(data, from);
      return;
    }
    int half = length / 2;
    scratch[from] = data[from];
    scratch[from + half] = data[from + 1];
    for (int i = 1; i < half; i++) {
      scratch[from + i] = data[from + 2 * i];
      scratch[from + half + i] = data[from + 2 * i - 1] + data[from + 2 * i + 1];
    }
    synthesise(scratch, data, from, half);
    synthesise(scratch, data, from + half, half);
    for (int i = 0; i < half; i++) {
      double even = scratch[from + i];
      double odd = scratch[from + half + i] * secants[half + i];
      data[from + i] = even + odd;
      data[from + length - 1 - i] = even - odd;
    }
  }

  private void synthesiseFour(double[] data, int from) {
    double even = data[from + 2] * secants[1];
    double odd = (data[from + 1] + data[from + 3]) * secants[1];
    double outer = (data[from + 1] + odd) * secants[2];
    double inner = (data[from + 1] - odd) * secants[3];
    double constant = data[from];
    data[from] = constant + even + outer;
    data[from + 1] = constant - even + inner;
    data[from + 2] = constant - even - inner;
    data[from + 3] = constant + even - outer;
  }
}
