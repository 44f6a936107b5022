package io.surd.app.internal.command;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.surd.schemas.internal.json.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RulesCommandTest {
  @TempDir private Path folder;

  @Test
  void printsWhatTheManualShows() throws IOException {
    String page = Files.readString(Path.of("../docs/rules.md"));
    List<MatchResult> blocks =
        Pattern.compile("(?s)```(\\w+)\n(.*?)```").matcher(page).results().toList();
    String key = page.replaceFirst("(?s).*?\nsurd rules rules.yaml '(.*?)'.*", "$1");

    CommandResult result = CommandResult.of("rules", file(block(blocks, "yaml")), key);

    assertThat(result.out().strip()).isEqualTo(block(blocks, "text").strip());
    assertThat(result.exitCode()).isZero();
  }

  @Test
  void laterRulesLieOverEarlierOnesAndThoseOverTheFlags() throws IOException {
    String rules =
        file(
            """
            rules:
            - {match: wait, window: 5m, direction: up, compare: build, reference: old}
            - {match: 'wait{build="new"}', window: 30s}
            - {match: '{build="dev"}', drop: true}
            """);

    List<JsonNode> keys =
        CommandResult.of(
                "rules",
                rules,
                "wait{build=\"new\"}",
                "wait{build=\"old\"}",
                "wait{build=\"dev\"}",
                "load",
                "--window",
                "2m",
                "--json")
            .out()
            .lines()
            .map(Json::parse)
            .toList();

    assertThat(keys)
        .map(key -> key.get("lines").toString())
        .containsExactly("[2,3]", "[2]", "[2,4]", "[]");
    assertThat(keys)
        .map(key -> key.at("/settings/window").asText())
        .containsExactly("30s", "5m", "5m", "2m");
    assertThat(keys)
        .map(key -> key.get("dropped").asBoolean())
        .containsExactly(false, false, true, false);
    assertThat(keys)
        .map(key -> key.get("comparedWith").textValue())
        .containsExactly("wait{build=\"old\"}", null, null, null);
    assertThat(CommandResult.of("rules", rules, "wait{build=\"dev\"}").out())
        .containsPattern("dropped +by line 4");
    assertThat(CommandResult.of("rules", rules, "load", "--all", "--grace", "3s").out())
        .containsPattern("grace +3s +global")
        .containsPattern("min-samples +30 +default");
    assertThat(CommandResult.of("rules", rules, "wait{build=new}").err())
        .contains("is a name alone");
  }

  @Test
  void refusesAWrongFileAndRulesAtOddsOnAKey() throws IOException {
    String wrong = file("rules:\n- match: a\n  windw: 1m\n");
    assertThat(List.of(CommandResult.of("rules", wrong), CommandResult.of("run", "--rules", wrong)))
        .allSatisfy(
            result -> {
              assertThat(result.exitCode()).isEqualTo(2);
              assertThat(result.err())
                  .startsWith("surd: " + wrong + " line 3: ")
                  .contains("'window'?");
            });
    assertThat(CommandResult.of("rules", "none").err()).contains("does not exist");

    String rules = file("rules:\n- {match: a, window: 50}\n- {match: a, min-samples: 60}\n");
    assertThat(CommandResult.of("rules", rules, "b").exitCode()).isZero();
    assertThat(CommandResult.of("rules", rules, "a").err())
        .contains("are at odds on a: a window of 50");
  }

  private static String block(List<MatchResult> blocks, String language) {
    return blocks.stream()
        .filter(each -> each.group(1).equals(language))
        .findFirst()
        .orElseThrow()
        .group(2);
  }

  private String file(String text) throws IOException {
    return Files.writeString(folder.resolve("rules.yaml"), text).toString();
  }
}
