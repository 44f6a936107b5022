package io.surd.app.internal.dashboard.report;

import io.surd.app.internal.dashboard.index.WindowHistory;
import io.surd.avro.Drift;
import io.surd.avro.Model;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Covers a run of any length by merging neighbouring windows. The least usual one stands for its
 * group, so a short drift does not vanish.
 */
final class MergedWindows implements WindowHistory {
  private static final long NO_TIME = Long.MIN_VALUE;

  private record WindowGroup(long position, double usualness, long start, long end, long windows) {
    WindowGroup followedBy(WindowGroup next) {
      WindowGroup shown = next.usualness < usualness ? next : this;
      return new WindowGroup(
          shown.position, shown.usualness, start, next.end, windows + next.windows);
    }
  }

  private List<WindowGroup> groups = new ArrayList<>(0);
  private long windowsPerGroup = 1;

  @Override
  public void add(long position, Model model, int mostKept) {
    Drift drift = model.getDrift();
    // A drifted window goes before one that is improbable but too small a change to matter.
    double usualness = drift == null ? 3 : drift.getPValue() + (drift.getDrifted() ? 0 : 1);
    long start = millis(model.getWindowStart());
    append(new WindowGroup(position, usualness, start, millis(model.getWindowEnd()), 1));
    shrink(mostKept);
  }

  @Override
  public void shrink(int mostKept) {
    while (groups.size() > mostKept) {
      List<WindowGroup> finer = groups;
      groups = new ArrayList<>();
      windowsPerGroup *= 2;
      finer.forEach(this::append);
    }
  }

  private void append(WindowGroup group) {
    int last = groups.size() - 1;
    if (last >= 0 && groups.get(last).windows() < windowsPerGroup) {
      groups.set(last, groups.get(last).followedBy(group));
    } else {
      groups.add(group);
    }
  }

  @Override
  public List<KeptWindow> keptWindows() {
    return groups.stream()
        .map(
            group -> new KeptWindow(group.position(), instant(group.start()), instant(group.end())))
        .toList();
  }

  @Override
  public long windowsPerKept() {
    return windowsPerGroup;
  }

  @Override
  public boolean coversWholeRun() {
    return true;
  }

  private static long millis(@Nullable Instant time) {
    return time == null ? NO_TIME : time.toEpochMilli();
  }

  private static @Nullable Instant instant(long millis) {
    return millis == NO_TIME ? null : Instant.ofEpochMilli(millis);
  }
}
