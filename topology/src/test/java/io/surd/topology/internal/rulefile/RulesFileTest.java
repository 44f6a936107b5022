package io.surd.topology.internal.rulefile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import io.surd.topology.internal.core.rules.Rule;
import io.surd.topology.internal.settings.SettingException;
import io.surd.topology.internal.settings.Settings;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class RulesFileTest {
  private static final String FLEET =
      """
      # The shop.
      rules:
        - match: 'wait_ms{queue=~"mail|print"}'
          window: 500     # measurements
          labels: {team: office, tier: 01}
        - rollup-without: [host, disk]
          match: wait_ms
          compare: build
          reference: 1.10
        - match: '{site="lab"}'
          drop: true
          rollup-without: host
      """;

  @Test
  void keepsEveryValueAsItIsWritten() {
    List<Rule> rules = RulesFile.parse("r.yaml", FLEET);

    assertThat(rules).extracting(Rule::line).containsExactly(3, 6, 10);
    assertThat(rules)
        .extracting(rule -> rule.match().toString())
        .containsExactly("wait_ms{queue=~\"mail|print\"}", "wait_ms", "{site=\"lab\"}");
    assertThat(rules)
        .extracting(Rule::settings)
        .containsExactly(
            Map.of("window", "500"),
            Map.of("rollup-without", "host,disk", "compare", "build", "reference", "1.10"),
            Map.of("drop", "true", "rollup-without", "host"));
    assertThat(rules)
        .extracting(Rule::labels)
        .containsExactly(Map.of("team", "office", "tier", "01"), Map.of(), Map.of());
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "\n", "# later\n", "---\n", "rules:\n", "rules: []", "{}"})
  void aFileMayHoldNoRule(String text) {
    assertThat(RulesFile.parse("r.yaml", text)).isEmpty();
  }

  @Test
  void rulesMayShareTheirPartsThroughAliases() {
    String text =
        "rules:\n- &slow {match: a, window: 5m, labels: &ours {team: db}}\n"
            + "- {match: b, labels: *ours}\n".repeat(200)
            + "- {<<: *slow, match: c}\n";

    List<Rule> rules = RulesFile.parse("r.yaml", text);

    assertThat(rules).extracting(Rule::labels).hasSize(202).containsOnly(Map.of("team", "db"));
    assertThat(rules.get(201).match()).hasToString("c");
    assertThat(rules.get(201).settings()).isEqualTo(Map.of("window", "5m"));
  }

  static Stream<Arguments> wrongFiles() {
    String rule = "rules:\n  - match: a\n    ";
    StringBuilder bomb = new StringBuilder("a0: &a0 [x, x, x, x, x, x, x, x, x, x]\n");
    for (int i = 1; i < 30; i++) {
      bomb.append("a" + i + ": &a" + i + " [" + ("*a" + (i - 1) + ", ").repeat(10) + "]\n");
    }
    return Stream.of(
        arguments(rule + "windw: 1m", 3, "no setting 'windw'; did you mean 'window'?"),
        arguments(rule + "rollup_without: [pod]", 3, "did you mean 'rollup-without'?"),
        arguments(rule + "label: {a: b}", 3, "did you mean 'labels'?"),
        arguments("rules:\n  - mach: a", 2, "did you mean 'match'?"),
        arguments("\nrule:\n  - match: a", 2, "unknown key 'rule'; did you mean 'rules'?"),
        arguments("window: 1m", 1, "window belongs in a rule"),
        arguments(rule + "max-keys: 5", 3, "max-keys is a global setting"),
        arguments(rule + "window: soon", 3, "bad window 'soon': expected"),
        arguments(rule + "drop: yes", 3, "expected true or false"),
        arguments(rule + "transform: rates", 3, "expected one of none, rate"),
        arguments(rule + "compare: [pod, zone]", 3, "expected the name of one label"),
        arguments(rule + "reference: [a, b]", 3, "reference takes one value"),
        arguments(rule + "window: {of: 1m}", 3, "window takes one value"),
        arguments(rule + "rollup-without: [[pod]]", 3, "rollup-without takes one value"),
        arguments(rule + "compare:\n    drop: true", 3, "compare has no value"),
        arguments(rule + "window: \"1\\n\\em\"", 3, "bad window '1  m'"),
        arguments(rule + "window: " + "9".repeat(9000), 3, "9...9"),
        arguments(rule + "window: 1m\n    window: 2m", 4, "window is already given on line 3"),
        arguments("rules: []\nrules: []", 2, "rules is already given on line 1"),
        arguments(rule + "labels: [team]", 3, "expected labels with their values"),
        arguments(rule + "labels: {team:shop}", 3, "bad label name 'team:shop'"),
        arguments(rule + "labels:\n      __name__: b", 4, "bad label name '__name__'"),
        arguments(rule + "labels: {1st: b}", 3, "bad label name '1st'"),
        arguments(rule + "labels: {team: }", 3, "the label team has no value"),
        arguments(rule + "labels: {a: " + "b".repeat(1024) + "}", 3, "at most 1024 characters"),
        arguments(rule + "[a]: b", 3, "expected a name before the colon"),
        arguments("rules:\n  - match: a\n  - window: 1m", 3, "this rule has no match"),
        arguments("rules:\n  - match: 'a{b=c}'", 2, "a value in quotes at character 5"),
        arguments("rules:\n  - match: {env=\"dev\"}", 2, "put it in 'single quotes'"),
        arguments("rules:\n  - match: \"a{b=\"c\"}\"", 2, "put a selector in 'single quotes'"),
        arguments("rules:\n  - match: 'a\n  - drop: true\n", 4, "from line 2"),
        arguments("rules:\n  match: a", 2, "expected a list of rules"),
        arguments("rules:\n  - a", 2, "expected a rule"),
        arguments("- match: a", 1, "expected 'rules:'"),
        arguments("rules:\n\t- match: a", 2, "this line has a tab"),
        arguments("rules:\n  - match: a\n\twindow: 1m", 3, "this line has a tab"),
        arguments(rule + "window: *long", 3, "undefined alias long"),
        arguments(rule + "window: 1\u0007m", 3, "the character U+0007"),
        arguments("rules: []\n---\nrules: []", 2, "a second document"),
        arguments(bomb.toString(), 6, "the aliases repeat too much"),
        arguments("rules: &all\n  - *all", 2, "the aliases repeat too much"),
        arguments("rules: " + "[".repeat(100_000), 1, "nested more than 16 levels"),
        arguments(
            "rules:\n" + "- match: '{a=~\"b{1000}\"}'\n".repeat(1100), 1002, "taken together"));
  }

  @ParameterizedTest(name = "{2}")
  @MethodSource("wrongFiles")
  void refusesAWrongFileWithItsLine(String text, int line, String problem) {
    assertThatThrownBy(() -> RulesFile.parse("r.yaml", text))
        .isInstanceOf(SettingException.class)
        .hasMessageStartingWith("r.yaml line " + line + ": ")
        .hasMessageContaining(problem)
        .hasMessageNotContaining("\n");
  }

  @Property(tries = 500, seed = "13")
  void aDamagedFileIsReadOrRefusedInOneLine(
      @ForAll @IntRange(max = 230) int at,
      @ForAll
          @StringLength(max = 4)
          @Chars({
            '\n', '\t', ' ', '-', ':', '[', '{', '}', '&', '*', '!', '"', '\'', '\\', '|', '%', '?'
          })
          String damage) {
    String text = FLEET.substring(0, at) + damage + FLEET.substring(at + 1);
    try {
      assertThat(RulesFile.parse("r.yaml", text)).hasSizeBetween(2, 3);
    } catch (SettingException e) {
      assertThat(e.getMessage()).matches("r\\.yaml line \\d+: .+");
    }
  }

  @Test
  void readsAFileFromWindows(@TempDir Path folder) throws IOException {
    Path file = Files.writeString(folder.resolve("r.yaml"), "\uFEFF" + FLEET.replace("\n", "\r\n"));

    assertThat(text(file)).startsWith("# The shop.");
    assertThat(RulesFile.parse("r.yaml", text(file)))
        .extracting(Rule::line)
        .containsExactly(3, 6, 10);
    assertThat(RulesFile.text(Settings.of(Map.of()))).isEmpty();
  }

  @Test
  void saysWhyAFileCannotBeRead(@TempDir Path folder) throws IOException {
    Path file = folder.resolve("r.yaml");
    assertThatThrownBy(() -> text(file)).hasMessage("the rules file " + file + " does not exist");
    assertThatThrownBy(() -> text(folder)).hasMessageEndingWith("is a directory");
    Files.writeString(file, "# caf\u00e9\n", StandardCharsets.ISO_8859_1);
    assertThatThrownBy(() -> text(file)).hasMessageContaining("is not UTF-8");
    Files.writeString(file, FLEET, StandardCharsets.UTF_16LE);
    assertThatThrownBy(() -> text(file)).hasMessageContaining("is not UTF-8");
    Files.writeString(file, "#".repeat(512 * 1024));
    assertThat(RulesFile.parse("r.yaml", text(file))).isEmpty();
    Files.writeString(file, "#".repeat(512 * 1024 + 1));
    assertThatThrownBy(() -> text(file)).hasMessageContaining("is over 512 KB");
    assertThatThrownBy(() -> RulesFile.parse("r.yaml", Files.readString(file)))
        .hasMessageContaining("is over 512 KB");
  }

  private static String text(Path file) {
    return RulesFile.text(Settings.of(Map.of("rules", file.toString())));
  }
}
