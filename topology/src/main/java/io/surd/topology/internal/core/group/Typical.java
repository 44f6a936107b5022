package io.surd.topology.internal.core.group;

import io.surd.topology.internal.core.alert.Harm;
import io.surd.topology.internal.core.drift.Shares;
import io.surd.topology.internal.core.sketch.Pool;
import io.surd.topology.internal.core.sketch.Sketch;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Picks the members that the others are compared with: the half that lies nearest to the middle. So
 * a bad member is in nobody's yardstick, and its siblings stay quiet.
 */
final class Typical {
  /** One member has moved, and another has not, from this difference in effects beyond chance. */
  private static final double CLEAR_MOVE = 0.1;

  /** A member is a newcomer beside one that has been there this many times as long. */
  private static final double SENIOR = 1.5;

  private static final double BUSIER = 2;

  private final Map<MemberWindow, Counts> counts;
  private final Cuts cuts;
  private final long now;

  private Typical(Map<MemberWindow, Counts> counts, Cuts cuts, long now) {
    this.counts = counts;
    this.cuts = cuts;
    this.now = now;
  }

  /** {@code now} is the end of the round. */
  static List<MemberWindow> among(Map<MemberWindow, Counts> counts, Cuts cuts, long now) {
    return new Typical(counts, cuts, now).pick();
  }

  private List<MemberWindow> pick() {
    List<MemberWindow> voters = new ArrayList<>(counts.keySet());
    if (!voters.stream().allMatch(Typical::isFiring)) {
      voters.removeIf(Typical::isFiring);
    }
    if (voters.size() % 2 == 0) {
      // Two camps of one size have no middle.
      voters.sort(Comparator.comparingDouble(this::height));
      MemberWindow low = voters.get(voters.size() / 2 - 1);
      MemberWindow high = voters.get(voters.size() / 2);
      voters.remove(voters.size() / 2 - (isLikelierAtFault(low, high) ? 1 : 0));
    }
    double[] middle = new double[Cuts.COUNT];
    Arrays.setAll(middle, cut -> median(voters, cut));
    Map<MemberWindow, Double> distances = new HashMap<>();
    voters.forEach(
        voter -> distances.put(voter, distance(voter, cut -> middle[cut]) + habitOf(voter)));
    voters.sort(Comparator.comparingDouble(voter -> distances.getOrDefault(voter, 0.0)));
    return voters.subList(0, (voters.size() + 1) / 2);
  }

  /**
   * The one that has moved, else the newcomer, else the one with little traffic, else the worse.
   */
  private boolean isLikelierAtFault(MemberWindow low, MemberWindow high) {
    double moved = move(low) - move(high);
    double chance = 1 / Math.sqrt(Math.min(low.sorted().length, high.sorted().length));
    if (Math.abs(moved) > CLEAR_MOVE + chance) {
      return moved > 0;
    }
    double age = (now - low.member().since() + 1.0) / (now - high.member().since() + 1.0);
    if (age > SENIOR || age < 1 / SENIOR) {
      return age < 1;
    }
    double traffic = (double) low.count() / high.count();
    if (traffic > BUSIER || traffic < 1 / BUSIER) {
      return traffic < 1;
    }
    return low.member().rules().alerts().harm() == Harm.DOWN;
  }

  /** How far a member is from its own past; NaN if it has none. */
  private double move(MemberWindow part) {
    Sketch usual = part.member().usual;
    if (usual == null) {
      return Double.NaN;
    }
    Pool past = Pool.of(List.of(usual));
    return distance(part, cut -> 1 - past.shareBelow(cuts.values()[cut]));
  }

  private double distance(MemberWindow part, IntToDoubleFunction shares) {
    return IntStream.range(0, Cuts.COUNT)
        .mapToDouble(cut -> Math.abs(Shares.distance(shares.applyAsDouble(cut), share(part, cut))))
        .max()
        .orElse(0);
  }

  private double height(MemberWindow part) {
    return IntStream.range(0, Cuts.COUNT)
        .mapToDouble(cut -> Shares.distance(0, share(part, cut)))
        .sum();
  }

  private double median(List<MemberWindow> voters, int cut) {
    return voters.stream()
        .mapToDouble(voter -> share(voter, cut))
        .sorted()
        .toArray()[voters.size() / 2];
  }

  private double share(MemberWindow part, int cut) {
    return counts.getOrDefault(part, Counts.NONE).share(cut);
  }

  /** A region that is always slower is no yardstick, even when it happens to be near. */
  private static double habitOf(MemberWindow part) {
    SiblingState state = part.member().sibling;
    return state == null ? 0 : state.habit().size();
  }

  private static boolean isFiring(MemberWindow part) {
    return part.member().isFiring();
  }
}
