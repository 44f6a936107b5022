package io.surd.estimator.internal.search;

import io.surd.estimator.internal.newton.Prior;
import java.util.List;
import java.util.Optional;

/**
 * What a component remembers of how it was found.
 *
 * @param cluster which run of values, between wide gaps, it belongs to
 * @param freedom the effective number of parameters of the best candidate for that cluster
 */
record Hint(int cluster, Form form, Recipe recipe, double freedom, Prior prior) {
  private static final int LENGTH = 6;
  private static final List<Form> FORMS = List.of(Form.values());
  private static final List<Recipe> RECIPES = List.of(Recipe.values());

  double[] toNumbers() {
    return new double[] {
      cluster, FORMS.indexOf(form), RECIPES.indexOf(recipe), freedom, prior.level(), prior.slope()
    };
  }

  /** Numbers of another layout give no hint, and the fit then searches afresh. */
  static Optional<Hint> of(double[] numbers) {
    if (numbers.length != LENGTH
        || !(numbers[1] >= 0 && numbers[1] < FORMS.size())
        || !(numbers[2] >= 0 && numbers[2] < RECIPES.size())) {
      return Optional.empty();
    }
    Form form = FORMS.get((int) numbers[1]);
    Recipe recipe = RECIPES.get((int) numbers[2]);
    Prior prior = new Prior(numbers[4], numbers[5]);
    return Optional.of(new Hint((int) numbers[0], form, recipe, numbers[3], prior));
  }
}
