package io.surd.estimator.internal.search;

import io.surd.estimator.internal.density.Pareto;
import io.surd.estimator.internal.series.Domain;
import io.surd.estimator.parameters.Component;
import io.surd.estimator.parameters.Tail;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Puts a tail on one end of a cluster, since a polynomial cannot be extrapolated. The tail starts
 * as high as the cluster's density ends. Its mass is near 1 / (N + 1), the probability that a new
 * value passes the last of N, and its shape comes from the outermost values.
 *
 * @param direction 1 for the upper end, -1 for the lower
 */
record ClusterEnd(double[] sorted, int from, int to, int direction) {
  private static final double UNKNOWN_SHAPE = 0.4;

  /** A limit that is expected to hold fewer values than this is reached by a level density. */
  private static final double NEAR = 6;

  /** An exponential tail with a scale of this many times its length is all but level. */
  private static final double LEVEL_SCALE = 1e3;

  // The count that the body expects beyond its end is drawn towards 1 by these powers. A tail that
  // is too light raises more false alarms than a heavy one saves, so a low count is trusted less.
  private static final double TRUST_IN_FEW = 0.75;
  private static final double TRUST_IN_MANY = 0.9;
  private static final double LEAST_COUNT = 0.05;

  /** For the same reason, the odds that the density fades and is not cut count this many times. */
  private static final double FADING_CAUTION = 7;

  /** The scale is at most this many times that of the outermost values. */
  private static final double MOST_STRETCH = 2;

  /** A first guess at the shape counts as much as this many of the outermost values. */
  private static final double GUESS_WEIGHT = 20;

  /** The guess is this share of the shape of a power law that falls as the body does. */
  private static final double GUESS_SHARE = 0.7;

  // What is added to the shape, in standard errors; and the least shape, as a share of that.
  private static final double DOUBT = 0.85;
  private static final double LEAST_DOUBT = 0.8;

  // It takes many values to show that a tail is very heavy: the shape, and the scale over the
  // distance from the median, are at most these plus a little for each of the outermost values.
  private static final double MOST_SHAPE = 0.3;
  private static final double MOST_SHAPE_PER_VALUE = 0.02;
  private static final double MOST_SCALE = 0.5;
  private static final double MOST_SCALE_PER_VALUE = 0.05;

  private static final int CUT_SCALE_ROUNDS = 8;

  /**
   * Returns the tail, unless the cluster ends on the limit.
   *
   * @param share the probability of one value
   * @param body the cluster's components
   * @param spacing a distance to go by where the cluster has too few values to give one
   */
  Optional<Tail> tail(double limit, double share, List<Component> body, double spacing) {
    double start = fromEnd(0);
    double room = direction * (limit - start);
    if (!(room > 0)) {
      return Optional.empty();
    }
    double median = fromEnd((to - from) / 2);
    Optional<Extremes> extremes = Extremes.of(to - from, i -> direction * (fromEnd(i) - median));
    double scale = extremes.map(Extremes::scale).orElse(spacing);
    List<Edge> edges = edges(start, body);
    double density = 0;
    for (Edge edge : edges) {
      density += edge.density();
    }
    double level = density * room;
    if (room < scale && level < NEAR * share && level > share / NEAR / NEAR) {
      return Optional.of(
          new Tail(level, start, limit, Pareto.usableScale(LEVEL_SCALE * room), 0, false));
    }
    return Optional.of(
        extremes.isPresent() && density > 0 && density < Double.POSITIVE_INFINITY
            ? continuing(edges, density, extremes.get(), limit, share)
            : new Tail(share, start, limit, Pareto.usableScale(scale), UNKNOWN_SHAPE, false));
  }

  private Tail continuing(
      List<Edge> edges, double density, Extremes extremes, double limit, double share) {
    double room = Math.abs(limit - fromEnd(0));
    double longest =
        Math.min(
            MOST_STRETCH * extremes.scale(),
            extremes.reach() * (MOST_SCALE + MOST_SCALE_PER_VALUE * extremes.count()));
    double count = 0;
    double length = 0;
    for (Edge edge : edges) {
      count += edge.density() / density * countBeyond(density * edge.length() / share);
      length += edge.density() / density * Math.min(edge.length(), longest);
    }
    double mass =
        Math.max(LEAST_COUNT * share, Math.min(count * share, density * Math.min(room, longest)));
    double scale = Math.min(mass / density, MOST_STRETCH * longest);
    double shape = shape(extremes, Math.min(length, scale));
    return new Tail(
        Math.min(1, mass), fromEnd(0), limit, cutScale(scale, shape, room), shape, false);
  }

  /** Returns how many values to expect beyond the end, given how many the body would put there. */
  private static double countBeyond(double expected) {
    if (expected < 1) {
      return Math.pow(expected, TRUST_IN_FEW);
    }
    double odds = FADING_CAUTION * Edge.fadingOdds(expected);
    return odds > 0 ? (1 + odds * Math.pow(expected, TRUST_IN_MANY)) / (1 + odds) : 1;
  }

  private static double shape(Extremes extremes, double length) {
    double guess = GUESS_SHARE * Math.min(1, length / extremes.reach());
    double weight = extremes.count() + GUESS_WEIGHT;
    double shape = (extremes.count() * extremes.shape() + GUESS_WEIGHT * guess) / weight;
    // An estimate's own error makes the tail of a prediction heavier than the tail itself.
    double doubt = DOUBT * (1 + Math.max(0, shape)) / Math.sqrt(weight);
    return Math.min(
        MOST_SHAPE + MOST_SHAPE_PER_VALUE * extremes.count(),
        Math.max(LEAST_DOUBT * doubt, shape + doubt));
  }

  /** Returns the scale at which a tail that is cut short starts as high as an uncut one would. */
  private static double cutScale(double uncut, double shape, double room) {
    double scale = Pareto.usableScale(uncut);
    for (int round = 0; round < CUT_SCALE_ROUNDS && Double.isFinite(room); round++) {
      scale = Pareto.usableScale(uncut / -Math.expm1(-Pareto.hazard(shape, room / scale)));
    }
    return scale;
  }

  private List<Edge> edges(double place, List<Component> body) {
    List<Edge> edges = new ArrayList<>();
    for (Component part : body) {
      if ((direction < 0 ? part.lower() : part.upper()) == place) {
        edges.add(Edge.of(part.weight(), Domain.of(part), part.multipliers(), direction));
      }
    }
    return edges;
  }

  private double fromEnd(int rank) {
    return sorted[direction > 0 ? to - 1 - rank : from + rank];
  }
}
