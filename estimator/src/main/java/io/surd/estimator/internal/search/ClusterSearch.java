package io.surd.estimator.internal.search;

import io.surd.estimator.internal.newton.Prior;
import io.surd.estimator.parameters.Component;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Function;

/**
 * Gathers candidates for one cluster of values, and averages the best. A warm search tries only
 * what won last time, and widens to a full one when that no longer describes the values.
 */
final class ClusterSearch {
  private static final int RECHECK_AFTER = 20;
  private static final int FEWEST_FOR_CLOSER = 8;
  private static final int FEWEST_FOR_FORMS = 24;
  private static final double HALF_PENALTY = 0.5;
  private static final List<ScaleFamily> NATURAL_SCALES =
      List.of(ScaleFamily.IDENTITY, ScaleFamily.LOG);

  /** Misfits, in standard deviations, at which a full search digs deeper and a warm one widens. */
  private static final double SUSPECT = 1.3;

  private static final double STALE = 3;

  // A warm search also widens when the parameters change by this number plus this share.
  private static final double STALE_CHANGE = 2.5;
  private static final double STALE_SHARE = 0.25;

  /** No other form is sought for a series that fits with fewer parameters than this. */
  private static final double SIMPLE = 3.5;

  // A fitted scale may only mimic peaks. Where there are values enough to tell, each of its numbers
  // counts as this many parameters.
  private static final double SCALE_PARAMETERS = 1.5;
  private static final int FEWEST_TO_DOUBT_SCALE = 50;

  /** A form with fewer parameters than this may have won by luck, so a series is fitted too. */
  private static final double COMPARED_BELOW = 12;

  /** How far behind the best score a form may seem and still be fitted. Joins gain the most. */
  private static final double MARGIN = 7;

  private static final double JOIN_MARGIN = 25;

  // Refinements: what the prior's precision is divided by, and the bins per √N.
  private static final double WEAK_PRIOR = 6;
  private static final double WEAKEST_PRIOR = 100;
  private static final double COARSE_BINS = 0.7;
  private static final double FINE_BINS = 3;

  private final Slice values;
  private final List<ScaleFamily> families;
  private final WarmStart previous;
  private final SeriesSearch series;

  /** The best candidate of each form other than a series. */
  private final Map<Form, Candidate> forms = new EnumMap<>(Form.class);

  private boolean full;
  private int cutSteps;

  ClusterSearch(Slice values, List<ScaleFamily> families, WarmStart previous, int age) {
    this.values = values;
    this.families = families;
    this.previous = previous;
    series = new SeriesSearch(values, families);
    if (!previous.isEmpty()) {
      refit();
    }
    if (previous.isEmpty() || isDue(age) || isStale()) {
      searchFully();
    }
  }

  boolean searchedFully() {
    return full;
  }

  double freedom() {
    return best().freedom();
  }

  int steps() {
    return series.steps() + cutSteps;
  }

  /** Returns components with weights that add up to {@code mass}. */
  List<Component> components(Refinement refinement, double mass, int cluster) {
    if (refinement != Refinement.NONE && !full) {
      searchFully();
    }
    List<Candidate> candidates = closer(refinement).map(List::of).orElseGet(this::candidates);
    double freedom = best().freedom();
    ScaleFamily bestFamily = series.best().family();
    return CandidateAverage.of(
        candidates,
        refinement == Refinement.NONE ? 1 : HALF_PENALTY,
        mass,
        (form, piece) -> WarmStart.hints(cluster, form, piece, freedom, bestFamily));
  }

  private Optional<Candidate> closer(Refinement refinement) {
    if (values.size() < FEWEST_FOR_CLOSER) {
      return Optional.empty();
    }
    return switch (refinement) {
      case NONE, LOWER_PENALTY -> Optional.empty();
      case WEAKER_PRIOR -> Optional.of(series.loosened(WEAK_PRIOR));
      case MORE_CUTS ->
          isAutomatic()
              ? series
                  .fitOn(series.best().family())
                  .flatMap(on -> new CutSearch(values, on, HALF_PENALTY).straightPieces())
              : Optional.of(series.loosened(WEAKEST_PRIOR));
      case COARSE_BINS -> bins(COARSE_BINS);
      case FINE_BINS -> bins(FINE_BINS);
    };
  }

