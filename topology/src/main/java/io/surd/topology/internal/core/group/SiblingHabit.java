package io.surd.topology.internal.core.group;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * How a member usually differs from its siblings. A new one is expected not to.
 *
 * @param rounds how many it has been learnt from
 * @param effects the mean effect at each cut
 * @param scatter the variance of those effects, beyond that of sampling
 * @param acceptedRatio that of the last difference that was accepted
 * @param episodes its last alerts, the latest last
 */
public record SiblingHabit(
    int rounds, double[] effects, double[] scatter, double acceptedRatio, List<Episode> episodes) {

  /** An alert that has ended, by a recovery or by being accepted. */
  public record Episode(boolean up, double ratio, int rounds, long end) {}

  static final SiblingHabit NONE =
      new SiblingHabit(0, new double[Cuts.COUNT], new double[Cuts.COUNT], 1, List.of());

  /** In rounds. A bad canary is found long before it has become usual. */
  private static final int MEMORY_OF_EFFECTS = 60;

  private static final int MEMORY_OF_SCATTER = 480;

  /** What the whole group has shown counts as this many of a member's own rounds. */
  private static final int WEIGHT_OF_GROUP = 60;

  /** In the group, the assumption that there is no scatter counts as this many. */
  private static final int WEIGHT_OF_NONE = 10;

  /** One round adds at most this many times the variance, so that a step is not taken for it. */
  private static final double LARGEST_SQUARE = 12;

  private static final int EPISODES_OF_HABIT = 2;
  private static final int EPISODES_KEPT = 8;

  /** An episode may straddle a window at each end. */
  private static final int SPARE_ROUNDS = 2;

  /** Two nightly jobs lie within this time, also across a weekend. */
  private static final long EPISODE_LIFE = Duration.ofDays(5).toMillis();

  /** An episode is like earlier ones up to this many times their size and length. */
  private static final double ALIKE = 1.5;

  /** The scatter that is expected of a new member, at each cut. */
  static double[] scatterAmong(List<SiblingHabit> habits) {
    double weight = WEIGHT_OF_NONE + habits.stream().mapToDouble(SiblingHabit::rounds).sum();
    double[] mean = new double[Cuts.COUNT];
    for (SiblingHabit habit : habits) {
      Arrays.setAll(mean, cut -> mean[cut] + habit.scatter[cut] * habit.rounds / weight);
    }
    return mean;
  }

  /** The habit by which the member is judged: its group's scatter, until it knows its own. */
  SiblingHabit within(double[] ofGroup) {
    double own = (double) rounds / (rounds + WEIGHT_OF_GROUP);
    double[] mixed = new double[scatter.length];
    Arrays.setAll(mixed, cut -> own * scatter[cut] + (1 - own) * ofGroup[cut]);
    return new SiblingHabit(rounds, effects, mixed, acceptedRatio, episodes);
  }

  /** Scatter is read from the difference of two rounds, which a lasting offset leaves alone. */
  SiblingHabit learn(Contrast round, Contrast later) {
    int more = Math.min(rounds + 1, MEMORY_OF_SCATTER);
    double sampling = (round.variance() + later.variance()) / 2;
    double[] nextEffects = effects.clone();
    double[] nextScatter = scatter.clone();
    for (int cut = 0; cut < effects.length; cut++) {
      nextEffects[cut] += (round.effect(cut) - effects[cut]) / MEMORY_OF_EFFECTS;
      double step = later.effect(cut) - round.effect(cut);
      double most = LARGEST_SQUARE * (sampling + Math.max(0, scatter[cut]));
      nextScatter[cut] += (Math.min(step * step / 2, most) - sampling - scatter[cut]) / more;
    }
    return new SiblingHabit(more, nextEffects, nextScatter, acceptedRatio, episodes);
  }

  SiblingHabit accept(Contrast lasting, double ratio) {
    double[] accepted = IntStream.range(0, Cuts.COUNT).mapToDouble(lasting::effect).toArray();
    return new SiblingHabit(rounds, accepted, scatter, ratio, episodes);
  }

  SiblingHabit with(Episode episode) {
    List<Episode> all = Stream.concat(episodes.stream(), Stream.of(episode)).toList();
    List<Episode> kept = all.subList(Math.max(0, all.size() - EPISODES_KEPT), all.size());
    return new SiblingHabit(rounds, effects, scatter, acceptedRatio, kept);
  }

  /**
   * How far a contrast lies beyond the habit. The cuts move with the members' shares of the
   * traffic, so what is usual at one cut is allowed at all.
   */
  Gap gap(Contrast contrast, int cut, boolean up) {
    double excess = (up ? 1 : -1) * contrast.effect(cut) - allowed(up);
    double variance = contrast.variance() + Math.max(0, scatter[cut]);
    double deviance = Math.min(contrast.deviance(cut), excess * excess / variance);
    return new Gap(cut, up, excess, excess > 0 ? deviance : 0);
  }

  /** One for each cut and side. */
  Stream<Gap> gaps(Contrast contrast) {
    return IntStream.range(0, 2 * Cuts.COUNT).mapToObj(i -> gap(contrast, i / 2, i % 2 == 0));
  }

  /** What is new in a ratio, as long as the difference that was accepted lasts. */
  double beyondAccepted(double ratio, boolean up, double minEffect) {
    return allowed(up) > minEffect ? ratio / acceptedRatio : ratio;
  }

  /** Whether the member has had such an episode twice of late, and one for about as long. */
  boolean isUsedTo(Episode present) {
    List<Episode> alike =
        episodes.stream()
            .filter(past -> past.up() == present.up() && present.ratio() <= ALIKE * past.ratio())
            .filter(past -> present.end() - past.end() < EPISODE_LIFE)
            .toList();
    return alike.size() >= EPISODES_OF_HABIT
        && alike.stream()
            .anyMatch(past -> present.rounds() <= ALIKE * past.rounds() + SPARE_ROUNDS);
  }

  /** How far the member usually is from its siblings, as an effect. */
  double size() {
    return Math.max(allowed(true), allowed(false));
  }

  private double allowed(boolean up) {
    double most = 0;
    for (double effect : effects) {
      most = Math.max(most, up ? effect : -effect);
    }
    return most;
  }
}
