package io.surd.estimator.internal.search;

import io.surd.estimator.internal.newton.Prior;
import java.util.List;
import java.util.Optional;

/** What a component remembers of how it was found. */
record Hint(Outcome outcome, Form form, Recipe recipe, Prior prior) {
  /**
   * What is the same for all components of a cluster.
   *
   * @param cluster which run of values, between wide gaps, it is
   * @param freedom the effective number of parameters of its best candidate
   * @param leader the scale of its best single series, whether or not that was chosen
   */
  record Outcome(int cluster, double freedom, Recipe leader) {}

  private static final int LENGTH = 7;
  private static final List<Form> FORMS = List.of(Form.values());
  private static final List<Recipe> RECIPES = List.of(Recipe.values());

  double[] toNumbers() {
    return new double[] {
      outcome.cluster(),
      FORMS.indexOf(form),
      RECIPES.indexOf(recipe),
      outcome.freedom(),
      prior.level(),
      prior.slope(),
      RECIPES.indexOf(outcome.leader())
    };
  }

  /** Numbers of another layout give no hint, and the fit then searches afresh. */
  static Optional<Hint> of(double[] numbers) {
    if (numbers.length != LENGTH
        || !isIndex(numbers[1], FORMS)
        || !isIndex(numbers[2], RECIPES)
        || !isIndex(numbers[6], RECIPES)) {
      return Optional.empty();
    }
    Form form = FORMS.get((int) numbers[1]);
    Recipe recipe = RECIPES.get((int) numbers[2]);
    Prior prior = new Prior(numbers[4], numbers[5]);
    Outcome outcome = new Outcome((int) numbers[0], numbers[3], RECIPES.get((int) numbers[6]));
    return Optional.of(new Hint(outcome, form, recipe, prior));
  }

  private static boolean isIndex(double number, List<?> list) {
    return number >= 0 && number < list.size();
  }
}
