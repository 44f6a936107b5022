package io.surd.topology.internal.core.group;

import io.surd.estimator.internal.density.Sorted;
import io.surd.topology.internal.core.drift.Shares;
import java.util.Arrays;
import java.util.List;

/** A key's values beside those that it is compared with, in one window or in several. */
public record Contrast(Counts own, Counts others) {
  private static final double ERRORS_ALLOWED = 1.5;
  private static final double MOST_OF_MODE = 1.5;

  /** Farther out, the quantiles of a few hundred values are mostly chance. */
  private static final double OUTERMOST = 0.02;

  static Contrast sum(List<Contrast> rounds) {
    return new Contrast(
        Counts.sum(rounds.stream().map(Contrast::own)),
        Counts.sum(rounds.stream().map(Contrast::others)));
  }

  /** How many more of its values are above a cut, on the scale of effects. */
  double effect(int cut) {
    return Shares.distance(others.share(cut), own.share(cut));
  }

  /** That of an effect, by sampling alone. On this scale it is the same at every cut. */
  double variance() {
    return (1.0 / own.size() + 1.0 / others.size()) / 4;
  }

  /** The likelihood-ratio statistic, which holds for the few values beyond an outer cut too. */
  double deviance(int cut) {
    double both = own.plus(others).share(cut);
    return 2 * own.size() * Shares.divergence(own.share(cut), both)
        + 2 * others.size() * Shares.divergence(others.share(cut), both);
  }

  /**
   * By what factor the values differ from the others' of the same rank, on one side of a cut.
   *
   * <p>The counts tell a small factor well, as they may be of several rounds. They cannot tell a
   * large one, so the latest values are asked too, with an allowance for their sampling error.
   */
  double ratio(int cut, boolean up, double[] sorted, double[] othersSorted) {
    if (isBinary(sorted) && isBinary(othersSorted)) {
      return ofRates(cut, up);
    }
    double byCounts =
        factor(
            inner(othersSorted, 1 - own.share(cut)),
            inner(othersSorted, 1 - others.share(cut)),
            up,
            othersSorted);
    double beyond = (up ? own.share(cut) : 1 - own.share(cut)) / 2;
    double error = ERRORS_ALLOWED * Math.sqrt(beyond * (1 - beyond) / sorted.length);
    // The rank must stay among the values beyond the cut, or a rare mode would not be seen.
    double cautious = Math.min(beyond + error, MOST_OF_MODE * beyond);
    double byValues =
        factor(
            Sorted.quantile(othersSorted, up ? 1 - beyond : beyond),
            Sorted.quantile(sorted, up ? 1 - cautious : cautious),
            up,
            othersSorted);
    return Math.max(byCounts, byValues);
  }

  private static double inner(double[] sorted, double probability) {
    return Sorted.quantile(sorted, Math.max(OUTERMOST, Math.min(1 - OUTERMOST, probability)));
  }

  /** At least 1. Values of both signs have no level to be a multiple of, only a width. */
  private static double factor(double due, double now, boolean up, double[] usual) {
    double base = now * due > 0 ? Math.min(Math.abs(now), Math.abs(due)) : 0;
    boolean signed = usual[0] < 0 && Math.max(now, usual[usual.length - 1]) > 0;
    double width = signed ? Sorted.quantile(usual, 0.75) - Sorted.quantile(usual, 0.25) : 0;
    return 1 + Math.max(0, up ? now - due : due - now) / Math.max(Double.MIN_NORMAL, base + width);
  }

  /** The rarer of 0 and 1 is what a reader counts. */
  private double ofRates(int cut, boolean up) {
    boolean ones = others.share(cut) < 0.5;
    double now = ones ? own.share(cut) : 1 - own.share(cut);
    double due = ones ? others.share(cut) : 1 - others.share(cut);
    double least = 1.0 / (own.size() + others.size());
    double ratio = Math.max(now, least) / Math.max(due, least);
    return Math.max(1, ones == up ? ratio : 1 / ratio);
  }

  private static boolean isBinary(double[] sorted) {
    return Arrays.stream(sorted).allMatch(value -> value == 0 || value == 1);
  }
}
