package io.surd.estimator;

/** The ranks of a sample under a density, and how uniform they are. */
record Ranking(Density density, double[] ranks, double score, double coverage) {
  static Ranking of(Density density, double[] sorted) {
    double[] ranks = Surd.ranks(density, sorted);
    double score = Surd.score(ranks);
    return new Ranking(density, ranks, score, Surd.coverage(score, ranks.length));
  }
}
