package io.surd.it.recipes;

import static io.surd.it.recipes.RecipeRecords.minute;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.surd.app.internal.command.SurdCommand;
import io.surd.app.internal.service.Service;
import io.surd.app.internal.terminal.Terminal;
import io.surd.it.harness.Events;
import io.surd.schemas.internal.json.RecordJson;
import io.surd.topology.internal.Replay;
import io.surd.topology.internal.core.event.Output;
import io.surd.topology.internal.decode.RecordDecoder;
import io.surd.topology.internal.settings.Settings;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.junit.jupiter.api.Test;

/**
 * Runs the rules and commands of docs/recipes.md. Each input also has healthy keys or minutes,
 * which must not page.
 */
class RecipesIT {
  private static final int WOULD_PAGE = 3;

  /** The minute of the change, for keys that need a warm-up first. */
  private static final int CHANGE = 16;

  private final Random random = new Random(1);

  @Test
  void aSlowRollOutPagesOnceOnItsService() throws IOException {
    Recipe recipe = Recipe.titled("Latency by service");
    List<String> records =
        new RecipeRecords(recipe)
            .timed(
                CHANGE + 6,
                360,
                minute -> {
                  String service = service();
                  int pod = 1 + random.nextInt(3);
                  // Both services replace one of their three pods each minute.
                  boolean replaced = minute >= CHANGE + pod - 1;
                  return Map.of(
                      "service",
                      service,
                      "pod",
                      service + "-" + (replaced ? pod + 3 : pod),
                      "latency_ms",
                      latency(replaced && service.equals("cart") ? 2 : 1));
                });

    assertReplayAndRunPage(recipe, records, CHANGE, 5);
  }

  @Test
  void moreFailuresPage() throws IOException {
    Recipe recipe = Recipe.titled("An error rate");
    List<String> records =
        new RecipeRecords(recipe)
            .timed(
                CHANGE + 5,
                600,
                minute -> {
                  String service = service();
                  double rate = minute >= CHANGE && service.equals("cart") ? 0.08 : 0.01;
                  int failed = random.nextDouble() < rate ? 1 : 0;
                  return Map.of("service", service, "route", "/pay", "failed", failed);
                });

    assertReplayAndRunPage(recipe, records, CHANGE, 4);
  }

  @Test
  void aSlowCanaryPagesWithoutAWarmUp() throws IOException {
    Recipe recipe = Recipe.titled("A canary");
    List<String> records =
        new RecipeRecords(recipe)
            .timed(
                7,
                2000,
                minute -> {
                  String service = service();
                  boolean canary = minute >= 1 && random.nextDouble() < 0.05;
                  return Map.of(
                      "service",
                      service,
                      "version",
                      canary ? "canary" : "stable",
                      "latency_ms",
                      latency(canary && service.equals("cart") ? 1.5 : 1));
                });

    assertReplayAndRunPage(recipe, records, 1, 5);
  }

  @Test
  void scoresPageWhenTheyLeaveTheReferenceSample() throws IOException {
    Recipe recipe = Recipe.titled("A model's scores against a reference sample");
    recipe.write("reference.jsonl", RecipeRecords.withoutTimes(scores(recipe, 10, 10)));

    recipe.write("today.jsonl", scores(recipe, 5, 5));
    surd(0, recipe.command("compare"));
    recipe.write("today.jsonl", scores(recipe, 5, 0));
    assertThat(surd(WOULD_PAGE, recipe.command("compare"))).contains("fraud", "shifted up");

    try (RecipeService service = new RecipeService(recipe)) {
      service.start();
      surd(0, recipe.command("learn"), service.address());
      Events alerts = service.alertsOn(scores(recipe, 40, 4), minute(39));

      // Untaught, the key would still be warming up. Unpinned, it would accept the change.
      assertOnePage(recipe, alerts, 4, 3);
      assertThat(alerts.texts("state")).containsExactly("FIRING");
    }
  }

  private static void assertReplayAndRunPage(
      Recipe recipe, List<String> records, int change, int within) throws IOException {
    recipe.write("requests.jsonl", records);
    Events replayed = Events.of(surd(0, recipe.command("replay"), "--json"));
    assertOnePage(recipe, replayed.where("type", "alert"), change, within);
    assertOnePage(recipe, alertsWithRunFlags(recipe, records), change, within);
  }

  /** The service's decoder and pipeline, without the seconds that a start on Kafka takes. */
  private static Events alertsWithRunFlags(Recipe recipe, List<String> records) {
    Map<String, String> flags = recipe.runSettings();
    // So that there is no registry.
    flags.put("output-format", "json");
    Settings settings = Settings.of(flags).checkedAgainst(Service.SETTINGS, List.of());
    RecordDecoder decoder = RecordDecoder.of(settings);
    List<JsonNode> alerts = new ArrayList<>();
    Replay pipeline =
        new Replay(
            settings,
            (output, key, event) -> {
              if (output == Output.ALERTS) {
                alerts.add(Events.parse(RecordJson.write(event)));
              }
            });
    for (String record : records) {
      decoder.decode("in", null, record.getBytes(UTF_8), new RecordHeaders(), 0, pipeline);
    }
    pipeline.finish();
    return new Events(alerts);
  }

  /** The page comes soon after the change, and is the recipe's but for its figures and members. */
  private static void assertOnePage(Recipe recipe, Events alerts, int change, int within) {
    List<JsonNode> pages =
        alerts
            .where("state", "FIRING")
            .where(alert -> !alert.get("severity").asText().equals("INFO"))
            .all();
    assertThat(pages).hasSize(1);
    JsonNode page = pages.get(0);
    assertThat(Instant.parse(page.get("windowEnd").asText()))
        .isBetween(minute(change + 1), minute(change + within));
    String line =
        "FIRING  %s  [%s, %s] %s"
            .formatted(
                page.get("key").asText(),
                page.get("severity").asText(),
                page.get("direction").asText().toLowerCase(Locale.ROOT),
                page.get("summary").asText());
    assertThat(withoutFigures(line)).isEqualTo(withoutFigures(recipe.block("text")));
  }

  private static String withoutFigures(String text) {
    return text.replaceAll("\\d+(\\.\\d+)?", "#").replaceAll("(, \\{pod=[^}]*})+", "");
  }

  /** Gives the standard output. */
  private static String surd(int exitCode, List<String> command, String... more) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    int exited =
        SurdCommand.execute(
            new Terminal(InputStream.nullInputStream(), out, err, false, false),
            Stream.concat(command.stream(), Stream.of(more)).toArray(String[]::new));
    assertThat(exited).as("%s%s", out.toString(UTF_8), err.toString(UTF_8)).isEqualTo(exitCode);
    assertThat(err.toString(UTF_8)).doesNotContain("warning");
    return out.toString(UTF_8);
  }

  /** Logistic scores, whose odds double at minute {@code change}. */
  private List<String> scores(Recipe recipe, int minutes, int change) {
    return new RecipeRecords(recipe)
        .timed(
            minutes,
            300,
            minute -> {
              double odds = Math.exp(random.nextGaussian() - 2) * (minute >= change ? 2 : 1);
              return Map.of("model", "fraud", "score", odds / (1 + odds));
            });
  }

  private String service() {
    return random.nextBoolean() ? "cart" : "search";
  }

  private double latency(double factor) {
    return factor * 40 * Math.exp(0.5 * random.nextGaussian());
  }
}
