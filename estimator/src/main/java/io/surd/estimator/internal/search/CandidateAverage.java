package io.surd.estimator.internal.search;

import io.surd.estimator.parameters.Component;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiFunction;

/** Mixes the best candidates, each weighted by the exponential of its score. */
final class CandidateAverage {
  private static final int MOST_MEMBERS = 3;

  /** A candidate with less than this share of the best one's weight is left out. */
  private static final double LEAST_WEIGHT = 0.25;

  /** Scores of larger models are noisier, so their differences count for less. */
  private static final double NOISE_PER_PARAMETER = 0.16;

  private static final double LEAST_NOISE = 0.9;

  private CandidateAverage() {}

  /**
   * Returns components with weights that add up to {@code mass}.
   *
   * @param penaltyShare the share of each candidate's penalty that is charged
   */
  static List<Component> of(
      List<Candidate> candidates,
      double penaltyShare,
      double mass,
      BiFunction<Form, DraftComponent, double[]> hints) {
    List<Candidate> ranked = new ArrayList<>(candidates);
    ranked.sort(Comparator.comparingDouble(candidate -> -candidate.score(penaltyShare)));
    Candidate best = ranked.get(0);
    double temperature = LEAST_NOISE + NOISE_PER_PARAMETER * best.freedom();
    List<Double> weights = new ArrayList<>(List.of(1.0));
    double total = 1;
    for (Candidate next : ranked.subList(1, Math.min(MOST_MEMBERS, ranked.size()))) {
      double weight = Math.exp((next.score(penaltyShare) - best.score(penaltyShare)) / temperature);
      if (weight >= LEAST_WEIGHT) {
        weights.add(weight);
        total += weight;
      }
    }
    List<Component> components = new ArrayList<>();
    for (int i = 0; i < weights.size(); i++) {
      double share = mass * weights.get(i) / total;
      for (DraftComponent piece : ranked.get(i).pieces()) {
        components.add(piece.toComponent(share, hints.apply(ranked.get(i).form(), piece)));
      }
    }
    return components;
  }
}
