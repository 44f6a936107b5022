package io.surd.topology.internal.core.rules;

import io.surd.topology.internal.core.key.Key;
import io.surd.topology.internal.settings.Settings;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What only a rules file can say of a key.
 *
 * @param labels those that its records get beside the key's own
 * @param isCounter whether its rise per second is modelled, and not its values
 * @param compare the label in which its siblings differ from it
 * @param reference the value of that label in the one sibling that it is compared with
 */
public record FleetRules(
    Map<String, String> labels,
    boolean drop,
    boolean isCounter,
    List<String> rollupWithout,
    @Nullable String compare,
    @Nullable String reference) {

  static FleetRules from(Settings settings, Map<String, String> labels) {
    return new FleetRules(
        labels,
        settings.get(RuleSettings.DROP),
        settings.get(RuleSettings.TRANSFORM) == RuleSettings.Transform.RATE,
        settings.get(RuleSettings.ROLLUP_WITHOUT),
        settings.get(RuleSettings.COMPARE).orElse(null),
        settings.get(RuleSettings.REFERENCE).orElse(null));
  }

  /** The labels of a key's records. */
  public Map<String, String> labelsOf(Key key) {
    Map<String, String> all = new LinkedHashMap<>(key.labels());
    all.putAll(labels);
    return all;
  }
}
