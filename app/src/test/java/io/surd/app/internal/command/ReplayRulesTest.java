package io.surd.app.internal.command;

import static org.assertj.core.api.Assertions.assertThat;

import io.surd.schemas.internal.json.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import org.apache.commons.lang3.ArrayUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReplayRulesTest {
  private static final long START = 1_700_000_040;

  @TempDir private Path folder;

  @Test
  void theTotalsCountEachMeasurementOnce() throws IOException {
    String rules =
        """
        - {match: wait, rollup-without: pod, compare: pod}
        - {match: '{pod="dev"}', drop: true}
        - {match: wiat}
        """;
    String late = START + ",x,a,5\n";

    CommandResult result = replay(rules, rows(190, 1) + late);

    assertThat(result.err())
        .contains("571 measurements, 2 keys and 1 roll-up, 9 models")
        .contains("190 measurements dropped by the rules")
        .contains("20 measurements of 2 keys left over")
        .contains("1 measurement rejected as LATE")
        .contains("line 4: no key has matched wiat");
    assertThat(result.out()).containsPattern("wait\\{app=\"x\"} +380 +3 .*roll-up");
  }

  @Test
  void aCanaryIsShownFiringWhileItsModelsWarmUp() throws IOException {
    String rules = "- {match: wait, compare: pod, reference: a, labels: {team: post}}";
    Path report = folder.resolve("report.html");

    CommandResult result = replay(rules, rows(300, 2), "--report", report.toString());

    assertThat(result.out())
        .containsPattern("FIRING +wait\\{app=\"x\",pod=\"b\"} .*pod=\"a\"")
        .containsPattern("pod=\"b\"} +300 .*still firing");
    assertThat(report).content().contains("\"firingAlerts\":1", "\"comparedWith\":\"wait{");
    assertThat(replay(rules, rows(300, 2), "--json").out().lines().map(Json::parse))
        .filteredOn(event -> event.has("labels"))
        .isNotEmpty()
        .allMatch(event -> event.at("/labels/team").asText().equals("post"));
  }

  @Test
  void theEndOfSuchAnAlertSaysWhichItIs() throws IOException {
    String rows =
        rows(300, 2) + rows(600, 1).lines().skip(1 + 3 * 300).collect(Collectors.joining("\n"));

    assertThat(replay("- {match: wait, compare: pod, reference: a}", rows).out())
        .containsPattern("RESOLVED .* \\(compared with wait\\{app=\"x\",pod=\"a\"}\\)");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          1m | {match: wait, direction: up}                                       | no time column
          1m | {match: wait, window: 50}                                          | 6 models
          1m | {match: "{pod='a'}", window: 50}                                   | pod="b"} needs times
          50 | {match: other, window: 1m}                                         | 6 models
          50 | {match: wait, window: 1m, drop: true}                              | 300 measurements dropped
          50 | {match: wait, transform: rate}                                     | pod="a"} needs times
          1m | {match: "{pod!=''}", window: 50}, {match: wait, rollup-without: pod} | pod="a"} needs times
          1m | {match: "{pod!=''}", window: 50}, {match: wait, compare: pod}      | pod="a"} needs times
          """)
  void timesAreNeededWhereTheRulesNeedThem(String window, String rules, String said)
      throws IOException {
    assertThat(replay(" [" + rules + "]", rows(100, 1), "--window", window, "--time", "none").err())
        .contains(said);
  }

  @Test
  void theRulesMayBeNamedInAConfigFileOrTheEnvironment() throws IOException {
    Path rules =
        Files.writeString(folder.resolve("drop.yaml"), "rules: [{match: value, drop: true}]");
    Path config = Files.writeString(folder.resolve("surd.properties"), "rules=" + rules);

    assertThat(
            CommandResult.withInput("1\n2\n", "replay", "-", "--window=50", "--config=" + config)
                .err())
        .contains("2 measurements dropped");
    assertThat(Environment.settings(Map.of("SURD_RULES", "r.yaml")))
        .containsEntry("rules", "r.yaml");
  }

  @Test
  void aFittedModelHasItsKeysLabels() {
    String model =
        CommandResult.withInput(
                rows(40, 1), "fit", "-", "--key=app", "--key=pod", "--value=wait", "--json")
            .out()
            .lines()
            .findFirst()
            .orElseThrow();

    assertThat(Json.parse(model).get("labels"))
        .isEqualTo(Json.parse("{\"app\":\"x\",\"pod\":\"a\"}"));
  }

  /** Three pods with a measurement a second, of which b is slower by a factor. */
  private static String rows(int seconds, double factor) {
    Random random = new Random(13);
    StringBuilder rows = new StringBuilder("time,app,pod,wait\n");
    for (int i = 0; i < seconds; i++) {
      for (String pod : new String[] {"a", "b", "dev"}) {
        double wait = (pod.equals("b") ? factor : 1) * Math.exp(3 + 0.3 * random.nextGaussian());
        rows.append(START + i).append(",x,").append(pod).append(',').append(wait).append('\n');
      }
    }
    return rows.toString();
  }

  private CommandResult replay(String rules, String rows, String... more) throws IOException {
    Path file = Files.writeString(folder.resolve("rules.yaml"), "rules:\n" + rules);
    String[] arguments = {
      "replay", "-", "--key=app", "--key=pod", "--value=wait", "--rules=" + file
    };
    return CommandResult.withInput(rows, ArrayUtils.addAll(arguments, more));
  }
}
