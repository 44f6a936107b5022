package io.surd.estimator.internal.search;

import io.surd.estimator.internal.newton.MappedSample;
import io.surd.estimator.internal.newton.Points;
import io.surd.estimator.internal.newton.SeriesFit;
import io.surd.estimator.internal.search.SeriesSearch.ScaleFit;
import io.surd.estimator.internal.series.Domain;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;

/** Describes a density with jumps or corners, which no short series can, piece by piece. */
final class CutSearch {
  /** Log-likelihood owed for each cut: for a mass, and for a place that was picked from many. */
  private static final double CUT_PENALTY = 7.3;

  /** Straight pieces on a scale that was itself fitted are seldom the truth. */
  private static final double FITTED_SCALE_PENALTY = 1.5;

  private static final int MOST_JUMPS = 4;

  private final Slice values;
  private final ScaleFit on;
  private final Segmentation segmentation;
  private int steps;

  /** With {@code penaltyShare} under 1, cuts are made that the data do not justify. */
  CutSearch(Slice values, ScaleFit on, double penaltyShare) {
    this.values = values;
    this.on = on;
    segmentation = new Segmentation(on.sample, penaltyShare * CUT_PENALTY);
  }

  int steps() {
    return steps;
  }

  /** Returns about the score that {@link #straightPieces} would have. */
  double estimatedScore() {
    return segmentation.score();
  }

  Optional<Candidate> straightPieces() {
    return assemble(Form.STEPS, segmentation.places(), this::straight);
  }

  /** Cuts only at the jumps, and gives each side a series, which starts from an earlier one. */
  Optional<Candidate> joinedSeries(List<ScaleFamily> families, List<DraftComponent> earlier) {
    List<Double> jumps = segmentation.jumps();
    if (jumps.size() - 2 > MOST_JUMPS) {
      return Optional.empty();
    }
    return assemble(Form.JOINED, jumps, (side, unused) -> series(side, families, earlier));
  }

  private Candidate straight(Slice side, Domain domain) {
    MappedSample own = MappedSample.of(domain, Points.of(side.sorted(), side.from(), side.to()));
    SeriesFit fit = new SeriesFit(own);
    List<Candidate> both = new ArrayList<>();
    fit.plain(1).forEach(solution -> both.add(Candidate.series(side, on.family, own, solution)));
    steps += fit.steps();
    return Collections.max(both, Candidate.BY_SCORE);
  }

  private Candidate series(Slice side, List<ScaleFamily> families, List<DraftComponent> earlier) {
    double median = side.at(side.size() / 2);
    List<DraftComponent> here =
        earlier.stream()
            .filter(piece -> piece.domain().lower() <= median && median < piece.domain().upper())
            .toList();
    SeriesSearch search = new SeriesSearch(side, families);
    if (here.isEmpty()) {
      search.screenAll();
      search.growBest();
    } else {
      search.refit(here);
    }
    steps += search.steps();
    return search.best();
  }

  private Optional<Candidate> assemble(
      Form form, List<Double> places, BiFunction<Slice, Domain, Candidate> fit) {
    int cuts = places.size() - 2;
    if (cuts < 1) {
      return Optional.empty();
    }
    List<DraftComponent> pieces = new ArrayList<>();
    double logLikelihood = 0;
    double freedom = 2 * cuts;
    // Straight pieces share one scale, so it is paid for here and not by each.
    double shared = form == Form.STEPS ? on.family.penalty() : 0;
    double penalty = CUT_PENALTY * cuts + FITTED_SCALE_PENALTY * shared;
    for (int k = 0; k <= cuts; k++) {
      Slice side = values.part(places.get(k), places.get(k + 1));
      Domain domain = on.sample.domain().between(side.lower(), side.upper());
      if (side.size() < 1 || !domain.isUsable()) {
        return Optional.empty();
      }
      Candidate part = fit.apply(side, domain);
      double weight = (double) side.size() / values.size();
      pieces.add(part.pieces().get(0).withWeight(weight));
      logLikelihood += part.logLikelihood() + side.size() * Math.log(weight);
      freedom += part.freedom();
      penalty += part.penalty() - shared;
    }
    return Optional.of(new Candidate(form, pieces, logLikelihood, freedom, penalty));
  }
}
