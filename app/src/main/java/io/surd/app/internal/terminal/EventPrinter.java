package io.surd.app.internal.terminal;

import static org.apache.commons.lang3.StringUtils.rightPad;

import io.surd.avro.Alert;
import io.surd.avro.AlertState;
import io.surd.avro.Anomaly;
import io.surd.avro.Direction;
import io.surd.avro.Drift;
import io.surd.avro.FitStatus;
import io.surd.avro.KeyState;
import io.surd.avro.KeyTrouble;
import io.surd.avro.Model;
import io.surd.avro.Reject;
import io.surd.avro.Resolution;
import io.surd.avro.Status;
import io.surd.schemas.internal.json.RecordJson;
import io.surd.topology.internal.core.event.EventSink;
import io.surd.topology.internal.core.event.Output;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.function.Function;
import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;

/** Prints each event as one line: JSON, or a short one whose columns widen to the longest key. */
public final class EventPrinter implements EventSink {
  public static final DateTimeFormatter UTC =
      DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss").withZone(ZoneOffset.UTC);
  private static final int WIDEST_KEY_COLUMN = 36;
  private static final String PLAIN = "";
  private static final String DIM = "2";
  private static final String RED = "1;31";
  private static final String GREEN = "1;32";
  private static final String YELLOW = "33";
  private static final String BOLD_YELLOW = "1;33";
  private static final String CYAN = "36";

  private final Terminal terminal;
  private final boolean json;
  private final Function<Instant, String> clock;
  private int keyWidth;
  private int timeWidth;

  /** {@code clock} spells the times of the short lines. */
  public EventPrinter(Terminal terminal, boolean json, Function<Instant, String> clock) {
    this.terminal = terminal;
    this.json = json;
    this.clock = clock;
  }

  /** Widens the key column now, so that it does not jump when this key comes. */
  public void makeRoomFor(String key) {
    keyWidth = Math.max(keyWidth, Math.min(WIDEST_KEY_COLUMN, key.length()));
  }

  @Override
  public void emit(Output output, String key, SpecificRecord event) {
    terminal.print(json ? RecordJson.write(event) : line(event));
  }

  private String line(SpecificRecord event) {
    if (event instanceof Model model) {
      return model(model);
    }
    if (event instanceof Alert alert) {
      return row(
          alert.getWindowEnd(),
          alert.getState().name(),
          alert.getKey(),
          grade(alert) + " " + alert.getSummary() + comparison(alert),
          colour(alert));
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
    KeyTrouble trouble = status.getTrouble();
    if (trouble != null && !status.getExpired()) {
      String kind = trouble.name().toLowerCase(Locale.ROOT);
      return row(
          status.getTimestamp(), kind, status.getKey(), String.valueOf(status.getDetail()), YELLOW);
    }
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

  private static String grade(Alert alert) {
    StringJoiner grade = new StringJoiner(", ", "[", "]").add(alert.getSeverity().name());
    if (alert.getDirection() == Direction.UP || alert.getDirection() == Direction.DOWN) {
      grade.add(alert.getDirection().name().toLowerCase(Locale.ROOT));
    }
    if (alert.getState() == AlertState.FIRING && alert.getSupersedes() != null) {
      grade.add("takes over");
    }
    return grade.toString();
  }

  /** Tells which of a key's two alerts ends. The sentence of a start says so itself. */
  private static String comparison(Alert alert) {
    String others = alert.getComparedWith();
    return others == null || alert.getState() == AlertState.FIRING
        ? ""
        : " (compared with " + others + ")";
  }

  private static String colour(Alert alert) {
    if (alert.getState() != AlertState.FIRING) {
      // A superseded alert's incident goes on.
      return alert.getResolution() == Resolution.SUPERSEDED ? DIM : GREEN;
    }
    return switch (alert.getSeverity()) {
      case INFO -> CYAN;
      case WARNING, UNKNOWN -> BOLD_YELLOW;
      case CRITICAL -> RED;
    };
  }

  private String model(Model model) {
    double median = model.getQuantiles().getOrDefault("0.5", Double.NaN);
    double p99 = model.getQuantiles().getOrDefault("0.99", Double.NaN);
    QuantileText text = new QuantileText(model, p99 - median);
    Drift drift = model.getDrift();
    String detail =
        String.format(
                "n %-6s p50 %-7s p99 %-7s mean %-7s coverage %-4s %s  %s%s  %s",
                Numbers.count(model.getCount()),
                text.quantile("0.5"),
                text.quantile("0.99"),
                text.mean(),
                Numbers.percent(model.getCoverage()),
                model.getWarmStarted() ? "warm" : "cold",
                verdict(model.getState(), drift),
                model.getStatus() == FitStatus.POOR ? " (poor fit)" : "",
                text.note(List.of("0.5", "0.99")))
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
        (timeWidth == 0 ? "" : rightPad(when, timeWidth) + "  ")
            + rightPad(Terminal.safe(kind), 8)
            + "  "
            + rightPad(safeKey, keyWidth)
            + "  "
            + Terminal.safe(detail);
    return terminal.colours() && !colour.isEmpty()
        ? "\u001b[" + colour + "m" + row + "\u001b[0m"
        : row;
  }
}
