package io.surd.topology.internal.core.rules;

import io.surd.topology.internal.core.key.Selector;
import io.surd.topology.internal.settings.Settings;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * One entry of a rules file.
 *
 * @param line where it starts in the file, counted from 1
 * @param settings the texts that it gives for some of {@link RuleSettings#PER_KEY}, by name
 * @param labels what it adds to the labels of its keys' records
 */
public record Rule(
    int line, Selector match, Map<String, String> settings, Map<String, String> labels) {

  /** The labels that it takes away to make a roll-up. */
  List<String> rollupWithout() {
    return Settings.of(settings).get(RuleSettings.ROLLUP_WITHOUT);
  }

  Optional<String> compare() {
    return Settings.of(settings).get(RuleSettings.COMPARE);
  }

  Optional<String> reference() {
    return Settings.of(settings).get(RuleSettings.REFERENCE);
  }

  /** Whether it has a say in where measurements go. */
  boolean routes() {
    return Settings.of(settings).get(RuleSettings.DROP)
        || !rollupWithout().isEmpty()
        || compare().isPresent();
  }
}
