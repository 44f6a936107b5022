package io.surd.topology.internal;

import io.surd.topology.internal.core.event.Input;
import io.surd.topology.internal.core.key.Key;
import io.surd.topology.internal.core.key.Role;
import io.surd.topology.internal.core.rules.KeyRules;
import io.surd.topology.internal.core.rules.Router;
import io.surd.topology.internal.core.rules.RuleBook;
import io.surd.topology.internal.core.window.ClosedWindow;
import io.surd.topology.internal.core.window.Counter;
import io.surd.topology.internal.core.window.Reservoir;
import io.surd.topology.internal.settings.SettingException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * A bounded sample of each key's values, in no order of time, after the rules have had their say.
 */
final class KeySamples {
  /** Enough to see a change in the last percent. */
  private static final int LARGEST = 1 << 15;

  /** As many as in a warm-up. One sketch alone would be a coarse baseline. */
  private static final int MOST_WINDOWS = 10;

  /** One key's sample. */
  record KeySample(String key, Role role, KeyRules rules, Reservoir reservoir) {
    long count() {
      return reservoir.count();
    }

    boolean isEnough() {
      return count() >= rules.windows().minSamples();
    }

    ClosedWindow whole() {
      double[] values = reservoir.sample();
      Arrays.sort(values);
      return ClosedWindow.of(0, rules.windows().length(), count(), values);
    }

    /** Dealt like cards from the sorted values, so that chance cannot make the key seem erratic. */
    List<ClosedWindow> windows() {
      double[] sorted = whole().sorted();
      int number =
          Math.min(MOST_WINDOWS, Math.max(1, sorted.length / rules.windows().minSamples()));
      long length = rules.windows().length();
      List<ClosedWindow> windows = new ArrayList<>();
      for (int i = 0; i < number; i++) {
        double[] own =
            IntStream.iterate(i, rank -> rank < sorted.length, rank -> rank + number)
                .mapToDouble(rank -> sorted[rank])
                .toArray();
        windows.add(ClosedWindow.of(i * length, (i + 1) * length, own.length, own));
      }
      return windows;
    }
  }

  private final RuleBook rules;
  private final Router router;
  private final Map<String, KeySample> byKey = new LinkedHashMap<>();
  private final Map<String, Counter> counters = new HashMap<>();
  private final int maxKeys;

  KeySamples(RuleBook rules) {
    this.rules = rules;
    router = new Router(rules);
    maxKeys = rules.maxKeys();
  }

  /** Only a counter needs the time. Throws {@link SettingException} past {@code max-keys}. */
  void add(Input.Value measurement) {
    if (!Double.isFinite(measurement.value()) || router.drops(measurement.key())) {
      return;
    }
    double value = measurement.value();
    if (sampleOf(measurement).rules().fleet().isCounter()) {
      value =
          counters
              .computeIfAbsent(measurement.key(), key -> new Counter(Counter.State.UNREAD))
              .rateAt(measurement.time(), value);
    }
    if (!Double.isNaN(value)) {
      router.route(
          new Input.Value(measurement.key(), 0, value),
          routed -> {
            if (routed.role() != Role.SIBLINGS) {
              sampleOf(routed).reservoir().add(((Input.Value) routed).value());
            }
          });
    }
  }

  /** In the order in which they came. */
  Map<String, KeySample> byKey() {
    return byKey;
  }

  private KeySample sampleOf(Input input) {
    if (byKey.size() >= maxKeys && !byKey.containsKey(input.key())) {
      throw new SettingException("there are more keys than max-keys (" + maxKeys + ")");
    }
    return byKey.computeIfAbsent(
        input.key(),
        key ->
            new KeySample(
                key,
                input.role(),
                rules.rulesFor(new Key(key), input.role()),
                new Reservoir(LARGEST, key.hashCode())));
  }
}
