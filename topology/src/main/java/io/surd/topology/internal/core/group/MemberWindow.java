package io.surd.topology.internal.core.group;

import io.surd.topology.internal.core.sketch.Sketch;
import io.surd.topology.internal.core.sketch.Sketcher;
import io.surd.topology.internal.core.window.ClosedWindow;
import java.util.Arrays;

/**
 * One member's part of its group's window.
 *
 * @param count exact number of measurements, of which {@code sorted} is a sample
 */
record MemberWindow(Member member, long count, double[] sorted) {

  /** Sorts the values in place. */
  static MemberWindow of(Member member, long count, double[] values) {
    Arrays.sort(values);
    return new MemberWindow(member, count, values);
  }

  ClosedWindow between(long start, long end) {
    return ClosedWindow.of(start, end, count, sorted);
  }

  Sketch sketch() {
    return Sketcher.of(between(0, 0), 0);
  }
}
