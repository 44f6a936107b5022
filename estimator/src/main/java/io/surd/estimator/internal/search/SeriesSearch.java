package io.surd.estimator.internal.search;

import io.surd.estimator.internal.newton.MappedSample;
import io.surd.estimator.internal.newton.Points;
import io.surd.estimator.internal.newton.Prior;
import io.surd.estimator.internal.newton.SeriesFit;
import io.surd.estimator.internal.newton.Solution;
import io.surd.estimator.internal.series.Domain;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Fits single series to a slice of values, screening the scales so that few grow far. */
final class SeriesSearch {
  /** The evidence alone follows the sharpest feature, and leaves the rest a little rough. */
  private static final double STIFFNESS = 1.8;

  private static final int SCREENING_DEGREE = 12;

  /** A series with no more freedom than this has found nothing that a plain fit misses. */
  private static final double ALL_BUT_PLAIN = Prior.FREE_DEGREE + 0.6;

  private static final int GROWN_SCALES = 2;

  /** How far behind in log-likelihood a scale may be after screening, and still be grown. */
  private static final double MARGIN = 10;

  private static final double MARGIN_PER_VALUE = 0.02;

  /** Log-likelihood owed by a normal that is fitted as cut at the ends, which varies more. */
  private static final double CUT_NORMAL_PENALTY = 0.7;

  private static final int FEWEST_FOR_SLOPE = 3;
  private static final int FEWEST_FOR_SCALES = 8;
  private static final int FEWEST_FOR_SERIES = 15;

  /** A scale that squeezes the middle half into less of [-1, 1] than this is not tried. */
  private static final double NARROWEST_BULK = 0.02;

  /** The values on one scale, with the solver of their series and its best candidates so far. */
  final class ScaleFit {
    final ScaleFamily family;
    final MappedSample sample;
    final SeriesFit solver;
    final List<Candidate> plain = new ArrayList<>();
    Optional<Candidate> smooth = Optional.empty();
    double score = Double.NEGATIVE_INFINITY;

    /** The steps that searches for peaks have taken on this scale. */
    int peakSteps;

    ScaleFit(ScaleFamily family, Domain domain) {
      this.family = family;
      sample = MappedSample.of(domain, points);
      solver = new SeriesFit(sample);
      int degree = Math.min(Prior.FREE_DEGREE, values.size() / FEWEST_FOR_SLOPE);
      solver.plain(degree).forEach(solution -> plain.add(candidate(solution)));
      if (degree == Prior.FREE_DEGREE && values.endsOnValue(-1) && values.endsOnValue(1)) {
        Candidate cut = plain.remove(degree).withPenalty(CUT_NORMAL_PENALTY);
        plain.add(Collections.max(List.of(cut, candidate(uncut())), Candidate.BY_SCORE));
      }
    }

    /** Returns the normal on this scale that has the mean and variance of the values and ends. */
    Peak normal() {
      double size = sample.size() + 2;
      double mean = solver.moment(1) * sample.size() / size;
      double square = ((solver.moment(2) + 1) / 2 * sample.size() + 2) / size;
      return new Peak(1, mean, Math.sqrt((square - mean * mean) * size / (size - 1)));
    }

    private Solution uncut() {
      double[] series = normal().between(-1, 1, family, sample.domain()).multipliers();
      double each = series[0] + series[1] * solver.moment(1) + series[2] * solver.moment(2);
      return new Solution(
          series, sample.size() * each + sample.logJacobian(), Prior.FREE_DEGREE, Prior.NONE);
    }

    Candidate candidate(Solution solution) {
      Candidate candidate = Candidate.series(values, family, sample, solution);
      score = Math.max(score, candidate.score());
      return candidate;
    }

    void smooth(int mostDegree) {
      if (sample.size() >= FEWEST_FOR_SERIES) {
        Candidate found = candidate(solver.smooth(mostDegree, STIFFNESS));
        if (smooth.isEmpty() || found.score() > smooth.get().score()) {
          smooth = Optional.of(found);
        }
      }
    }
  }

  private final Slice values;
  private final Points points;
  private final List<ScaleFamily> families;
  private final Map<ScaleFamily, Optional<ScaleFit>> fits = new EnumMap<>(ScaleFamily.class);
  private final IdentityHashMap<Candidate, Double> misfits = new IdentityHashMap<>(2);

  SeriesSearch(Slice values, List<ScaleFamily> families) {
    this.values = values;
    this.families = families;
    points = Points.of(values.sorted(), values.from(), values.to());
  }

  /** Refits the earlier series, and beside them the plain fits that a simpler shape would need. */
  void refit(List<DraftComponent> earlier) {
    fitOn(ScaleFamily.IDENTITY);
    fitOn(ScaleFamily.LOG);
    for (DraftComponent piece : earlier) {
      Optional<ScaleFit> fit = fitOn(piece.family()).filter(open -> open.smooth.isEmpty());
      if (fit.isPresent()) {
        if (piece.prior().isSound()) {
          fit.get().solver.startFrom(piece.domain(), piece.multipliers(), piece.prior());
        }
        fit.get().smooth(SeriesFit.MAX_DEGREE);
      }
    }
  }

