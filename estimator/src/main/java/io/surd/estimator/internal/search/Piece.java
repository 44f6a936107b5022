package io.surd.estimator.internal.search;

import io.surd.estimator.internal.newton.Prior;
import io.surd.estimator.internal.series.Axis;
import io.surd.estimator.internal.series.Chebyshev;
import io.surd.estimator.internal.series.CumulativeTable;
import io.surd.estimator.parameters.Component;
import org.jspecify.annotations.Nullable;

/** A component in the making. Few are chosen, so it is integrated only on demand. */
final class Piece {
  /** The error allowed in a cdf that only serves to look for misfit. */
  private static final double ROUGHLY = 1e-5;

  private final double weight;
  private final Recipe recipe;
  private final Axis axis;
  private final double[] multipliers;
  private final Prior prior;
  private @Nullable CumulativeTable table;

  Piece(double weight, Recipe recipe, Axis axis, double[] multipliers, Prior prior) {
    this.weight = weight;
    this.recipe = recipe;
    this.axis = axis;
    this.multipliers = multipliers;
    this.prior = prior;
  }

  double weight() {
    return weight;
  }

  Recipe recipe() {
    return recipe;
  }

  Axis axis() {
    return axis;
  }

  double[] multipliers() {
    return multipliers;
  }

  Prior prior() {
    return prior;
  }

  Piece withWeight(double newWeight) {
    return new Piece(newWeight, recipe, axis, multipliers, prior);
  }

  double cdf(double x) {
    return table().cdf(axis.toZ(x));
  }

  Component toComponent(double share, Form form, Hint.Outcome outcome) {
    double[] normalised = multipliers.clone();
    normalised[0] -= Chebyshev.logIntegralOfExp(multipliers);
    double[] hints = new Hint(outcome, form, recipe, prior).toNumbers();
    return new Component(
        Math.min(1, share * weight), axis.scale(), axis.lower(), axis.upper(), normalised, hints);
  }

  private CumulativeTable table() {
    if (table == null) {
      table = CumulativeTable.of(multipliers, ROUGHLY);
    }
    return table;
  }
}
