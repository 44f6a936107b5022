package io.surd.topology.internal.core.rules;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.surd.topology.internal.core.event.Events;
import io.surd.topology.internal.core.key.Key;
import io.surd.topology.internal.core.key.Role;
import io.surd.topology.internal.rulefile.RulesFile;
import java.util.Map;
import org.junit.jupiter.api.Test;

class RuleBookTest {

  @Test
  void everyRuleThatMatchesAppliesLaterOverEarlierOverTheGlobalSettings() {
    RuleBook book =
        book(
            "{match: a, window: 5s, grace: 1s, labels: {team: x, tier: one}}",
            "{match: b, window: 7s}",
            "{match: '{env!=\"dev\"}', window: 9s, labels: {team: y}}");

    KeyRules rules = book.rulesFor(new Key("a{tier=\"two\",pod=\"p\"}"));

    assertThat(rules.windows().length()).isEqualTo(9_000);
    assertThat(rules.windows().grace()).isEqualTo(1_000);
    assertThat(rules.windows().minSamples()).isEqualTo(40);
    assertThat(rules.fleet().labelsOf(new Key("a{tier=\"two\",pod=\"p\"}")))
        .isEqualTo(Map.of("team", "y", "tier", "one", "pod", "p"));
    assertThat(book.rulesFor(new Key("a{env=\"dev\"}")).windows().length()).isEqualTo(5_000);
  }

  @Test
  void aRollUpGetsTheRuleThatMakesItAndAPlainKeyOfThatNameDoesNot() {
    RuleBook book = book("{match: 'a{pod=~\".+\"}', rollup-without: pod, window: 5s}");

    assertThat(book.rulesFor(new Key("a"), Role.ROLL_UP).windows().length()).isEqualTo(5_000);
    assertThat(book.rulesFor(new Key("a")).windows().length()).isEqualTo(60_000);
  }

  @Test
  void aRuleAtOddsWithTheSettingsIsRefusedWithItsLine() {
    assertThatThrownBy(() -> book("{match: a}", "{match: a, window: 10}"))
        .hasMessageContainingAll("line 3", "min-samples");
    assertThatThrownBy(() -> book("{match: a, reference: stable}")).hasMessageContaining("compare");
  }

  @Test
  void rulesAtOddsOnlyTogetherAreReportedAndTheLaterHolds() {
    RuleBook book = book("{match: a, reservoir: 50}", "{match: '{x=\"1\"}', min-samples: 60}");

    assertThat(book.rulesFor(new Key("a{x=\"1\"}")).windows().minSamples()).isEqualTo(60);
    assertThat(book.notices().all()).singleElement().asString().contains("line 2", "reservoir");
  }

  @Test
  void aRuleThatDoesNothingIsReported() {
    RuleBook book =
        book(
            "{match: a, window: 5s}",
            "{match: latncy}",
            "{match: a, rollup-without: pdo}",
            "{match: a, compare: pod, reference: stabel}");

    book.rulesFor(new Key("a{pod=\"stable\"}"));

    assertThat(book.notices().all())
        .containsExactly(
            "rules line 3: no key has matched latncy",
            "rules line 4: no key has had the label pdo",
            "rules line 5: no key has been the reference stabel");
  }

  private static RuleBook book(String... rules) {
    return RulesFile.load(
        Events.settings("min-samples=40"), "rules:\n  - " + String.join("\n  - ", rules));
  }
}