  /** Tries one scale at a low degree, unless it has a series already. */
  void screen(ScaleFamily family) {
    fitOn(family)
        .filter(fit -> fit.smooth.isEmpty())
        .ifPresent(fit -> fit.smooth(SCREENING_DEGREE));
  }

  /** Tries every scale at a low degree, unless a plain fit leaves nothing to explain. */
  void screenAll() {
    families.forEach(this::fitOn);
    List<ScaleFit> ranked = ranked();
    for (int i = 0; i < ranked.size(); i++) {
      screen(ranked.get(i).family);
      if (i == 0 && best().freedom() <= ALL_BUT_PLAIN && misfit(best()) < 1) {
        return;
      }
    }
  }

  /** Lets the best scales grow as far as they want to. */
  void growBest() {
    List<ScaleFit> ranked = ranked();
    double bestScore = ranked.get(0).score;
    for (int i = 0; i < Math.min(GROWN_SCALES, ranked.size()); i++) {
      ScaleFit fit = ranked.get(i);
      if (fit.solver.wasCutShort()
          && fit.score > bestScore - MARGIN - MARGIN_PER_VALUE * values.size()) {
        fit.smooth(SeriesFit.MAX_DEGREE);
      }
    }
  }

  /** Looks for fine detail, on the best scale and on the plainest. */
  void probe() {
    int degree = (int) Math.min(64, 5 * Math.cbrt(values.size()));
    ScaleFit best = ranked().get(0);
    ScaleFit plainest = fitOn(ScaleFamily.IDENTITY).orElse(best);
    for (ScaleFit fit : best == plainest ? List.of(best) : List.of(best, plainest)) {
      if (fit.smooth.map(found -> found.freedom() < degree / 3.0).orElse(true)) {
        fit.solver.loosen(degree);
        fit.smooth(SeriesFit.MAX_DEGREE);
      }
    }
  }

  /** Returns a fit on the best scale that follows the sample more closely than is justified. */
  Candidate loosened(double looseness) {
    ScaleFit best = ranked().get(0);
    int degree = best.smooth.map(found -> found.pieces().get(0).multipliers().length).orElse(0);
    best.solver.loosen(Math.max(SCREENING_DEGREE, degree));
    Solution solution = best.solver.smooth(SeriesFit.MAX_DEGREE, STIFFNESS / looseness);
    return Candidate.series(values, best.family, best.sample, solution);
  }

  List<Candidate> candidates() {
    List<Candidate> all = new ArrayList<>();
    for (ScaleFit fit : ranked()) {
      all.addAll(fit.plain);
      // A series that is no better than its own first terms adds cost and no news.
      fit.smooth.filter(series -> series.score() >= fit.score).ifPresent(all::add);
    }
    return all;
  }

  Candidate best() {
    return Collections.max(candidates(), Candidate.BY_SCORE);
  }

  double misfit(Candidate candidate) {
    return misfits.computeIfAbsent(candidate, unknown -> unknown.misfit(values));
  }

  int steps() {
    int steps = 0;
    for (ScaleFit fit : ranked()) {
      steps += fit.solver.steps() + fit.peakSteps;
    }
    return steps;
  }

  /** Returns the scales that are in use, the best first. There is always one. */
  private List<ScaleFit> ranked() {
    List<ScaleFit> open = new ArrayList<>();
    fits.values().forEach(fit -> fit.ifPresent(open::add));
    for (int i = 0; open.isEmpty() && i < families.size(); i++) {
      fitOn(families.get(i)).ifPresent(open::add);
    }
    if (open.isEmpty()) {
      open.add(new ScaleFit(ScaleFamily.IDENTITY, Domain.linear(values.lower(), values.upper())));
      fits.put(ScaleFamily.IDENTITY, Optional.of(open.get(0)));
    }
    open.sort(Comparator.comparingDouble(fit -> -fit.score));
    return open;
  }

  /** Returns the fit on a scale, if that scale can be used. It starts with the plain fits. */
  Optional<ScaleFit> fitOn(ScaleFamily family) {
    return fits.computeIfAbsent(family, this::start);
  }

  private Optional<ScaleFit> start(ScaleFamily family) {
    int fewest = family.penalty() > 0 ? FEWEST_FOR_SCALES : FEWEST_FOR_SLOPE;
    return families.contains(family) && values.size() >= fewest
        ? family.domain(values).filter(this::resolves).map(domain -> new ScaleFit(family, domain))
        : Optional.empty();
  }

  private boolean resolves(Domain domain) {
    int n = values.size();
    double bulk = domain.toZ(values.at(3 * n / 4)) - domain.toZ(values.at(n / 4));
    return bulk > NARROWEST_BULK || families.size() == 1;
  }
}
