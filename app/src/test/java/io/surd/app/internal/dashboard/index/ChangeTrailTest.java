package io.surd.app.internal.dashboard.index;

import static org.assertj.core.api.Assertions.assertThat;

import io.surd.app.internal.dashboard.index.Deviation.Figure;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.LongRange;

class ChangeTrailTest {
  private static final Deviation SMALL = new Deviation(Figure.MEDIAN, 1, 1, true, 0);

  @Property(tries = 200, seed = "3")
  void aChangeComesBackAsItWent(
      @ForAll @LongRange(min = -8_000_000_000_000L, max = 8_000_000_000_000L) long end,
      @ForAll Figure figure,
      @ForAll float normal,
      @ForAll float now,
      @ForAll boolean relative,
      @ForAll boolean drifted) {
    Deviation deviation = new Deviation(figure, normal, now, relative, 2.5);
    ChangeTrail trail = new ChangeTrail(false);
    trail.add(end, deviation, drifted, 4);

    assertThat(trail.within(TimeSpan.ALWAYS, 10, true))
        .containsExactly(TimedChange.of(end - 10, end, deviation, drifted));
  }

  @Property(tries = 100, seed = "4")
  void mergingKeepsTheOneDriftOfARunOfAnyLength(
      @ForAll @IntRange(min = 1, max = 3000) int windows,
      @ForAll @IntRange(min = 0, max = 3000) int place,
      @ForAll @IntRange(min = 4, max = 50) int mostKept) {
    int drifted = place % windows;
    ChangeTrail trail = new ChangeTrail(true);
    for (int window = 0; window < windows; window++) {
      trail.add(window + 1, SMALL, window == drifted, mostKept);
    }

    assertThat(trail.within(TimeSpan.ALWAYS, 1, true))
        .hasSizeBetween(Math.min(windows, mostKept / 2), mostKept);
    assertThat(trail.within(TimeSpan.ALWAYS, 1, false))
        .map(TimedChange::start)
        .containsExactly((long) drifted);
  }
}
