package io.surd.topology.internal.core.rules;

import io.surd.topology.internal.core.key.Selector;
import io.surd.topology.internal.settings.Parsers;
import io.surd.topology.internal.settings.Setting;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The setting that names the rules file, and those that only a rule can give. */
public final class RuleSettings {
  /** What is modelled of a key's values. */
  public enum Transform {
    NONE,
    RATE
  }

  public static final Setting<Optional<String>> RULES =
      Setting.optional(
          "rules",
          text -> text,
          "YAML file of rules, which give some keys other settings, roll them up or compare them.");

  public static final Setting<Boolean> DROP =
      Setting.toggle("drop", "Count the key's measurements, and do nothing else with them.");

  public static final Setting<Transform> TRANSFORM =
      Setting.of(
          "transform",
          "none",
          Parsers.choice(Transform.class),
          "rate takes the key for a counter, and models its rise per second.");

  public static final Setting<List<String>> ROLLUP_WITHOUT =
      Setting.of(
          "rollup-without",
          "",
          Parsers.listOf(RuleSettings::label),
          "Also model the key together with all that differ from it in these labels alone.");

  public static final Setting<Optional<String>> COMPARE =
      Setting.optional(
          "compare",
          RuleSettings::label,
          "Also score the key against those that differ from it in this label alone.");

  public static final Setting<Optional<String>> REFERENCE =
      Setting.optional(
          "reference",
          text -> text,
          "Compare only with the key that has this value in that label.");

  /** Those that a rule may override: all of windows, fitting, alerts and anomalies. */
  public static final List<Setting<?>> OVERRIDABLE =
      Stream.of(WindowSettings.PER_KEY, FitSettings.STREAM, DetectorSettings.ALL)
          .flatMap(List::stream)
          .toList();

  /** The global settings that decide what becomes of a key's measurements. */
  public static final List<Setting<?>> OF_KEYS =
      Stream.of(WindowSettings.ALL, FitSettings.STREAM, DetectorSettings.ALL)
          .flatMap(List::stream)
          .toList();

  /** All that a rule may give. */
  public static final List<Setting<?>> PER_KEY =
      Stream.concat(
              OVERRIDABLE.stream(), Stream.of(DROP, TRANSFORM, ROLLUP_WITHOUT, COMPARE, REFERENCE))
          .toList();

  private RuleSettings() {}

  private static String label(String text) {
    if (text.equals(Selector.NAME) || text.chars().anyMatch(each -> "=\",{}".indexOf(each) >= 0)) {
      throw new IllegalArgumentException("expected the name of one label");
    }
    return text;
  }
}
