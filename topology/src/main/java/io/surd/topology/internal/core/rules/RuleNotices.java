package io.surd.topology.internal.core.rules;

import io.surd.topology.internal.settings.SettingException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** Finds the rules that do not do what they seem to, from the keys that are looked up. */
public final class RuleNotices {
  /** A value that a key must have, in one of some labels, for a rule to compare anything. */
  private record Wanted(List<String> labels, Optional<String> value) {
    boolean isIn(Map<String, String> ofKey) {
      return labels.stream()
          .map(ofKey::get)
          .anyMatch(found -> found != null && value.map(found::equals).orElse(true));
    }
  }

  private final List<Rule> rules;
  private final String file;
  private final Set<Integer> unmatched = ConcurrentHashMap.newKeySet();
  private final Map<Integer, Wanted> withoutLabel = new ConcurrentHashMap<>();
  private final Map<Integer, Wanted> withoutReference = new ConcurrentHashMap<>();
  private final Map<Integer, String> atOdds = new ConcurrentHashMap<>();

  RuleNotices(List<Rule> rules, String file) {
    this.rules = rules;
    this.file = file;
    List<String> compared = rules.stream().flatMap(rule -> rule.compare().stream()).toList();
    for (int i = 0; i < rules.size(); i++) {
      Rule rule = rules.get(i);
      unmatched.add(i);
      List<String> labels = rule.compare().map(List::of).orElse(rule.rollupWithout());
      if (!labels.isEmpty()) {
        withoutLabel.put(i, new Wanted(labels, Optional.empty()));
      }
      if (rule.reference().isPresent()) {
        withoutReference.put(i, new Wanted(compared, rule.reference()));
      }
    }
  }

  /** For people, one line each, in the order of the file. */
  public List<String> all() {
    List<String> notices = new ArrayList<>();
    for (int i = 0; i < rules.size(); i++) {
      Rule rule = rules.get(i);
      Wanted label = withoutLabel.get(i);
      if (unmatched.contains(i)) {
        notices.add(place(rule) + "no key has matched " + rule.match());
      } else if (label != null) {
        notices.add(
            place(rule) + "no key has had the label " + String.join(" or ", label.labels()));
      } else if (withoutReference.containsKey(i)) {
        notices.add(place(rule) + "no key has been the reference " + rule.reference().orElse(""));
      }
      if (atOdds.containsKey(rule.line())) {
        notices.add(place(rule) + atOdds.get(rule.line()));
      }
    }
    return notices;
  }

  void saw(BitSet matches, Map<String, String> labels) {
    unmatched.removeIf(matches::get);
    withoutLabel
        .entrySet()
        .removeIf(each -> matches.get(each.getKey()) && each.getValue().isIn(labels));
    withoutReference.values().removeIf(wanted -> wanted.isIn(labels));
  }

  void atOdds(Rule rule, String cause) {
    atOdds.put(rule.line(), "its settings are left out for some keys, on which " + cause);
  }

  SettingException refusal(Rule rule, String cause) {
    return new SettingException(place(rule) + cause);
  }

  private String place(Rule rule) {
    return file + " line " + rule.line() + ": ";
  }
}
