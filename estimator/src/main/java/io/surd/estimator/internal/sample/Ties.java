package io.surd.estimator.internal.sample;

import io.surd.estimator.internal.density.Sorted;
import io.surd.estimator.parameters.Parameters;
import io.surd.estimator.parameters.PointMass;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * Separates a sample into point masses and a continuum. A value that is far commoner than its
 * neighbours becomes a point mass, and other ties are spread over their rounding cell.
 */
public final class Ties {
  private static final int MOST_POINT_MASSES = 256;
  private static final double HEAVY_RATIO = 1.5;
  private static final double NEARBY_CELLS = 4;

  /** In steps: reaches the next value of a grid in spite of rounding, and no further one. */
  private static final double ADJACENT = 1.5;

  /** In units of √N: a smaller tie cannot move the score, and a larger one cannot be smoothed. */
  private static final double NEGLIGIBLE = 0.15;

  private static final double GLARING = 0.5;

  private final int sampleSize;
  private final List<PointMass> points = new ArrayList<>();
  private double lower;
  private double upper;
  private double resolution;
  private double[] continuous;
  private double reach;
  private Optional<Parameters> discrete = Optional.empty();

  /** Values of one sign are taken to keep it, whatever the limits allow. */
  public Ties(double[] sorted, double lowerLimit, double upperLimit) {
    sampleSize = sorted.length;
    lower = sorted[0] >= 0 ? Math.max(0, lowerLimit) : lowerLimit;
    upper = sorted[sampleSize - 1] <= 0 ? Math.min(0, upperLimit) : upperLimit;
    continuous = sorted;
    reach = (sorted[sampleSize - 1] - sorted[0]) / 4;
    if (sampleSize == 1 || hasTies(sorted)) {
      Runs exact = Runs.of(sorted);
      Runs merged = exact.withoutNoise();
      boolean few = Discrete.suits(merged, sampleSize);
      merged = few ? merged : Clumps.merged(merged).orElse(merged);
      resolution = few ? Discrete.step(merged) : merged.step();
      // Without cells to take in the variants of a value, each must stand for itself.
      Runs runs = resolution > 0 ? merged : exact;
      if (few) {
        discrete = Optional.of(Discrete.fit(runs, resolution, sampleSize, lower, upper));
        continuous = new double[0];
      } else {
        separate(runs, resolution);
      }
    }
  }

  /** Returns what is left for a solver, if anything is. */
  public Optional<Continuum> continuum() {
    return continuous.length == 0
        ? Optional.empty()
        : Optional.of(new Continuum(continuous, lower, upper, reach));
  }

  /** Puts the point masses and a solver's parts together. */
  public Parameters combine(ContinuousParts parts) {
    double mass = (double) continuous.length / sampleSize;
    return discrete.orElseGet(() -> parts.withMass(mass).with(points, resolution, sampleSize));
  }

  private static boolean hasTies(double[] sorted) {
    for (int i = 1; i < sorted.length; i++) {
      if (sorted[i] == sorted[i - 1]) {
        return true;
      }
    }
    return false;
  }

  private void separate(Runs runs, double step) {
    int[] left = runs.counts().clone();
    for (int i : heavyRuns(runs, step)) {
      boolean end = i == 0 || i == runs.size() - 1;
      left[i] = end ? 0 : Math.min(left[i] - 1, (int) expectedInCell(runs, i, step));
      points.add(
          new PointMass(runs.values()[i], (double) (runs.counts()[i] - left[i]) / sampleSize));
    }
    // A point mass at an end is a cap or a floor, such as a time-out or a zero.
    double[] values = runs.values();
    int last = runs.size() - 1;
    if (left[0] == 0) {
      lower = values[0] + Math.min(step, values[1] - values[0]) / 2;
    }
    if (left[last] == 0) {
      upper = values[last] - Math.min(step, values[last] - values[last - 1]) / 2;
    }
    continuous = spread(runs, left, step);
    if (continuous.length > 0) {
      lower = continuous[0] >= 0 ? Math.max(0, lower) : lower;
      absorbIfHemmedIn();
    }
  }

