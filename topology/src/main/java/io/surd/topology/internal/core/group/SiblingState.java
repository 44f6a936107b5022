package io.surd.topology.internal.core.group;

import io.surd.topology.internal.core.alert.Incident;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.lang3.ArrayUtils;
import org.jspecify.annotations.Nullable;

/**
 * Where the comparison of one member with its siblings stands. It is compared once in each
 * <em>round</em>: a window, or several if most members have few values in one.
 *
 * @param carried its values since the last round
 * @param carriedWindows in how many windows it has had some
 * @param recent its last rounds, the latest last
 * @param missed how many rounds in a row it has had no value in
 * @param lastPause how many it missed before it last came back
 */
public record SiblingState(
    double[] carried,
    int carriedWindows,
    List<Contrast> recent,
    SiblingHabit habit,
    int missed,
    int lastPause,
    @Nullable Firing firing) {

  /**
   * An open alert.
   *
   * @param gap what raised it
   * @param ratio the greatest that its values have had
   */
  public record Firing(Incident incident, Gap gap, double ratio, String comparedWith) {}

  static final SiblingState NEW =
      new SiblingState(new double[0], 0, List.of(), SiblingHabit.NONE, 0, 0, null);

  /** A member that is busier than the rest keeps only its latest values. */
  SiblingState carrying(double[] more) {
    double[] all = ArrayUtils.addAll(carried, more);
    double[] kept =
        Arrays.copyOfRange(all, Math.max(0, all.length - Members.LARGEST_SAMPLE), all.length);
    return new SiblingState(kept, carriedWindows + 1, recent, habit, missed, lastPause, firing);
  }
}
