package io.surd.estimator.internal.search;

import io.surd.estimator.internal.newton.AxisSample;
import io.surd.estimator.parameters.Component;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Gathers candidates for one cluster of values, and averages the best. A warm search tries only
 * what won last time, and widens to a full one when that no longer describes the values.
 */
final class ClusterSearch {
  /** The last level of {@link #components}. */
  static final int MOST_EFFORT = 5;

  private static final int MOST_AVERAGED = 3;
  private static final int FEWEST_FOR_CLOSER = 8;
  private static final int FEWEST_FOR_FORMS = 24;
  private static final List<Recipe> NATURAL_SCALES = List.of(Recipe.IDENTITY, Recipe.LOG);

  /** A candidate with less than this share of the best one's weight is left out. */
  private static final double LEAST_WEIGHT = 0.28;

  /** Misfits, in standard deviations, at which a full search digs deeper and a warm one widens. */
  private static final double SUSPECT = 1.3;

  private static final double STALE = 3;

  /** A form with fewer parameters than this may have won by luck, so a series keeps racing it. */
  private static final double RIVALLED_BELOW = 12;

  private final Stretch values;
  private final List<Recipe> recipes;
  private final Memory memory;
  private final SeriesSearch series;

  /** The best candidate of each form other than a series. */
  private final Map<Form, Candidate> forms = new EnumMap<>(Form.class);

  private boolean full;
  private int steps;

  ClusterSearch(Stretch values, List<Recipe> recipes, Memory memory, boolean recheck) {
    this.values = values;
    this.recipes = recipes;
    this.memory = memory;
    series = new SeriesSearch(values, recipes);
    if (!memory.isEmpty()) {
      refit();
    }
    if (memory.isEmpty() || recheck || isStale()) {
      searchFully();
    }
  }

  boolean searchedFully() {
    return full;
  }

  int steps() {
    return steps + series.steps();
  }

  /**
   * Returns components with weights that add up to {@code mass}. Effort 0 is the best estimate;
   * each further level follows the sample more closely, for when that misses the coverage floor.
   */
  List<Component> components(int effort, double mass, int cluster) {
    double thrift = effort == 0 ? 1 : 0.5;
    if (effort > 0 && !full) {
      searchFully();
    }
    List<Candidate> candidates = effort < 2 ? candidates() : closer(effort);
    candidates.sort(Comparator.comparingDouble(candidate -> -candidate.score(thrift)));
    Candidate best = candidates.get(0);
    double temperature = 1 + 0.05 * best.freedom();
    List<Double> weights = new ArrayList<>(List.of(1.0));
    double total = 1;
    for (Candidate next : candidates.subList(1, Math.min(MOST_AVERAGED, candidates.size()))) {
      double weight = Math.exp((next.score(thrift) - best.score(thrift)) / temperature);
      if (weight >= LEAST_WEIGHT) {
        weights.add(weight);
        total += weight;
      }
    }
    List<Component> components = new ArrayList<>();
    Hint.Outcome outcome = new Hint.Outcome(cluster, best().freedom(), series.best().recipe());
    for (int i = 0; i < weights.size(); i++) {
      Candidate candidate = candidates.get(i);
      for (Piece piece : candidate.pieces()) {
        double share = mass * weights.get(i) / total;
        components.add(piece.toComponent(share, candidate.form(), outcome));
      }
    }
    return components;
  }

  private List<Candidate> closer(int effort) {
    Optional<Candidate> found = Optional.empty();
    if (values.size() >= FEWEST_FOR_CLOSER && (effort == 2 || (effort == 3 && !isAutomatic()))) {
      found = Optional.of(series.loosened(effort == 2 ? 6 : 100));
    } else if (values.size() >= FEWEST_FOR_CLOSER && effort == 3) {
      Recipe recipe = series.best().recipe();
      found =
          series
              .sample(recipe)
              .flatMap(sample -> new CutSearch(values, recipe, sample, 0.5).straightPieces());
    } else if (values.size() >= FEWEST_FOR_CLOSER && isAutomatic()) {
      found = Optional.of(Histogram.of(values, effort == 4 ? 0.7 : 3));
    }
    return found.isEmpty() ? candidates() : new ArrayList<>(List.of(found.get()));
  }