  /** Values with no width and no room on either side can only be one more point mass. */
  private void absorbIfHemmedIn() {
    double first = continuous[0];
    double last = continuous[continuous.length - 1];
    if (last - first < Continuum.NARROWEST && lower >= first && upper <= last) {
      double mass = (double) continuous.length / sampleSize;
      for (PointMass point : points) {
        mass += point.value() == first ? point.mass() : 0;
      }
      points.removeIf(point -> point.value() == first);
      points.add(new PointMass(first, Math.min(1, mass)));
      points.sort(Comparator.comparingDouble(PointMass::value));
      continuous = new double[0];
    }
  }

  /** Returns the runs that become point masses, in order. */
  private List<Integer> heavyRuns(Runs runs, double step) {
    List<Integer> heavy = new ArrayList<>();
    int[] counts = runs.counts();
    double root = Math.sqrt(sampleSize);
    for (int i = 0; i < counts.length; i++) {
      boolean end = i == 0 || i == counts.length - 1;
      double value = runs.values()[i];
      if (end && (value <= lower || value >= upper) && (step > 0 || counts[i] > 1)) {
        heavy.add(i);
      } else if (counts[i] >= 3 && (end || counts[i] >= NEGLIGIBLE * root)) {
        double expected = expectedInCell(runs, i, step);
        if (counts[i] < GLARING * root) {
          // Where the neighbours repeat too, the values are merely sparse or held.
          int before = i > 0 ? counts[i - 1] : 0;
          int after = i + 1 < counts.length ? counts[i + 1] : 0;
          expected = Math.max(expected, Math.max(before, after) - 1);
        }
        if (counts[i] >= HEAVY_RATIO * expected + 4 * Math.sqrt(expected) + (step > 0 ? 5 : 3)) {
          heavy.add(i);
        }
      }
    }
    heavy.sort(Comparator.comparingInt(i -> -counts[i]));
    return heavy.stream().limit(MOST_POINT_MASSES).sorted().toList();
  }

  /** Returns the count that the fuller side would lead one to expect in a run's cell. */
  private static double expectedInCell(Runs runs, int i, double step) {
    double expected = 0;
    for (int direction = -1; direction <= 1; direction += 2) {
      double adjacent = runs.countBeside(i, direction, ADJACENT * step);
      double nearby = runs.countBeside(i, direction, (NEARBY_CELLS + 0.5) * step) / NEARBY_CELLS;
      expected = Math.max(expected, Math.max(adjacent, nearby));
    }
    return expected;
  }

  /** Spreads each tie along the slope that its neighbours show, so as to leave no staircase. */
  private double[] spread(Runs runs, int[] counts, double step) {
    double[] spread = new double[Arrays.stream(counts).sum()];
    double[] values = runs.values();
    int size = 0;
    for (int i = 0; i < counts.length; i++) {
      int before = i > 0 && values[i] - values[i - 1] < ADJACENT * step ? counts[i - 1] : 0;
      int after =
          i + 1 < counts.length && values[i + 1] - values[i] < ADJACENT * step ? counts[i + 1] : 0;
      double slope = counts[i] < 4 ? 0 : (after - before) / (4.0 * counts[i]);
      slope = Math.max(-1, Math.min(1, slope));
      if (counts[i] == 1) {
        spread[size++] = values[i];
        continue;
      }
      for (int k = 0; k < counts[i]; k++) {
        double level = 4 * (k + 0.5) / counts[i] - 2 + slope;
        double offset = level / (1 + Math.sqrt(Math.max(0, 1 + slope * level)));
        double room = offset < 0 ? values[i] - lower : upper - values[i];
        spread[size++] = values[i] + offset * Math.max(0, Math.min(step / 2, room));
      }
    }
    Sorted.ensure(spread);
    return spread;
  }
}
