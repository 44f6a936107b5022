package io.surd.app.internal.dashboard.report;

import io.surd.app.internal.dashboard.chart.ThinHistory;
import io.surd.avro.Status;
import io.surd.avro.ThinWindow;
import io.surd.topology.internal.core.event.Output;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** All thin windows of a run. Each key's are a chain in the spool, so memory holds only its end. */
final class SpooledThinWindows {
  private record ChainEnd(long position, long windows) {
    static final ChainEnd NONE = new ChainEnd(SpoolFile.NO_LINK, 0);
  }

  private final Map<String, ChainEnd> chains = new HashMap<>();
  private final SpoolFile spool;
  private final int mostKeys;

  SpooledThinWindows(SpoolFile spool, int mostKeys) {
    this.spool = spool;
    this.mostKeys = mostKeys;
  }

  void add(String key, Status status) {
    int added = status.getThinWindows().size();
    if (added > 0 && (chains.size() < mostKeys || chains.containsKey(key))) {
      ChainEnd end = chains.getOrDefault(key, ChainEnd.NONE);
      chains.put(key, new ChainEnd(spool.append(status, end.position()), end.windows() + added));
    }
  }

  /** The key's whole run, with neighbours merged until there are at most {@code most}. */
  ThinHistory of(String key, int most) {
    ChainEnd end = chains.getOrDefault(key, ChainEnd.NONE);
    long perKept = Math.max(1, (end.windows() + most - 1) / most);
    List<ThinWindow> kept = new ArrayList<>();
    ThinWindow latest = null;
    long inGroup = 0;
    for (long at = end.position(); at != SpoolFile.NO_LINK; at = spool.linkAt(at)) {
      Status status = spool.load(Output.STATUS, Status.class, List.of(at)).at(at).orElseThrow();
      List<ThinWindow> windows = status.getThinWindows();
      for (int i = windows.size() - 1; i >= 0; i--) {
        ThinWindow window = windows.get(i);
        latest = latest == null ? window : latest;
        kept.add(inGroup == 0 ? window : merged(window, kept.remove(kept.size() - 1)));
        inGroup = (inGroup + 1) % perKept;
      }
    }
    Collections.reverse(kept);
    return new ThinHistory(kept, perKept, latest);
  }

  /** The extremes stay, so a short spike does not vanish. The medians are averaged. */
  private static ThinWindow merged(ThinWindow earlier, ThinWindow later) {
    long count = earlier.getCount() + later.getCount();
    double share = (double) earlier.getCount() / count;
    return new ThinWindow(
        earlier.getStart(),
        later.getEnd(),
        count,
        Math.min(earlier.getMin(), later.getMin()),
        share * earlier.getMedian() + (1 - share) * later.getMedian(),
        share * earlier.getMean() + (1 - share) * later.getMean(),
        Math.max(earlier.getMax(), later.getMax()));
  }
}
