package io.surd.topology.internal.core.rules;

import io.surd.topology.internal.core.key.Key;
import io.surd.topology.internal.core.key.Role;
import io.surd.topology.internal.core.key.SiblingsKey;
import io.surd.topology.internal.settings.SettingException;
import io.surd.topology.internal.settings.Settings;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Looks up the rules of a key: those of every rule that matches it, later over earlier, over the
 * global settings. A driver asks once for each key that it opens. Thread-safe.
 */
public final class RuleBook {
  /** Keys that match the same rules share their result. There could be one set for each key. */
  private static final int MOST_COMBINATIONS_KEPT = 10_000;

  private final Settings global;
  private final String text;
  private final List<Rule> rules;
  private final List<List<String>> rollupWithout;
  private final List<List<String>> compared;
  private final KeyRules unruled;
  private final Map<BitSet, KeyRules> byCombination = new ConcurrentHashMap<>();
  private final RuleNotices notices;

  /**
   * Throws {@link SettingException} for settings at odds, and for a rule that is at odds with them
   * whatever other rule applies too.
   *
   * @param text that from which the rules were read
   */
  public RuleBook(Settings global, String text, List<Rule> rules) {
    this.global = global;
    this.text = text;
    this.rules = List.copyOf(rules);
    rollupWithout = rules.stream().map(Rule::rollupWithout).toList();
    compared = rules.stream().map(rule -> rule.compare().stream().toList()).toList();
    unruled = KeyRules.from(global);
    notices = new RuleNotices(rules, global.get(RuleSettings.RULES).orElse("rules"));
    rules.forEach(this::check);
  }

  /** The same rules for every key. */
  public static RuleBook of(Settings settings) {
    return new RuleBook(settings, "", List.of());
  }

  public KeyRules rulesFor(Key key) {
    return rulesFor(key, Role.ORDINARY);
  }

  /** A group whose rule has gone is to be dropped, and no other is. */
  public KeyRules rulesFor(Key key, Role role) {
    if (rules.isEmpty() && role == Role.ORDINARY) {
      return unruled;
    }
    BitSet matches = matches(key, role);
    if (byCombination.size() >= MOST_COMBINATIONS_KEPT) {
      byCombination.clear();
    }
    return byCombination.computeIfAbsent(matches, this::combine);
  }

  /** The rules that apply to a key, in the order of the file. */
  public List<Rule> matching(Key key, Role role) {
    return rulesIn(matches(key, role));
  }

  /** The global settings under those of some rules. */
  public Settings settingsUnder(List<Rule> applied) {
    Map<String, String> given = new HashMap<>();
    applied.forEach(rule -> given.putAll(rule.settings()));
    return Settings.of(given).withDefaults(global.under(""));
  }

  /** Each label by which some rule compares keys that differ from this one in it alone. */
  public List<String> comparedBy(Key key) {
    String name = key.name();
    Map<String, String> labels = key.labels();
    return IntStream.range(0, rules.size())
        .filter(i -> compared.get(i).stream().anyMatch(labels::containsKey))
        .filter(i -> rules.get(i).match().matchesApartFrom(compared.get(i), name, labels))
        .mapToObj(i -> compared.get(i).get(0))
        .distinct()
        .toList();
  }

  /** Whether any rule drops keys or makes groups. */
  public boolean routes() {
    return rules.stream().anyMatch(Rule::routes);
  }

  public boolean makesGroups() {
    return Stream.concat(rollupWithout.stream(), compared.stream()).anyMatch(by -> !by.isEmpty());
  }

  public int maxKeys() {
    return global.get(WindowSettings.MAX_KEYS);
  }

  /** In the order of the file. */
  public List<Rule> all() {
    return rules;
  }

  public String text() {
    return text;
  }

  public RuleNotices notices() {
    return notices;
  }

  /** A bit for each rule, and two more: whether it is a group, and whether some rule makes it. */
  private BitSet matches(Key key, Role role) {
    SiblingsKey siblings = role == Role.SIBLINGS ? SiblingsKey.parse(key.text()) : null;
    Key visible = siblings == null ? key : siblings.shared();
    String name = visible.name();
    Map<String, String> labels = visible.labels();
    BitSet matches = new BitSet();
    matches.set(rules.size(), role != Role.ORDINARY);
    for (int i = 0; i < rules.size(); i++) {
      // The rule that makes a group applies to it, whatever it says of the labels that it takes.
      List<String> taken = siblings == null ? rollupWithout.get(i) : compared.get(i);
      boolean makes =
          siblings == null
              ? role == Role.ROLL_UP
                  && !taken.isEmpty()
                  && taken.stream().noneMatch(labels::containsKey)
              : taken.contains(siblings.label());
      if (rules.get(i).match().matchesApartFrom(makes ? taken : List.of(), name, labels)) {
        matches.set(i);
        matches.set(rules.size() + 1, makes || matches.get(rules.size() + 1));
      }
    }
    if (siblings == null) {
      notices.saw(matches, labels);
    }
    return matches;
  }

  private List<Rule> rulesIn(BitSet matches) {
    return matches.stream().filter(i -> i < rules.size()).mapToObj(rules::get).toList();
  }

  /** Rules that are at odds only together cannot be known before a key matches them all. */
  private KeyRules combine(BitSet matches) {
    List<Rule> applied = rulesIn(matches);
    Map<String, String> labels = new LinkedHashMap<>();
    applied.forEach(rule -> labels.putAll(rule.labels()));
    Settings settings = settingsUnder(applied);
    if (matches.get(rules.size())) {
      settings = settings.with(RuleSettings.DROP, String.valueOf(!matches.get(rules.size() + 1)));
    }
    FleetRules fleet = FleetRules.from(settings, labels);
    for (int first = 0; first < applied.size(); first++) {
      try {
        return KeyRules.from(settingsUnder(applied.subList(first, applied.size()))).with(fleet);
      } catch (SettingException e) {
        notices.atOdds(applied.get(first), String.valueOf(e.getMessage()));
      }
    }
    return unruled.with(fleet);
  }

  private void check(Rule rule) {
    if (rule.reference().isPresent() && compared.stream().allMatch(List::isEmpty)) {
      throw notices.refusal(rule, "reference needs compare, which names its label");
    }
    String fault = faultOf(List.of(rule));
    if (fault != null && rules.stream().allMatch(other -> faultOf(List.of(other, rule)) != null)) {
      throw notices.refusal(rule, fault);
    }
  }

  private @Nullable String faultOf(List<Rule> applied) {
    try {
      KeyRules.from(settingsUnder(applied));
      return null;
    } catch (SettingException e) {
      return e.getMessage();
    }
  }
}
