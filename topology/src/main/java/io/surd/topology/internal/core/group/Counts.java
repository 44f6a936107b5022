package io.surd.topology.internal.core.group;

import java.util.Arrays;
import java.util.stream.Stream;

/**
 * How a sample lies among the {@link Cuts}.
 *
 * @param above for each cut, how many of its values are at it or above
 */
public record Counts(int size, int[] above) {
  static final Counts NONE = new Counts(0, new int[Cuts.COUNT]);

  static Counts sum(Stream<Counts> all) {
    return all.reduce(NONE, Counts::plus);
  }

  Counts plus(Counts other) {
    return with(other, 1);
  }

  Counts minus(Counts other) {
    return with(other, -1);
  }

  double share(int cut) {
    return (double) above[cut] / size;
  }

  private Counts with(Counts other, int sign) {
    int[] sum = new int[above.length];
    Arrays.setAll(sum, cut -> above[cut] + sign * other.above[cut]);
    return new Counts(size + sign * other.size, sum);
  }
}
