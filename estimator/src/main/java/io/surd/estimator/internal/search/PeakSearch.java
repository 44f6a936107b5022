package io.surd.estimator.internal.search;

import io.surd.estimator.internal.newton.MappedSample;
import io.surd.estimator.internal.newton.Prior;
import io.surd.estimator.internal.search.SeriesSearch.ScaleFit;
import io.surd.estimator.internal.series.Domain;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Finds how many peaks a sample has on one domain, by adding them one at a time. */
final class PeakSearch {
  private static final int MOST_PEAKS = 20;
  private static final double LEAST_FLAT_WEIGHT = 1e-9;

  /** A peak is tried only where it should gain this much log-likelihood, and at first roughly. */
  private static final double LEAST_GAIN = 2.5;

  private static final double ROUGH_TOLERANCE = 0.3;
  private static final int ROUGH_STEPS = 12;

  /** Log-likelihood owed for peaks on a log scale, which mimic skewed modes of any kind. */
  private static final double LOG_PENALTY = 0.5;

  /** A weight, a mean and a width. */
  private static final int PEAK_PARAMETERS = 3;

  /** A flat component is tried if the density at both ends is this share of the average. */
  private static final double DENSE = 0.25;

  private static final int FEWEST_FOR_FLOOR = 50;

  /** An earlier component with a larger λ2 than this was the flat one, perhaps tilted. */
  private static final double FLATTEST = -0.25;

  /** Log-likelihood owed for the flat component, whose ends are those of the sample. */
  private static final double FLAT_PENALTY = 2;

  // What a sum that is only roughly fitted may yet gain: this log-likelihood, and this per value.
  private static final double ROUGH_SHORTFALL = 12;
  private static final double ROUGH_SHORTFALL_PER_VALUE = 0.01;

  /** The share of its penalty that a sum may yet lose by being simplified. */
  private static final double SPARE_PENALTY = 0.4;

  private final Slice values;
  private final ScaleFit on;
  private final MappedSample sample;

  PeakSearch(Slice values, ScaleFit on) {
    this.values = values;
    this.on = on;
    sample = on.sample.withEnds();
  }

  /** Returns the best sum of peaks that is found, unless it is far behind a rival. */
  Optional<Candidate> search(Candidate rival, double margin, boolean suspect) {
    // A series that was cut short says little about how many parameters the shape needs.
    double budget = suspect ? Double.POSITIVE_INFINITY : rival.penalty() + margin;
    List<Candidate> found = new ArrayList<>();
    if (values.size() >= FEWEST_FOR_FLOOR && isDenseAtBothEnds()) {
      Optional<Candidate> onFloor = grow(new Peaks(sample, List.of(), 1, false), budget, rival);
      if (onFloor
          .filter(sum -> hasFloor(sum) && sum.score() > rival.score() + margin)
          .isPresent()) {
        return onFloor;
      }
      onFloor.ifPresent(found::add);
    }
    Peaks one = new Peaks(sample, List.of(on.normal()), 0, false);
    Optional<Candidate> fromModes = modes(one).flatMap(start -> grow(start, budget, rival));
    fromModes.ifPresent(found::add);
    // A narrow peak inside a wide one looks like three modes, and is found better from one.
    if (fromModes.filter(sum -> sum.pieces().size() == 2).isEmpty()) {
      grow(one, budget, rival).ifPresent(found::add);
    }
    return found.stream().max(Candidate.BY_SCORE);
  }

  private static boolean hasFloor(Candidate sum) {
    return sum.pieces().get(0).multipliers().length == 1;
  }

  /**
   * Returns the modes that stand apart, or else two that overlap, if they are likelier than one.
   */
  private Optional<Peaks> modes(Peaks one) {
    PeakGuesses guesses = new PeakGuesses(sample);
    List<Peak> apart = guesses.apart(PEAK_PARAMETERS * Candidate.parameterPenalty(sample.size()));
    Peaks more = new Peaks(sample, apart.size() > 1 ? apart : guesses.halves(), 0, false);
    boolean sound =
        (apart.size() > 1 || more.logLikelihood() > one.logLikelihood())
            && more.solve(ROUGH_TOLERANCE, ROUGH_STEPS);
    return sound && more.logLikelihood() > one.logLikelihood() + LEAST_GAIN
        ? Optional.of(more)
        : Optional.empty();
  }

