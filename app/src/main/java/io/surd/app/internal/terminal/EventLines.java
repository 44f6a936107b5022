package io.surd.app.internal.terminal;

import io.surd.avro.Alert;
import io.surd.avro.AlertState;
import io.surd.avro.Anomaly;
import io.surd.avro.Drift;
import io.surd.avro.FitStatus;
import io.surd.avro.KeyState;
import io.surd.avro.Model;
import io.surd.avro.Reject;
import io.surd.avro.Status;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Function;
import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;

/** One short line per event, for people. Columns widen to the longest key seen. */
public final class EventLines {
  private static final DateTimeFormatter TIME =
      DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss").withZone(ZoneOffset.UTC);
  private static final int WIDEST_KEY_COLUMN = 36;
  private static final String PLAIN = "";
  private static final String DIM = "2";
  private static final String RED = "1;31";
  private static final String GREEN = "1;32";
  private static final String YELLOW = "33";

  private final boolean colours;
  private final Function<Instant, String> clock;
  private int keyWidth;
  private int timeWidth;

  public EventLines(boolean colours) {
    this(colours, TIME::format);
  }

  /** With another spelling of times, for input whose times are only row numbers. */
  public EventLines(boolean colours, Function<Instant, String> clock) {
    this.colours = colours;
    this.clock = clock;
  }

  /** Widens the key column now, so that it does not jump when this key comes. */
  public void makeRoomFor(String key) {
    keyWidth = Math.max(keyWidth, Math.min(WIDEST_KEY_COLUMN, key.length()));
  }

  public String line(SpecificRecord event) {
    if (event instanceof Model model) {
      return model(model);
    }
    if (event instanceof Alert alert) {
      String colour = alert.getState() == AlertState.FIRING ? RED : GREEN;
      return row(
          alert.getWindowEnd(),
          alert.getState().name(),
          alert.getKey(),
          alert.getSummary(),
          colour);
    }
    if (event instanceof Anomaly anomaly) {
      String detail =
          String.format(
              Locale.ROOT,
              "%s, tail probability %.0e",
              Numbers.value(anomaly.getValue()),
              anomaly.getTailProbability());
      return row(anomaly.getTimestamp(), "anomaly", anomaly.getKey(), detail, YELLOW);
    }
    if (event instanceof Reject reject) {
      return row(
          null,
          "reject",
          Objects.requireNonNullElse(reject.getKey(), "-"),
          reject.getReason() + ": " + reject.getDetail(),
          YELLOW);
    }
    Status status = (Status) event;
    String detail =
        Numbers.count(status.getWaiting())
            + " of the "
            + Numbers.count(status.getNeeded())
            + " measurements that make a model";
    return row(
        status.getTimestamp(),
        status.getExpired() ? "expired" : "waiting",
        status.getKey(),
        detail,
        DIM);
  }

  private String model(Model model) {
    double median = model.getQuantiles().getOrDefault("0.5", Double.NaN);
    double p99 = model.getQuantiles().getOrDefault("0.99", Double.NaN);
    Drift drift = model.getDrift();
    String detail =
        String.format(
                "n %-6s p50 %-7s p99 %-7s coverage %-4s %s  %s%s",
                Numbers.count(model.getCount()),
                Numbers.value(median, p99 - median),
                Numbers.value(p99, p99 - median),
                Numbers.percent(model.getCoverage()),
                model.getWarmStarted() ? "warm" : "cold",
                verdict(model.getState(), drift),
                model.getStatus() == FitStatus.POOR ? " (poor fit)" : "")
            .stripTrailing();
    String colour = drift != null && drift.getDrifted() ? YELLOW : PLAIN;
    return row(
        model.getWindowEnd(),
        model.getType(),
        model.getKey(),
        detail,
        model.getType().equals("model") ? colour : DIM);
  }

  private static String verdict(@Nullable KeyState state, @Nullable Drift drift) {
    if (state == null) {
      return "";
    }
    if (state == KeyState.WARMING) {
      return "learning";
    }
    if (drift != null && drift.getDrifted()) {
      return "drifted";
    }
    return state == KeyState.FIRING ? "recovering" : "ok";
  }

  private String row(
      @Nullable Instant time, String kind, String key, String detail, String colour) {
    String when = time == null ? "" : clock.apply(time);
    String safeKey = Terminal.safe(key);
    timeWidth = Math.max(timeWidth, when.length());
    makeRoomFor(safeKey);
    String row =
        (timeWidth == 0 ? "" : pad(when, timeWidth) + "  ")
            + pad(Terminal.safe(kind), 8)
            + "  "
            + pad(safeKey, keyWidth)
            + "  "
            + Terminal.safe(detail);
    return colours && !colour.isEmpty() ? "\u001b[" + colour + "m" + row + "\u001b[0m" : row;
  }

  private static String pad(String text, int width) {
    return text + " ".repeat(Math.max(0, width - text.length()));
  }
}