  private void refit() {
    series.refit(memory.pieces(Form.SERIES));
    if (memory.freedom() < RIVALLED_BELOW) {
      series.runHeat(memory.leader());
    }
    if (!triesForms()) {
      return;
    }
    for (Recipe recipe : NATURAL_SCALES) {
      List<Piece> earlier = memory.pieces(Form.PEAKS, recipe);
      Optional<AxisSample> sample = series.sample(recipe);
      if (!earlier.isEmpty() && sample.isPresent()) {
        PeakSearch peaks = new PeakSearch(recipe, sample.get());
        peaks.refit(earlier).ifPresent(this::enter);
        steps += peaks.steps();
      }
    }
    boolean joined = !memory.pieces(Form.JOINED).isEmpty();
    if (joined || !memory.pieces(Form.STEPS).isEmpty()) {
      searchCuts(joined);
    }
  }

  private boolean isStale() {
    Candidate best = best();
    double change = Math.abs(best.freedom() - memory.freedom());
    return (best.freedom() > 2 && change > 2.5 + 0.25 * memory.freedom())
        || best.misfit(values) > STALE;
  }

  private void searchFully() {
    full = true;
    series.runHeats();
    boolean suspect = best().misfit(values) > suspicion();
    if (triesForms() && (suspect || best().freedom() > 3.5)) {
      // A series that was cut short says little about how many parameters the shape needs.
      double budget = suspect ? Double.POSITIVE_INFINITY : best().cost() + 6;
      searchPeaks(budget);
      searchCuts(true);
    }
    if (best().form() == Form.SERIES || best().misfit(values) > 1.3) {
      series.runFinal();
      if (best().misfit(values) > suspicion()) {
        series.probe();
      }
    }
  }

  private void searchPeaks(double budget) {
    for (Recipe recipe : NATURAL_SCALES) {
      Optional<AxisSample> sample = series.sample(recipe);
      if (sample.isPresent()) {
        PeakSearch peaks = new PeakSearch(recipe, sample.get());
        peaks.search(budget).ifPresent(this::enter);
        steps += peaks.steps();
      }
    }
  }

  private void searchCuts(boolean join) {
    List<CutSearch> searches = new ArrayList<>();
    for (Recipe recipe : List.of(Recipe.IDENTITY, Recipe.LOG, Recipe.ASINH)) {
      if (recipe != Recipe.ASINH || series.sample(Recipe.IDENTITY).isEmpty()) {
        series.sample(recipe).ifPresent(on -> searches.add(new CutSearch(values, recipe, on, 1)));
      }
    }
    if (!searches.isEmpty()) {
      CutSearch cuts = Collections.max(searches, Comparator.comparingDouble(CutSearch::promise));
      if (cuts.promise() > best().score() - 8) {
        cuts.straightPieces().ifPresent(this::enter);
      }
      if (join && cuts.promise() > best().score() - 25) {
        cuts.joinedSeries(recipes, memory.pieces(Form.JOINED)).ifPresent(this::enter);
      }
      steps += cuts.steps();
    }
  }

  /** In a large sample real detail stands out, and a false lead costs more. */
  private double suspicion() {
    return values.size() < 1000 ? SUSPECT : SUSPECT + 1;
  }

  private boolean isAutomatic() {
    return recipes.size() > 1;
  }

  private boolean triesForms() {
    return isAutomatic() && values.size() >= FEWEST_FOR_FORMS;
  }

  private void enter(Candidate candidate) {
    forms.merge(candidate.form(), candidate, (a, b) -> a.score() >= b.score() ? a : b);
  }

  private List<Candidate> candidates() {
    List<Candidate> all = series.candidates();
    all.addAll(forms.values());
    return all;
  }

  private Candidate best() {
    return Collections.max(candidates(), Candidate.BY_SCORE);
  }
}
