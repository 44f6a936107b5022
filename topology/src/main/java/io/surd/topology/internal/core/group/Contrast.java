package io.surd.topology.internal.core.group;

import io.surd.estimator.internal.density.Sorted;
import io.surd.topology.internal.core.drift.Shares;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** A key's values beside those that it is compared with, in one window or in several. */
public record Contrast(Counts own, Counts others) {
  /** Stands for the inner cuts together, which show a small shift sooner than any one does. */
  static final int INNER = Cuts.COUNT;

  /** How many cuts there are, with that one. */
  static final int CUTS = Cuts.COUNT + 1;

  private static final int INNER_PAIRS = (Cuts.COUNT - 2) * (Cuts.COUNT - 2);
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
    return cut == INNER
        ? inner().mapToDouble(this::effect).average().orElse(0)
        : Shares.distance(others.share(cut), own.share(cut));
  }

  /** That of an effect, by sampling alone. On this scale it is the same at every cut. */
  double variance() {
    return (1.0 / own.size() + 1.0 / others.size()) / 4;
  }

  /** The same for one cut. It is less for several together, as far as they are independent. */
  double variance(int cut) {
    if (cut != INNER) {
      return variance();
    }
    Counts both = own.plus(others);
    double correlations =
        inner().mapToDouble(i -> inner().mapToDouble(j -> both.correlation(i, j)).sum()).sum();
    return variance() * Math.max(1, correlations) / INNER_PAIRS;
  }

  /** The likelihood-ratio statistic, which holds for the few values beyond an outer cut too. */
  double deviance(int cut) {
    if (cut == INNER) {
      // As a sum of the cuts' own, it stays right where ties leave few values beyond them.
      double sum =
          inner()
              .mapToDouble(i -> Math.copySign(Math.sqrt(Math.max(0, deviance(i))), effect(i)))
              .sum();
      return sum * sum * variance() / (variance(INNER) * INNER_PAIRS);
    }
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
    if (cut == INNER) {
      double[] ratios =
          inner().mapToDouble(i -> ratio(i, up, sorted, othersSorted)).sorted().toArray();
      return ratios[ratios.length / 2];
    }
    if (isBinary(sorted) && isBinary(othersSorted)) {
      return ofRates(cut, up);
    }
    double byCounts =
        factor(
            steadyQuantile(othersSorted, 1 - own.share(cut)),
            steadyQuantile(othersSorted, 1 - others.share(cut)),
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

  private static IntStream inner() {
    return IntStream.range(1, Cuts.COUNT - 1);
  }

  private static double steadyQuantile(double[] sorted, double probability) {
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
