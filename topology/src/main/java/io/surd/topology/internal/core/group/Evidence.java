package io.surd.topology.internal.core.group;

import io.surd.topology.internal.core.drift.DriftTest;
import io.surd.topology.internal.core.rules.KeyRules;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * Decides whether a member's last rounds set it apart from its siblings. Every run of rounds up to
 * the latest is tested, so a large difference shows at once, and a small one adds up.
 *
 * @param recent the latest last
 */
record Evidence(List<Contrast> recent, SiblingHabit habit, KeyRules rules) {
  private static final int ROUNDS = 8;
  private static final int MOST_ROUNDS = 64;

  /** A run's first and last rounds must each have this share of its excess, to be part of it. */
  private static final double LEAST_AT_ENDS = 1.0 / 3;

  /** A round is calm under this share of what raised the alert. */
  private static final double CALM_SHARE = 1.0 / 3;

  /** At the other cuts it may have this many standard errors more. */
  private static final double CALM_ERRORS = 2;

  /** A round is like the habit while no deviance passes this: three standard errors. */
  private static final double ORDINARY_DEVIANCE = 9;

  /**
   * A gap, and the run that shows it.
   *
   * @param sum of its rounds, but for the one that shows it most
   */
  record Run(Gap gap, int rounds, Contrast sum) {}

  static int roundsKept(KeyRules rules) {
    return Math.max(ROUNDS, Math.min(MOST_ROUNDS, rules.alerts().fireAfter()));
  }

  /** The gravest run that is convincing, if any is. */
  Optional<Run> convincing() {
    List<Run> runs = new ArrayList<>();
    int least = Math.min(MOST_ROUNDS, rules.alerts().fireAfter());
    for (int length = least; length <= recent.size(); length++) {
      List<Contrast> rounds = recent.subList(recent.size() - length, recent.size());
      habit
          .gaps(Contrast.sum(rounds))
          .filter(gap -> isConvincing(gap) && shows(rounds.get(0), gap) && shows(latest(), gap))
          .forEach(gap -> confirmed(gap, rounds).ifPresent(runs::add));
    }
    return runs.stream().max(Comparator.comparing(Run::gap, Gap.byGravity(rules.alerts().harm())));
  }

  /** Whether little is left, in the latest round, of what raised an alert. */
  boolean isCalmAfter(Gap told) {
    double little = CALM_SHARE * told.excess();
    double chance = CALM_ERRORS * Math.sqrt(latest().variance());
    return habit
        .gaps(latest())
        .filter(gap -> gap.up() == told.up())
        .allMatch(gap -> gap.excess() < little + (gap.cut() == told.cut() ? 0 : chance));
  }

  boolean isOrdinary() {
    return habit.gaps(latest()).allMatch(gap -> gap.deviance() < ORDINARY_DEVIANCE);
  }

  Contrast latest() {
    return recent.get(recent.size() - 1);
  }

  /**
   * A key's own past must flag two windows in a row, so chance gives it alerts at about the square
   * of the false-alarm rate. Each run and cut gets half of that here.
   */
  private boolean isConvincing(Gap gap) {
    DriftTest test = rules.baselines().test();
    return gap.excess() >= test.minEffect()
        && gap.pValue() < test.falseAlarmRate() * test.falseAlarmRate() / 2;
  }

  /** One round may be a freak, as when old and new pods share a window. The rest must agree. */
  private Optional<Run> confirmed(Gap gap, List<Contrast> rounds) {
    List<Contrast> rest = new ArrayList<>(rounds);
    rest.sort(
        Comparator.comparingDouble(round -> habit.gap(round, gap.cut(), gap.up()).deviance()));
    Contrast sum = Contrast.sum(rest.subList(0, Math.max(1, rest.size() - 1)));
    boolean agrees =
        habit.gap(sum, gap.cut(), gap.up()).pValue() < rules.baselines().test().falseAlarmRate();
    return agrees ? Optional.of(new Run(gap, rounds.size(), sum)) : Optional.empty();
  }

  private boolean shows(Contrast round, Gap gap) {
    return habit.gap(round, gap.cut(), gap.up()).excess() >= LEAST_AT_ENDS * gap.excess();
  }
}