  /** Whether the outermost values lie close enough for a flat component to reach the ends. */
  private boolean isDenseAtBothEnds() {
    int n = values.size();
    int outer = (int) Math.sqrt(n);
    double widest = 2.0 * outer / n / DENSE;
    Domain domain = sample.domain();
    return domain.toZ(values.at(outer - 1)) + 1 < widest
        && 1 - domain.toZ(values.at(n - outer)) < widest;
  }

  /** Adds peaks for as long as they pay, with a penalty of at most {@code budget}. */
  private Optional<Candidate> grow(Peaks peaks, double budget, Candidate rival) {
    if (peaks.flat() > 0) {
      // Faint peaks on a floor may pay only if they share a width.
      peaks.chooseWidths(Candidate.parameterPenalty(sample.size()));
    }
    double bestScore = score(peaks);
    List<Peak> best = peaks.peaks();
    double bestFlat = peaks.flat();
    for (int misses = 0; misses < 2 && peaks.peaks().size() < MOST_PEAKS; ) {
      if (penalty(peaks, 1) > budget
          || peaks.addPeak() < LEAST_GAIN
          || !peaks.solve(ROUGH_TOLERANCE, ROUGH_STEPS)) {
        break;
      }
      misses++;
      if (score(peaks) > bestScore) {
        bestScore = score(peaks);
        best = peaks.peaks();
        bestFlat = peaks.flat();
        misses = 0;
      }
    }
    on.peakSteps += peaks.steps();
    boolean plain = best.size() < (bestFlat > 0 ? 1 : 2);
    if (plain) {
      return Optional.empty();
    }
    Peaks found = new Peaks(sample, best, bestFlat, false);
    if (isHopeless(found, 1 - SPARE_PENALTY, rival)) {
      return Optional.empty();
    }
    Peaks simplest = simplify(found);
    return isHopeless(simplest, 1, rival) ? Optional.empty() : finish(simplest);
  }

  private boolean isHopeless(Peaks peaks, double penaltyShare, Candidate rival) {
    return betweenEnds(peaks) - penaltyShare * penalty(peaks, 0) < rival.score() - shortfall();
  }

  private double shortfall() {
    return ROUGH_SHORTFALL + ROUGH_SHORTFALL_PER_VALUE * sample.size();
  }

  /** An early component may have stood in for several, and be of no use once they are there. */
  private Peaks simplify(Peaks full) {
    Peaks best = full;
    for (Peaks before = null; before != best; ) {
      before = best;
      if (best.flat() > 0 && best.peaks().size() > 1) {
        double factor = 1 / (1 - best.flat());
        best = better(best, best.peaks().stream().map(p -> p.times(factor)).toList(), 0, false);
      }
      if (best.peaks().size() > (best.flat() > 0 ? 1 : 2)) {
        best = better(best, Peak.withClosestMerged(best.peaks()), best.flat(), false);
      }
    }
    return best.peaks().size() > 1
        ? better(best, Peak.withPooledWidth(best.peaks()), best.flat(), true)
        : best;
  }

  private Peaks better(Peaks known, List<Peak> start, double flat, boolean equalWidths) {
    Peaks simpler = new Peaks(sample, start, flat, equalWidths);
    boolean sound =
        score(simpler) > score(known) - shortfall() && simpler.solve(ROUGH_TOLERANCE, ROUGH_STEPS);
    on.peakSteps += simpler.steps();
    return sound && score(simpler) > score(known) ? simpler : known;
  }

