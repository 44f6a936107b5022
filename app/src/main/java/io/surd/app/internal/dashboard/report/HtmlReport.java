package io.surd.app.internal.dashboard.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.surd.app.internal.dashboard.chart.ViewJson;
import io.surd.app.internal.dashboard.index.KeyIndex;
import io.surd.app.internal.dashboard.index.KeySnapshot;
import io.surd.app.internal.dashboard.index.KeySummary;
import io.surd.avro.Status;
import io.surd.topology.internal.core.event.EventSink;
import io.surd.topology.internal.core.event.Output;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.apache.avro.specific.SpecificRecord;

/** Collects a run's events, and writes them as one HTML file that needs no network. */
public final class HtmlReport implements EventSink {
  private static final int MOST_KEYS = 200_000;
  private static final int WINDOW_BUDGET = 500_000;

  private final KeyIndex index = new KeyIndex(MOST_KEYS, WINDOW_BUDGET, MergedWindows::new);
  private final SpoolFile spool = new SpoolFile();
  private final SpooledThinWindows thin = new SpooledThinWindows(spool, MOST_KEYS);

  @Override
  public void emit(Output output, String key, SpecificRecord event) {
    if (event instanceof Status status) {
      thin.add(key, status);
      index.accept(output, key, status.getExpired() ? unexpired(status) : status, 0);
    } else if (output != Output.REJECTS) {
      index.accept(output, key, event, spool.append(event));
    }
  }

  /** The end of the input gives up on a thin key, which the report must list as it was. */
  private Status unexpired(Status status) {
    Status last =
        new Status(
            status.getKey(),
            status.getTimestamp(),
            status.getWaiting(),
            status.getNeeded(),
            false,
            status.getTrouble(),
            status.getDetail(),
            status.getSkewMillis(),
            status.getThinWindows());
    Optional<KeySummary> before = index.key(status.getKey()).map(KeySnapshot::summary);
    if (status.getTrouble() == null && before.isPresent()) {
      last.setTrouble(before.get().trouble());
      last.setDetail(before.get().detail());
      last.setSkewMillis(before.get().skewMillis());
    }
    return last;
  }

  /**
   * Writes the report. Call it once, after the last event.
   *
   * @param timesAreRows for input without a time column, whose times are only row numbers
   */
  public void write(Path file, String title, boolean timesAreRows) throws IOException {
    try (spool) {
      ReportData data = new ReportContent(index, spool, thin).collect(title, timesAreRows);
      // Not writeString, which refuses a key with half a surrogate pair.
      Files.write(file, ReportPage.of(title, ViewJson.FOR_PAGE.write(data)).getBytes(UTF_8));
    }
  }
}
