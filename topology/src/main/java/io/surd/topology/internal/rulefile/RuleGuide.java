package io.surd.topology.internal.rulefile;

import io.surd.topology.internal.core.key.Key;
import io.surd.topology.internal.core.key.Role;
import io.surd.topology.internal.core.key.SiblingsKey;
import io.surd.topology.internal.core.rules.FleetRules;
import io.surd.topology.internal.core.rules.KeyRules;
import io.surd.topology.internal.core.rules.Rule;
import io.surd.topology.internal.core.rules.RuleBook;
import io.surd.topology.internal.core.rules.RuleSettings;
import io.surd.topology.internal.core.rules.WindowSettings;
import io.surd.topology.internal.settings.Setting;
import io.surd.topology.internal.settings.SettingException;
import io.surd.topology.internal.settings.Settings;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Answers a command's questions about the rules. */
public final class RuleGuide {
  private final RuleBook book;

  public RuleGuide(RuleBook book) {
    this.book = book;
  }

  /** Throws {@link SettingException} for settings or rules that are malformed or at odds. */
  public static RuleGuide of(Settings settings) {
    return new RuleGuide(RulesFile.load(settings));
  }

  public int ruleCount() {
    return book.all().size();
  }

  public boolean hasCounters() {
    return eachAlone()
        .anyMatch(each -> each.get(RuleSettings.TRANSFORM) == RuleSettings.Transform.RATE);
  }

  public boolean isCounter(String key) {
    FleetRules fleet = book.rulesFor(new Key(key)).fleet();
    return fleet.isCounter() && !fleet.drop();
  }

  public boolean someKeyMayNeedTimes() {
    return hasCounters() || !eachAlone().allMatch(WindowSettings::countsSamples);
  }

  public boolean everyKeyNeedsTimes() {
    return eachAlone().noneMatch(WindowSettings::countsSamples);
  }

  /** Whether it is a counter, or it or a group of it has windows of event time. */
  public boolean needsTimes(String text) {
    Key key = new Key(text);
    KeyRules own = book.rulesFor(key);
    if (own.fleet().drop()) {
      return false;
    }
    Key rollUp = key.without(own.fleet().rollupWithout());
    return own.fleet().isCounter()
        || isTimed(own)
        || (!rollUp.equals(key) && isTimed(book.rulesFor(rollUp, Role.ROLL_UP)))
        || book.comparedBy(key).stream()
            .map(label -> new Key(SiblingsKey.of(key, label).text()))
            .anyMatch(siblings -> isTimed(book.rulesFor(siblings, Role.SIBLINGS)));
  }

  /** Throws {@link SettingException} if the rules are at odds on the key or on its roll-up. */
  public KeyTreatment treatmentOf(String key) {
    return treatmentOf(new Key(key), Role.ORDINARY);
  }

  private KeyTreatment treatmentOf(Key key, Role role) {
    List<Rule> applied = book.matching(key, role);
    List<Integer> lines = applied.stream().map(Rule::line).toList();
    FleetRules fleet = book.rulesFor(key, role).fleet();
    Settings settings = book.settingsUnder(applied);
    if (!fleet.drop()) {
      check(key, lines, settings);
    }
    Map<String, String> given = settings.under("");
    Map<String, String> texts = new LinkedHashMap<>();
    Map<String, Integer> givenOn = new LinkedHashMap<>();
    // A roll-up takes its members' values as they come, and is in no group itself.
    boolean ordinary = role == Role.ORDINARY;
    for (Setting<?> setting : ordinary ? RuleSettings.PER_KEY : RuleSettings.OVERRIDABLE) {
      texts.put(setting.name(), given.getOrDefault(setting.name(), setting.defaultText()));
      applied.stream()
          .filter(rule -> rule.settings().containsKey(setting.name()))
          .forEach(rule -> givenOn.put(setting.name(), rule.line()));
    }
    boolean grouped = ordinary && !fleet.drop();
    Key rollUp = grouped ? key.without(fleet.rollupWithout()) : key;
    return new KeyTreatment(
        key.text(),
        lines,
        fleet.drop(),
        texts,
        givenOn,
        fleet.labelsOf(key),
        grouped ? comparedWith(key, fleet) : null,
        rollUp.equals(key) ? null : treatmentOf(rollUp, Role.ROLL_UP));
  }

  private static void check(Key key, List<Integer> lines, Settings settings) {
    try {
      KeyRules.from(settings);
    } catch (SettingException e) {
      throw new SettingException(
          "%s: the rules on the lines %s are at odds on %s: %s"
              .formatted(
                  settings.get(RuleSettings.RULES).orElse(""), lines, key.text(), e.getMessage()));
    }
  }

  private static @Nullable String comparedWith(Key key, FleetRules fleet) {
    Map<String, String> labels = new LinkedHashMap<>(key.labels());
    String label = fleet.compare();
    String value = label == null ? null : labels.get(label);
    String reference = fleet.reference();
    if (label == null || value == null || value.equals(reference)) {
      return null;
    }
    if (reference == null) {
      return SiblingsKey.of(key, label).allBut(value);
    }
    labels.put(label, reference);
    return Key.of(key.name(), labels).text();
  }

  /** The global settings, and those under each rule. A key has each value from one of these. */
  private Stream<Settings> eachAlone() {
    return Stream.concat(Stream.of(List.<Rule>of()), book.all().stream().map(List::of))
        .map(book::settingsUnder);
  }

  private static boolean isTimed(KeyRules rules) {
    return !rules.windows().byCount();
  }
}
