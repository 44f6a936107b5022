package io.surd.topology.internal.core.group;

import io.surd.estimator.internal.density.Sorted;
import io.surd.topology.internal.core.drift.Shares;
import java.util.Arrays;

/** A key's values beside those that it is compared with, in one window or in several. */
public record Contrast(Counts own, Counts others) {
  Contrast plus(Contrast more) {
    return new Contrast(own.plus(more.own), others.plus(more.others));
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
   * By what factor the values beyond a cut differ from the others' of the same rank: at least 1.
   *
   * @param up the side of the cut
   */
  double ratio(int cut, boolean up, double[] sorted, double[] othersSorted) {
    double middle = up ? 1 - own.share(cut) / 2 : (1 - own.share(cut)) / 2;
    double now = Sorted.quantile(sorted, middle);
    double due = Sorted.quantile(othersSorted, middle);
    double base = now * due > 0 ? Math.min(Math.abs(now), Math.abs(due)) : 0;
    // Values of both signs have no level to be a multiple of, only a width.
    boolean signed = Math.min(due, othersSorted[0]) < 0 && Math.max(now, last(othersSorted)) > 0;
    double width =
        signed ? Sorted.quantile(othersSorted, 0.75) - Sorted.quantile(othersSorted, 0.25) : 0;
    double byValue =
        1 + Math.max(0, up ? now - due : due - now) / Math.max(Double.MIN_NORMAL, base + width);
    return isBinary(sorted) && isBinary(othersSorted) ? ofRates(cut, up) : byValue;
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

  private static double last(double[] sorted) {
    return sorted[sorted.length - 1];
  }
}