  private Optional<Candidate> bins(double fineness) {
    return isAutomatic() ? Optional.of(QuantileBins.of(values, fineness)) : Optional.empty();
  }

  private void refit() {
    series.refit(previous.pieces(Form.SERIES));
    if (previous.freedom() < COMPARED_BELOW) {
      series.screen(previous.bestFamily());
    }
    if (!triesForms()) {
      return;
    }
    if (!previous.pieces(Form.PEAKS).isEmpty()) {
      searchPeaks(peaks -> peaks.refit(previous.pieces(Form.PEAKS)));
    }
    boolean joined = !previous.pieces(Form.JOINED).isEmpty();
    if (joined || !previous.pieces(Form.STEPS).isEmpty()) {
      searchCuts(joined);
    }
  }

  /**
   * Every scale and form is tried again now and then, so that none goes stale unseen; a plain fit
   * has less to gain. The values decide when, so that many keys do not all pay at once.
   */
  private boolean isDue(int age) {
    int wait = best().freedom() <= Prior.FREE_DEGREE ? 4 * RECHECK_AFTER : RECHECK_AFTER;
    long bits = Double.doubleToLongBits(values.lower() + Math.PI * values.upper());
    return age >= wait + new SplittableRandom(bits + age).nextInt(4 * wait);
  }

  /** Whether the shape has changed: it needs many more or fewer parameters, or is not matched. */
  private boolean isStale() {
    double freedom = best().freedom();
    double change = Math.abs(freedom - previous.freedom());
    boolean changed = change > STALE_CHANGE + STALE_SHARE * previous.freedom();
    return (freedom > Prior.FREE_DEGREE && changed) || series.misfit(best()) > STALE;
  }

  private void searchFully() {
    full = true;
    series.screenAll();
    boolean suspect = series.misfit(best()) > suspicion();
    if (triesForms() && (suspect || !isSimple(best()))) {
      searchPeaks(peaks -> peaks.search(best(), MARGIN, suspect));
      searchCuts(true);
    }
    if (best().form() == Form.SERIES || series.misfit(best()) > SUSPECT) {
      series.growBest();
      if (series.misfit(best()) > suspicion()) {
        series.probe();
      }
    }
  }

  private boolean isSimple(Candidate candidate) {
    double scale = values.size() < FEWEST_TO_DOUBT_SCALE ? 0 : candidate.family().fittedNumbers();
    return candidate.freedom() + SCALE_PARAMETERS * scale <= SIMPLE;
  }

  private void searchPeaks(Function<PeakSearch, Optional<Candidate>> search) {
    for (ScaleFamily family : NATURAL_SCALES) {
      series
          .fitOn(family)
          .map(on -> new PeakSearch(values, on))
          .flatMap(search)
          .ifPresent(this::add);
    }
  }

  private void searchCuts(boolean join) {
    List<CutSearch> searches = new ArrayList<>();
    for (ScaleFamily family : List.of(ScaleFamily.IDENTITY, ScaleFamily.LOG, ScaleFamily.ASINH)) {
      if (family != ScaleFamily.ASINH || series.fitOn(ScaleFamily.IDENTITY).isEmpty()) {
        series.fitOn(family).ifPresent(on -> searches.add(new CutSearch(values, on, 1)));
      }
    }
    if (!searches.isEmpty()) {
      CutSearch cuts =
          Collections.max(searches, Comparator.comparingDouble(CutSearch::estimatedScore));
      if (cuts.estimatedScore() > best().score() - MARGIN) {
        cuts.straightPieces().ifPresent(this::add);
      }
      if (join && cuts.estimatedScore() > best().score() - JOIN_MARGIN) {
        cuts.joinedSeries(families, previous.pieces(Form.JOINED)).ifPresent(this::add);
      }
      cutSteps += cuts.steps();
    }
  }

  /** In a large sample real detail stands out, and a false lead costs more. */
  private double suspicion() {
    return values.size() < 1000 ? SUSPECT : SUSPECT + 1;
  }

  private boolean isAutomatic() {
    return families.size() > 1;
  }

  private boolean triesForms() {
    return isAutomatic() && values.size() >= FEWEST_FOR_FORMS;
  }

  private void add(Candidate candidate) {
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
