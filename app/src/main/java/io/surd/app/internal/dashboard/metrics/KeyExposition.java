package io.surd.app.internal.dashboard.metrics;

import io.surd.app.internal.dashboard.index.KeyFigures;
import io.surd.app.internal.dashboard.index.KeyIndex;
import io.surd.app.internal.dashboard.index.KeySummary;
import io.surd.app.internal.dashboard.index.LabelledKey;
import io.surd.app.internal.dashboard.index.ListPart;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The keys at one moment, in Prometheus' text format. Prometheus dates a sample by its scrape, so a
 * figure that no longer holds is left out, and its series ends.
 */
public final class KeyExposition {
  private record LabelledFigures(String labels, KeyFigures figures) {}

  private final List<LabelledFigures> listed;
  private final List<LabelledFigures> current;
  private final int leftOut;
  private final boolean indexFull;
  private final boolean upToDate;
  private final Instant now;

  /** Unless the index is {@code upToDate}, nothing is known of any key's present. */
  public KeyExposition(
      KeyIndex index, Predicate<LabelledKey> wanted, int mostKeys, boolean upToDate, Instant now) {
    ListPart<KeyFigures> keys = index.figures(wanted, mostKeys);
    SeriesLabels labels = new SeriesLabels();
    listed = keys.map(key -> new LabelledFigures(labels.of(key.summary()), key)).items();
    current = listed.stream().filter(key -> upToDate && !key.figures().isStale()).toList();
    leftOut = keys.total() - listed.size();
    indexFull = index.totals().full();
    this.upToDate = upToDate;
    this.now = now;
  }

  public void writeTo(Appendable out) throws IOException {
    total(out, "surd_keys_listed", "Keys in this answer.", listed.size());
    total(out, "surd_keys_left_out", "Keys that match, but are past metrics-keys.", leftOut);
    total(
        out,
        "surd_keys_index_full",
        "1 if further keys are unknown here, because of dashboard-keys.",
        indexFull ? 1 : 0);
    writeQuantiles(out);
    gauge(
        out,
        "surd_key_window_measurements",
        "Measurements in the key's latest model.",
        current,
        key -> key.summary().count());
    gauge(
        out,
        "surd_key_p_value",
        "How often an unchanged window would look as unusual as the latest.",
        current,
        key -> key.summary().pValue());
    gauge(
        out,
        "surd_key_effect",
        "How far the latest window is from the baseline, from 0 to 1.57.",
        current,
        key -> key.summary().pValue() == null ? null : key.effect());
    gauge(
        out,
        "surd_key_age_seconds",
        "Time since the end of the key's latest model.",
        listed,
        key -> age(key.summary()));
    writeStates(out);
  }

  /** Only a summary may have this label. A window's count is no counter, so it stands apart. */
  private void writeQuantiles(Appendable out) throws IOException {
    String name = "surd_key_quantile";
    family(out, name, "summary", "Quantiles of the key's latest model, in the key's own unit.");
    for (LabelledFigures key : current) {
      for (Map.Entry<String, Double> quantile : key.figures().quantiles().entrySet()) {
        String probability = SeriesLabels.pair(SeriesLabels.QUANTILE, quantile.getKey());
        sample(out, name, key.labels() + "," + probability, quantile.getValue());
      }
    }
  }

  private void writeStates(Appendable out) throws IOException {
    String name = "surd_key_state";
    family(out, name, "gauge", "Always 1. The labels have the state, and any severity or trouble.");
    for (LabelledFigures key : listed) {
      KeySummary summary = key.figures().summary();
      String state =
          upToDate
              ? label(SeriesLabels.STATE, summary.state())
                  + label(SeriesLabels.SEVERITY, summary.severity())
                  + label(SeriesLabels.TROUBLE, summary.trouble())
              : "," + SeriesLabels.pair(SeriesLabels.STATE, "unknown");
      sample(out, name, key.labels() + state, 1);
    }
  }

  private static String label(String name, @Nullable Enum<?> value) {
    return value == null
        ? ""
        : "," + SeriesLabels.pair(name, value.name().toLowerCase(Locale.ROOT));
  }

  private @Nullable Double age(KeySummary key) {
    Instant end = key.windowEnd();
    return end == null ? null : (now.toEpochMilli() - (double) end.toEpochMilli()) / 1e3;
  }

  private static void gauge(
      Appendable out,
      String name,
      String help,
      List<LabelledFigures> keys,
      Function<KeyFigures, @Nullable Number> figure)
      throws IOException {
    family(out, name, "gauge", help);
    for (LabelledFigures key : keys) {
      Number value = figure.apply(key.figures());
      if (value != null) {
        sample(out, name, key.labels(), value);
      }
    }
  }

  private static void total(Appendable out, String name, String help, int value)
      throws IOException {
    family(out, name, "gauge", help);
    out.append(name + " " + value + "\n");
  }

  private static void family(Appendable out, String name, String type, String help)
      throws IOException {
    out.append("# HELP " + name + " " + help + "\n# TYPE " + name + " " + type + "\n");
  }

  private static void sample(Appendable out, String name, String labels, Number value)
      throws IOException {
    out.append(name + "{" + labels + "} " + value.toString().replace("Infinity", "Inf") + "\n");
  }
}
