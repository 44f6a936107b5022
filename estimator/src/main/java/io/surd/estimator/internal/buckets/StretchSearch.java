package io.surd.estimator.internal.buckets;

import io.surd.estimator.internal.series.Chebyshev;
import io.surd.estimator.internal.series.Domain;
import io.surd.estimator.parameters.Scale;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Finds the scale on which one series describes a stretch best, and where that series ends. */
final class StretchSearch {
  /** About twice the highest degree. More cells would cost time, and show a series no more. */
  private static final int MOST_CELLS = 48;

  private static final int LEAST_DEGREE = 6;

  /** What a scale must gain over the one before it. Few buckets fit well on any. */
  private static final double COST_OF_SCALE = 1;

  /** What an edge must gain over a density that runs out in the empty room beside it. */
  private static final double COST_OF_CLIFF = 4;

  /** With fewer values than this in its outer cell, a stretch has run out already. */
  private static final double FULL_CELL = 3;

  /** The empty room is as wide as the outer cell, but reaches at most this many times as far. */
  private static final double WIDEST_RATIO = 3;

  /** An open cell, or one that reaches 0 on the log scale, is followed for this far in y. */
  private static final double OPEN_REACH = 4;

  /** The same on the identity scale, in spans of the other cells. */
  private static final double OPEN_SPANS = 2;

  private final List<Scale.Kind> kinds;
  private int steps;

  /** The scales come in the order of preference. */
  StretchSearch(List<Scale.Kind> kinds) {
    this.kinds = kinds;
  }

  int steps() {
    return steps;
  }

  /** Returns nothing for a stretch that is one open cell, or is too narrow for any scale. */
  Optional<StretchFit> fit(Stretch stretch, @Nullable KnownSum sum) {
    Cells cells = stretch.cells().joined(MOST_CELLS);
    double[] range = cells.finiteRange();
    if (!(range[0] < range[1])) {
      return Optional.empty();
    }
    double lower = Math.max(stretch.floor(), runOut(cells, 0, 1));
    double upper = Math.min(stretch.ceiling(), runOut(cells, cells.size(), cells.size() - 1));
    Cells soft = cells.widenedTo(lower, upper);
    StretchFit best = null;
    for (Scale.Kind kind : kinds) {
      best = challenge(best, stretch, soft, kind, sum, COST_OF_SCALE);
    }
    best = best == null ? challenge(null, stretch, soft, Scale.Kind.IDENTITY, sum, 0) : best;
    if (best != null && lower < cells.lower()) {
      Cells cliff = cells.widenedTo(cells.lower(), upper);
      best = challenge(best, stretch, cliff, best.domain().scale().kind(), sum, COST_OF_CLIFF);
    }
    if (best != null && upper > cells.upper()) {
      Cells cliff = cells.widenedTo(best.cells().lower(), cells.upper());
      best = challenge(best, stretch, cliff, best.domain().scale().kind(), sum, COST_OF_CLIFF);
    }
    return Optional.ofNullable(best);
  }

  /** Returns where the density has room to fall to nothing, beyond the outer of two edges. */
  private static double runOut(Cells cells, int outerEdge, int innerEdge) {
    double outer = cells.edge(outerEdge);
    double inner = cells.edge(innerEdge);
    if (Double.isInfinite(outer - inner)
        || cells.count(Math.min(outerEdge, innerEdge)) < FULL_CELL) {
      return outer;
    }
    double ratio = outer / inner;
    return ratio > 0
        ? outer * Math.max(1 / WIDEST_RATIO, Math.min(WIDEST_RATIO, ratio))
        : outer + (outer - inner);
  }

  /** Returns the fit of these cells on this scale if it gains its cost, and else the held one. */
  private @Nullable StretchFit challenge(
      @Nullable StretchFit held,
      Stretch stretch,
      Cells cells,
      Scale.Kind kind,
      @Nullable KnownSum sum,
      double cost) {
    Domain domain = domain(cells, kind);
    if (domain == null || !(domain.lower() < domain.upper()) || !domain.isUsable()) {
      return held;
    }
    int degree = Math.min(Roughness.MAX_DEGREE, LEAST_DEGREE + cells.size());
    CellLikelihood likelihood = new CellLikelihood(cells, domain, degree, sum);
    List<Double> rivalPace = held != null ? held.path().pace() : List.of();
    SmoothingPath.Smoothed found = SmoothingPath.follow(likelihood, cells, rivalPace);
    steps += found.steps();
    if (held != null && !(found.criterion() + cost < held.path().criterion())) {
      return held;
    }
    double[] multipliers = new double[degree + 1];
    System.arraycopy(found.multipliers(), 0, multipliers, 1, degree);
    multipliers[0] = -Chebyshev.logIntegralOfExp(multipliers);
    double[] means = new double[cells.size()];
    Arrays.setAll(means, likelihood::mean);
    return new StretchFit(stretch, cells, domain, multipliers, means, found);
  }

  private static @Nullable Domain domain(Cells cells, Scale.Kind kind) {
    double[] range = cells.finiteRange();
    if (kind == Scale.Kind.LOG && cells.lower() < 0 && cells.upper() > 0) {
      return null;
    }
    Scale scale =
        switch (kind) {
          case LOG -> new Scale(kind, 0, cells.upper() > 0 ? range[1] : range[0]);
          case ASINH -> cells.between(0, cells.size()).centredScale();
          default -> new Scale(Scale.Kind.IDENTITY, range[0], range[1] - range[0]);
        };
    return Domain.of(
        scale,
        end(scale, cells.lower(), cells.edge(1)),
        end(scale, cells.upper(), cells.edge(cells.size() - 1)));
  }

  /** Returns the outer edge if the scale reaches it, and otherwise a place on the way there. */
  private static double end(Scale scale, double outer, double inner) {
    double y = scale.apply(outer);
    double reach = scale.kind() == Scale.Kind.IDENTITY ? OPEN_SPANS : OPEN_REACH;
    return Double.isFinite(y) ? outer : scale.invert(scale.apply(inner) + Math.copySign(reach, y));
  }
}
