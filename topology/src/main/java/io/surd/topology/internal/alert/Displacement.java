package io.surd.topology.internal.alert;

import io.surd.avro.ChangeKind;
import io.surd.topology.internal.drift.Shares;
import io.surd.topology.internal.sketch.Pool;

/**
 * How far a window's quantiles have moved through the baseline, on the scale of effects and with up
 * positive. Their pattern gives the kind of change.
 */
record Displacement(
    double lowerTail, double lowerQuartile, double median, double upperQuartile, double upperTail) {

  /** A median this far off has left most of the baseline behind, whatever else has happened. */
  private static final double FAR = 0.4;

  static Displacement of(Pool before, Sample after) {
    // One stray value must not decide, so the far quantile leaves at least two beyond it.
    double far = Math.min(0.1, Math.max(0.01, 2.5 / after.sorted().length));
    return new Displacement(
        larger(at(before, after, far), at(before, after, 0.1)),
        at(before, after, 0.25),
        at(before, after, 0.5),
        at(before, after, 0.75),
        larger(at(before, after, 1 - far), at(before, after, 0.9)));
  }

  /** Within a tie the displacement is the least that the data allow. */
  private static double at(Pool before, Sample after, double probability) {
    double value = after.quantile(probability);
    double share =
        Math.max(before.shareBelow(value), Math.min(before.shareAtMost(value), probability));
    return Shares.distance(probability, share);
  }

  ChangeKind kind() {
    double lower = larger(lowerTail, lowerQuartile);
    double upper = larger(upperTail, upperQuartile);
    double most = Math.max(Math.abs(median), Math.max(Math.abs(lower), Math.abs(upper)));
    boolean together = lowerQuartile * median >= 0 && upperQuartile * median >= 0;
    if (median != 0 && together && Math.abs(median) >= Math.min(FAR, most / 2)) {
      return ChangeKind.SHIFT;
    }
    double widening = upperQuartile - lowerQuartile;
    double reach = upperTail - lowerTail;
    boolean contrary =
        widening * reach < 0 && Math.min(Math.abs(widening), Math.abs(reach)) > most / 2;
    if (contrary || most == 0) {
      return ChangeKind.SHAPE;
    }
    if (Math.min(Math.abs(lower), Math.abs(upper)) >= 0.4 * most) {
      return lower * upper < 0 && Math.abs(reach) > most / 2 ? ChangeKind.SPREAD : ChangeKind.SHAPE;
    }
    if (Math.max(Math.abs(lowerTail), Math.abs(upperTail)) < most / 2) {
      return ChangeKind.SHAPE;
    }
    return Math.abs(upper) > Math.abs(lower) ? ChangeKind.UPPER_TAIL : ChangeKind.LOWER_TAIL;
  }

  private static double larger(double first, double second) {
    return Math.abs(first) >= Math.abs(second) ? first : second;
  }
}
