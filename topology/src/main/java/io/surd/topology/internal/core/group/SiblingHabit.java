package io.surd.topology.internal.core.group;

import java.time.Duration;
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
 * @param episodes the last two that it got over, the later last
 */
public record SiblingHabit(
    int rounds, double[] effects, double[] scatter, double acceptedRatio, List<Episode> episodes) {

  /** An alert from which the member recovered. */
  public record Episode(boolean up, double ratio, int rounds, long end) {}

  static final SiblingHabit NONE =
      new SiblingHabit(0, new double[Cuts.COUNT], new double[Cuts.COUNT], 1, List.of());

  /** In rounds. A bad canary is found long before it has become usual. */
  private static final int MEMORY_OF_EFFECTS = 60;

  private static final int MEMORY_OF_SCATTER = 480;

  /** The assumption that there is no scatter counts as this many rounds. */
  private static final int PRIOR_ROUNDS = 20;

  private static final int EPISODES_OF_HABIT = 2;

  /** Two nightly jobs lie within this time, also across a weekend. */
  private static final long EPISODE_LIFE = Duration.ofDays(5).toMillis();

  /** An episode is like earlier ones up to this many times their size and length. */
  private static final double ALIKE = 1.5;

  SiblingHabit learn(Contrast round) {
    int more = Math.min(rounds + 1, MEMORY_OF_SCATTER);
    double[] nextEffects = effects.clone();
    double[] nextScatter = scatter.clone();
    for (int cut = 0; cut < effects.length; cut++) {
      double residual = round.effect(cut) - effects[cut];
      nextEffects[cut] += residual / MEMORY_OF_EFFECTS;
      nextScatter[cut] +=
          (residual * residual - round.variance() - scatter[cut]) / (more + PRIOR_ROUNDS);
    }
    return new SiblingHabit(more, nextEffects, nextScatter, acceptedRatio, episodes);
  }

  SiblingHabit accept(Contrast lasting, double ratio) {
    double[] accepted = IntStream.range(0, Cuts.COUNT).mapToDouble(lasting::effect).toArray();
    return new SiblingHabit(rounds, accepted, scatter, ratio, episodes);
  }

  SiblingHabit with(Episode episode) {
    List<Episode> all = Stream.concat(episodes.stream(), Stream.of(episode)).toList();
    List<Episode> kept = all.subList(Math.max(0, all.size() - EPISODES_OF_HABIT), all.size());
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

  /** Whether the member has got over such an episode twice of late. */
  boolean isUsedTo(Episode present) {
    return episodes.size() == EPISODES_OF_HABIT
        && episodes.stream()
            .allMatch(
                past -> past.up() == present.up() && present.end() - past.end() < EPISODE_LIFE)
        && episodes.stream().anyMatch(past -> present.ratio() <= ALIKE * past.ratio())
        && episodes.stream().anyMatch(past -> present.rounds() <= ALIKE * past.rounds());
  }

  private double allowed(boolean up) {
    double most = 0;
    for (double effect : effects) {
      most = Math.max(most, up ? effect : -effect);
    }
    return most;
  }
}
