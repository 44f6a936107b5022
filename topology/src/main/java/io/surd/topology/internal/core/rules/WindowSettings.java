package io.surd.topology.internal.core.rules;

import io.surd.topology.internal.core.window.WindowRules;
import io.surd.topology.internal.core.window.WindowSize;
import io.surd.topology.internal.settings.Parsers;
import io.surd.topology.internal.settings.Setting;
import io.surd.topology.internal.settings.SettingException;
import io.surd.topology.internal.settings.Settings;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/** Settings of windows, reservoirs and the limits on keys. */
public final class WindowSettings {
  /** A key's snapshot is written whole, so its windows must stay few. */
  private static final int MOST_OPEN_WINDOWS = 10_000;

  private static final int SPARE_WINDOWS = 128;

  public static final Setting<WindowSize> WINDOW =
      Setting.of(
          "window",
          "1m",
          WindowSize::parse,
          "Length of a window: a duration of event time, or a bare number of measurements.");
  public static final Setting<Duration> GRACE =
      Setting.of(
          "grace",
          "10s",
          Parsers::duration,
          "Event time for which a window takes stragglers after its end.");
  public static final Setting<Integer> RESERVOIR =
      Setting.of(
          "reservoir",
          "4096",
          Parsers.integer(2, 1 << 20),
          "Most values in a window's uniform sample. A window with more also counts them all in a"
              + " histogram.");
  public static final Setting<Integer> MIN_SAMPLES =
      Setting.of(
          "min-samples",
          "30",
          Parsers.integer(2, 1 << 20),
          "Fewest measurements for a model. A thinner window is carried into the next.");
  public static final Setting<Duration> MAX_FUTURE =
      Setting.of(
          "max-future",
          "1h",
          Parsers::duration,
          "How far event time may be ahead of the Kafka record's timestamp; for files, of now.");
  public static final Setting<Integer> MAX_KEYS =
      Setting.of(
          "max-keys",
          "200000",
          Parsers.integer(1, 1_000_000_000),
          "Most keys, shared evenly among the partitions. Records of further keys are rejected.");
  public static final Setting<Integer> MAX_KEY_LENGTH =
      Setting.of("max-key-length", "512", Parsers.integer(1, 4096), "Most characters in a key.");
  public static final Setting<Optional<Integer>> MAX_OPEN_WINDOWS =
      Setting.optional(
          "max-open-windows",
          Parsers.integer(2, MOST_OPEN_WINDOWS),
          "Most open windows per key. Unless given: grace / window + " + SPARE_WINDOWS + ".");

  /** The others limit the service as a whole. */
  static final List<Setting<?>> PER_KEY =
      List.of(WINDOW, GRACE, RESERVOIR, MIN_SAMPLES, MAX_OPEN_WINDOWS);

  public static final List<Setting<?>> ALL =
      List.of(
          WINDOW,
          GRACE,
          RESERVOIR,
          MIN_SAMPLES,
          MAX_FUTURE,
          MAX_KEYS,
          MAX_KEY_LENGTH,
          MAX_OPEN_WINDOWS);

  private WindowSettings() {}

  /** Whether windows count measurements, and so need no event time. */
  public static boolean countsSamples(Settings settings) {
    return settings.get(WINDOW) instanceof WindowSize.Count;
  }

  /** The rules that these settings make; refuses settings that are at odds. */
  public static WindowRules rules(Settings settings) {
    int reservoir = settings.get(RESERVOIR);
    int minSamples = settings.get(MIN_SAMPLES);
    if (reservoir < minSamples) {
      throw new SettingException(
          "reservoir (" + reservoir + ") must be at least min-samples (" + minSamples + ")");
    }
    WindowSize size = settings.get(WINDOW);
    if (size instanceof WindowSize.Time time) {
      long length = time.length().toMillis();
      long grace = settings.get(GRACE).toMillis();
      int maxOpen = maxOpenWindows(settings, (grace + length - 1) / length);
      return new WindowRules(false, length, grace, reservoir, minSamples, maxOpen);
    }
    int count = ((WindowSize.Count) size).measurements();
    if (count < minSamples) {
      throw new SettingException(
          "a window of "
              + count
              + " measurements is under min-samples ("
              + minSamples
              + "); lower min-samples, or give a unit if you meant a time, such as "
              + count
              + "s");
    }
    return new WindowRules(true, count, 0, reservoir, minSamples, 1);
  }

  private static int maxOpenWindows(Settings settings, long inGrace) {
    int limit =
        settings
            .get(MAX_OPEN_WINDOWS)
            .orElse((int) Math.min(inGrace + SPARE_WINDOWS, MOST_OPEN_WINDOWS));
    if (limit <= inGrace) {
      throw new SettingException(
          "this grace keeps "
              + (inGrace + 1)
              + " windows open per key, and max-open-windows allows "
              + limit
              + "; shorten grace or lengthen window");
    }
    return limit;
  }
}
