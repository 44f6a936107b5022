package io.surd.estimator.internal.search;

import io.surd.estimator.internal.newton.Prior;
import io.surd.estimator.internal.series.Axis;
import java.util.ArrayList;
import java.util.List;

/**
 * The last resort, for detail on more scales than a series can follow: the maximum-entropy density
 * that has some of the sample's quantiles, which is flat between them.
 */
final class Histogram {
  /** This many for each cluster, and mirrored, stay within the components that a model may have. */
  private static final int MOST_BINS = 60;

  private Histogram() {}

  /** Uses {@code fineness} times √N bins, narrower in rank towards the ends. */
  static Candidate of(Stretch values, double fineness) {
    int n = values.size();
    int bins = (int) Math.max(2, Math.min(MOST_BINS, fineness * Math.sqrt(n)));
    List<Piece> pieces = new ArrayList<>();
    double logLikelihood = 0;
    double lower = values.lower();
    long before = 0;
    for (int bin = 1; bin <= bins; bin++) {
      long rank = Math.round((n + 1) * (1 - Math.cos(Math.PI * bin / bins)) / 2);
      double upper = bin == bins ? values.upper() : values.at((int) rank - 1);
      if (bin == bins || (rank > before && rank <= n && upper > lower && upper < values.upper())) {
        double weight = (rank - before) / (n + 1.0);
        Axis axis = Axis.linear(lower, upper);
        pieces.add(new Piece(weight, Recipe.IDENTITY, axis, new double[1], Prior.NONE));
        logLikelihood += n * weight * (Math.log(weight) - Math.log(upper - lower));
        lower = upper;
        before = rank;
      }
    }
    return new Candidate(Form.STEPS, pieces, logLikelihood, pieces.size() - 1, 0);
  }
}
