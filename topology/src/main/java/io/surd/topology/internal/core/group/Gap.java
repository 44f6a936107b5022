package io.surd.topology.internal.core.group;

import io.surd.avro.Direction;
import io.surd.avro.Severity;
import io.surd.topology.internal.core.alert.Harm;
import io.surd.topology.internal.core.drift.PValues;
import io.surd.topology.internal.core.memory.Departure;
import java.util.Comparator;

/**
 * Where a key lies most clearly apart from those that it is compared with.
 *
 * @param cut which of the {@link Cuts}
 * @param up whether it has more values above that cut than they have
 * @param excess the effect, less what is habitual
 * @param deviance chi-squared with one degree of freedom, if there is no difference
 */
public record Gap(int cut, boolean up, double excess, double deviance) {
  /** A difference is worth a page from this ratio of values, as with a key's own past. */
  private static final double PAGE_RATIO = 1.25;

  Direction direction() {
    return up ? Direction.UP : Direction.DOWN;
  }

  double pValue() {
    return PValues.chiSquared(deviance, 1);
  }

  /** A harmful one before a harmless, and then the clearest. */
  static Comparator<Gap> byGravity(Harm harm) {
    return Comparator.comparing((Gap gap) -> !harm.spares(gap.direction()))
        .thenComparingDouble(Gap::deviance);
  }

  Severity severity(double ratio, Harm harm) {
    if (harm.spares(direction()) || ratio < PAGE_RATIO) {
      return Severity.INFO;
    }
    return ratio < Departure.OUTAGE_RATIO ? Severity.WARNING : Severity.CRITICAL;
  }
}
