package io.surd.topology.internal.core.rules;

import io.surd.topology.internal.settings.SettingException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;

/** Finds the rules that do not do what they seem to, from what becomes of keys. Thread-safe. */
public final class RuleNotices {
  private static final int MOST_COMPARISONS_FOLLOWED = 1_000;

  private final List<Rule> rules;
  private final String file;
  private final Set<Integer> unmatched = ConcurrentHashMap.newKeySet();
  private final Map<Integer, List<String>> unseenLabels = new ConcurrentHashMap<>();
  private final Map<Integer, String> leftOutByLine = new ConcurrentHashMap<>();

  /** By the notice that it would get: whether a comparison has ever been made. */
  private final Map<String, Boolean> comparisons = new ConcurrentHashMap<>();

  RuleNotices(List<Rule> rules, String file) {
    this.rules = rules;
    this.file = file;
    for (int i = 0; i < rules.size(); i++) {
      unmatched.add(i);
      List<String> labels =
          rules.get(i).compare().map(List::of).orElse(rules.get(i).rollupWithout());
      if (!labels.isEmpty()) {
        unseenLabels.put(i, labels);
      }
    }
  }

  /** For people, one line each. */
  public List<String> all() {
    List<String> notices = new ArrayList<>();
    for (int i = 0; i < rules.size(); i++) {
      Rule rule = rules.get(i);
      List<String> labels = unseenLabels.get(i);
      if (unmatched.contains(i)) {
        notices.add(place(rule) + "no key has matched " + rule.match());
      } else if (labels != null) {
        notices.add(place(rule) + "no key has had the label " + String.join(" or ", labels));
      }
      if (leftOutByLine.containsKey(rule.line())) {
        notices.add(place(rule) + leftOutByLine.get(rule.line()));
      }
    }
    new TreeMap<>(comparisons)
        .forEach((notice, made) -> notices.addAll(made ? List.of() : List.of(notice)));
    return notices;
  }

  /** Says whether a key of some name that is to be compared had anything to be compared with. */
  public void compared(String name, FleetRules fleet, boolean made) {
    String lacking =
        fleet.reference() == null ? "a sibling by " : "the reference " + fleet.reference() + " in ";
    // A key's text must not forge a line of the log.
    String notice =
        file
            + ": no key of "
            + name.replaceAll("\\p{Cntrl}", "?")
            + " has had "
            + lacking
            + fleet.compare();
    if (comparisons.size() < MOST_COMPARISONS_FOLLOWED || comparisons.containsKey(notice)) {
      comparisons.merge(notice, made, Boolean::logicalOr);
    }
  }

  void saw(BitSet matches, Map<String, String> labels) {
    unmatched.removeIf(matches::get);
    unseenLabels
        .entrySet()
        .removeIf(
            each ->
                matches.get(each.getKey())
                    && each.getValue().stream().anyMatch(labels::containsKey));
  }

  void atOdds(Rule rule, String cause) {
    leftOutByLine.put(rule.line(), "its settings are left out for some keys, on which " + cause);
  }

  void notOnRollUp(Rule rule) {
    leftOutByLine.put(
        rule.line(),
        "its settings are left out for some roll-ups, which another rule could have made too;"
            + " match on a label that they keep");
  }

  SettingException refusal(Rule rule, String cause) {
    return new SettingException(place(rule) + cause);
  }

  private String place(Rule rule) {
    return file + " line " + rule.line() + ": ";
  }
}