  /** Starts from earlier peaks: where they were, or moved with the ends, whichever is likelier. */
  Optional<Candidate> refit(List<DraftComponent> onAnyScale) {
    List<DraftComponent> earlier =
        onAnyScale.stream().filter(piece -> piece.family() == on.family).toList();
    if (earlier.isEmpty()) {
      return Optional.empty();
    }
    double total = 0;
    double lower = Double.POSITIVE_INFINITY;
    double upper = Double.NEGATIVE_INFINITY;
    for (DraftComponent piece : earlier) {
      total += piece.weight();
      lower = Math.min(lower, piece.domain().lower());
      upper = Math.max(upper, piece.domain().upper());
    }
    Peaks kept = start(earlier, total, sample.domain());
    Peaks moved = start(earlier, total, earlier.get(0).domain().between(lower, upper));
    return finish(kept.logLikelihood() >= moved.logLikelihood() ? kept : moved);
  }

  private Peaks start(List<DraftComponent> earlier, double total, Domain domain) {
    List<Peak> peaks = new ArrayList<>();
    double flat = 0;
    for (DraftComponent piece : earlier) {
      double[] multipliers = piece.multipliers();
      if (multipliers.length < 3 || multipliers[2] > FLATTEST) {
        flat += piece.weight() / total;
        continue;
      }
      double variance = -1 / (4 * multipliers[2]);
      double from = domain.toUnboundedZ(piece.domain().lower());
      double half = (domain.toUnboundedZ(piece.domain().upper()) - from) / 2;
      double mean = from + half * (1 + multipliers[1] * variance);
      peaks.add(new Peak(piece.weight() / total, mean, half * Math.sqrt(variance)));
    }
    return new Peaks(sample, peaks, flat, false);
  }

  private Optional<Candidate> finish(Peaks peaks) {
    int before = peaks.steps();
    peaks.chooseWidths(Candidate.parameterPenalty(sample.size()));
    boolean sound = peaks.solve(ROUGH_TOLERANCE / 10, 5 * ROUGH_STEPS);
    on.peakSteps += peaks.steps() - before;
    if (!sound) {
      return Optional.empty();
    }
    Domain domain = sample.domain();
    List<DraftComponent> pieces = new ArrayList<>();
    double inside = peaks.flat();
    if (inside > LEAST_FLAT_WEIGHT) {
      pieces.add(
          new DraftComponent(inside, on.family, domain, new double[] {-Math.log(2)}, Prior.NONE));
    }
    for (Peak peak : peaks.peaks()) {
      double reach = StandardNormal.REACH * peak.deviation();
      Domain own = domain.between(domain.toX(peak.mean() - reach), domain.toX(peak.mean() + reach));
      if (!(own.lower() < own.upper()) || !own.isUsable()) {
        return Optional.empty();
      }
      DraftComponent piece =
          peak.between(domain.toZ(own.lower()), domain.toZ(own.upper()), on.family, own);
      pieces.add(piece);
      inside += piece.weight();
    }
    double total = inside;
    pieces.replaceAll(piece -> piece.withWeight(piece.weight() / total));
    double logLikelihood =
        betweenEnds(peaks)
            - values.size() * Math.log(total)
            + Candidate.evidenceOfEnds(values, pieces);
    return Optional.of(
        new Candidate(Form.PEAKS, pieces, logLikelihood, peaks.freedom(), penalty(peaks, 0)));
  }

  /** Returns the log-likelihood in x of the values between the ends, under the uncut peaks. */
  private double betweenEnds(Peaks peaks) {
    return peaks.logLikelihood() - peaks.logLikelihoodOfEnds() + on.sample.logJacobian();
  }

  private double score(Peaks peaks) {
    return peaks.logLikelihood() - penalty(peaks, 0) - (peaks.flat() > 0 ? FLAT_PENALTY : 0);
  }

  /** Returns the penalty of these peaks and some more. */
  private double penalty(Peaks peaks, int more) {
    double each = Candidate.parameterPenalty(sample.size());
    return each * (peaks.freedom() + PEAK_PARAMETERS * more)
        + (on.family == ScaleFamily.LOG ? LOG_PENALTY : 0);
  }
}
