package io.surd.app.internal.replay;

import static io.surd.app.internal.terminal.Numbers.counted;

import io.surd.app.internal.replay.ReplaySummary.RejectCount;
import io.surd.app.internal.terminal.Numbers;
import io.surd.app.internal.terminal.Terminal;
import io.surd.app.internal.terminal.TextTable;
import io.surd.avro.RejectReason;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToLongFunction;
import org.apache.commons.lang3.time.DurationFormatUtils;

/** A replay's summary for people. */
public record SummaryText(ReplaySummary summary, boolean withoutTimes) {
  private static final int MOST_KEYS = 20;

  /** A row per key, those with the most pages first. */
  public List<String> table(boolean allKeys) {
    TextTable table =
        new TextTable(
            List.of(
                "key",
                "measurements",
                "windows",
                "drifted",
                "alerts",
                "pages",
                "firing",
                "anomalies",
                ""));
    summary.keys().stream()
        .sorted(
            Comparator.<KeyTotals>comparingLong(key -> -key.pages)
                .thenComparingLong(key -> -key.alerts)
                .thenComparingLong(key -> -key.measurements))
        .limit(allKeys ? Long.MAX_VALUE : MOST_KEYS)
        .forEach(key -> table.add(row(key)));
    List<String> lines =
        new ArrayList<>(allKeys || total(key -> key.alerts) > 0 ? List.of("") : List.of());
    lines.addAll(table.lines());
    int hidden = summary.keys().size() - MOST_KEYS;
    if (!allKeys && hidden > 0) {
      lines.add("and " + counted(hidden, "more key") + "; --all or --json shows them");
    }
    return lines;
  }

  /** The totals, and whatever might make the result misleading. */
  public List<String> remarks(long measurements, long dropped) {
    List<String> remarks = new ArrayList<>();
    long windows = total(key -> key.windows);
    remarks.add(
        String.join(
            ", ",
            counted(measurements, "measurement"),
            keys(),
            counted(windows, "model"),
            alerts()));
    if (dropped > 0) {
      remarks.add(counted(dropped, "measurement") + " dropped by the rules");
    }
    // What a roll-up has left over is its members'.
    long remainder = total(key -> key.rollUp ? 0 : key.remainder);
    if (remainder > 0) {
      remarks.add(
          counted(remainder, "measurement")
              + " of "
              + counted(total(key -> key.remainder > 0 && !key.rollUp ? 1 : 0), "key")
              + " left over at the end, too few for a model");
    }
    summary.rejects().forEach((reason, rejects) -> remarks.add(remark(reason, rejects)));
    summary.troubles().entrySet().stream()
        .limit(MOST_KEYS)
        .forEach(
            trouble -> remarks.add(Terminal.safe(trouble.getKey() + ": " + trouble.getValue())));
    if (summary.troubles().size() > MOST_KEYS) {
      remarks.add(
          "and " + counted(summary.troubles().size() - MOST_KEYS, "more key") + " with trouble");
    }
    if (windows > 0 && total(key -> key.scoredWindows + key.alerts) == 0) {
      remarks.add(
          "no key got past its warm-up, so no model was tested for drift; shorten --window or"
              + " --warmup-windows");
    }
    return remarks;
  }

  private String keys() {
    long rollUps = total(key -> key.rollUp ? 1 : 0);
    return counted(summary.keys().size() - rollUps, "key")
        + (rollUps == 0 ? "" : " and " + counted(rollUps, "roll-up"));
  }

  private String alerts() {
    long alerts = total(key -> key.alerts);
    long pages = total(key -> key.pages);
    String split = " (" + counted(pages, "page") + ", " + Numbers.count(alerts - pages) + " INFO)";
    return counted(alerts, "alert") + (alerts == 0 ? "" : split);
  }

  private static String remark(RejectReason reason, RejectCount rejects) {
    String advice = ". Files are put in time order, but not standard input or with --keep-order";
    return "%s rejected as %s; the first: %s"
            .formatted(counted(rejects.count(), "measurement"), reason, rejects.firstDetail())
        + (reason == RejectReason.LATE ? advice : "");
  }

  private List<String> row(KeyTotals key) {
    String remark = key.isFiring() ? "still firing" : "";
    if (key.scoredWindows == 0 && key.alerts == 0) {
      remark = key.windows == 0 ? "too few for a model" : "still warming up";
    }
    if (key.rollUp) {
      remark = remark.isEmpty() ? "roll-up" : "roll-up, " + remark;
    }
    return List.of(
        key.key,
        Numbers.count(key.measurements),
        Numbers.count(key.windows),
        Numbers.count(key.driftedWindows),
        Numbers.count(key.alerts),
        Numbers.count(key.pages),
        firing(key),
        Numbers.count(key.anomalies),
        remark);
  }

  private String firing(KeyTotals key) {
    if (key.alerts == 0) {
      return "-";
    }
    return withoutTimes ? counted(key.firingWindows, "window") : spelled(key.firing());
  }

  private static String spelled(Duration time) {
    if (time.toMinutes() == 0) {
      return Numbers.value((double) time.toMillis() / 1000) + "s";
    }
    // The two largest units, and the second only if it is not zero.
    String units =
        time.toDays() > 0 ? "d'd'[H'h']" : time.toHours() > 0 ? "H'h'[m'm']" : "m'm'[s's']";
    return DurationFormatUtils.formatDuration(time.toMillis(), units);
  }

  private long total(ToLongFunction<KeyTotals> figure) {
    return summary.keys().stream().mapToLong(figure).sum();
  }
}
