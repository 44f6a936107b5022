package io.surd.app.internal.command;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.surd.app.internal.command.fit.ValuesByKey;
import io.surd.app.internal.error.UsageException;
import io.surd.app.internal.terminal.Terminal;
import io.surd.schemas.internal.json.Json;
import io.surd.topology.internal.core.event.Input;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FitCommandTest {
  @TempDir Path folder;

  @Test
  void fitsEveryValueAndEvaluatesTheDensity() throws IOException {
    Path at = Files.writeString(folder.resolve("at"), "1\n0\n");

    JsonNode model = model(normal(10_000), "--at", at.toString(), "--stats");

    assertThat(model.get("sampleSize").asInt()).isEqualTo(10_000);
    assertThat(model.has("windowEnd") || model.has("drift")).isFalse();
    assertThat(model.at("/at/x").toString()).isEqualTo("[1.0,0.0]");
    // The standard normal's closed forms.
    assertThat(model.at("/at/pdf/1").asDouble()).isCloseTo(0.3989, within(0.02));
    assertThat(model.at("/at/cdf/0").asDouble()).isCloseTo(0.8413, within(0.015));
    assertThat(model.get("millis").asDouble()).isPositive();
  }

  @Test
  void theFigureOfMeritComesWhenAskedForAndWithThePapersDefaults() {
    assertThat(model(normal(200), "--merit").get("figureOfMerit").asDouble()).isBetween(0.0, 1.0);
    assertThat(model(normal(50), "--paper").has("figureOfMerit")).isTrue();
    assertThat(model(normal(200)).has("figureOfMerit")).isFalse();
  }

  @Test
  void oneModelPerKeyInTheFilesOrder() {
    CommandResult result = fit("key,value\nb,1\na,2\nb,NA\nb,3\n", "--json");
    List<JsonNode> models = result.out().lines().map(Json::parse).toList();

    assertThat(models).map(m -> m.get("key").asText() + m.get("count")).containsExactly("b2", "a1");
    assertThat(models).noneMatch(model -> model.has("millis") || model.has("at"));
    assertThat(result.err()).contains("line 4");
  }

  @Test
  void boundsReachTheFitAndWhatLiesBeyondIsSaid() {
    CommandResult result = fit(normal(500), "--json", "--lower", "-1");

    assertThat(Json.parse(result.out()).at("/quantiles/0.01").asDouble())
        .isGreaterThanOrEqualTo(-1);
    assertThat(result.err()).contains("beyond a bound");
  }

  @Test
  void timingDoesNotChangeTheEnsemble() {
    JsonNode plain = model(normal(200), "--ensemble", "3");
    JsonNode timed = model(normal(200), "--ensemble", "3", "--stats");

    assertThat(timed.get("band").isObject()).isTrue();
    assertThat(timed.get("density")).isEqualTo(plain.get("density"));
  }

  @Test
  void peopleGetATableInWhichKeysStayText() {
    String out = fit("key,value\n" + "\u001b[2Jx,42\n".repeat(50)).out();

    assertThat(out.lines()).hasSize(2);
    assertThat(out).contains("p99", "\\u001b[2Jx", "100% at 42").doesNotContain("\u001b");
  }

  @Test
  void theSamplesOwnFiguresStandBesideTheModelsAndFarQuantilesAreMarked() {
    String squares =
        IntStream.rangeClosed(0, 200).mapToObj(i -> i * i + "\n").collect(Collectors.joining());

    JsonNode model = model(squares);
    String table = fit(squares).out();

    // The sum of the squares up to n is n (n + 1) (2n + 1) / 6.
    assertThat(model.get("mean").asDouble()).isCloseTo(200 * 401 / 6.0, within(1e-9));
    assertThat(model.at("/observed/0.5").asDouble()).isEqualTo(100 * 100);
    assertThat(model.get("extrapolated").toString())
        .contains("\"0.999\"")
        .doesNotContain("\"0.9\"");
    assertThat(table)
        .containsPattern("\\d\\* +13,?367 ")
        .containsPattern("\\* extrapolated: min 0, max 40,?000");
  }

  @Test
  void terminalGetsAPlotThatPeaksInTheMiddle() {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayInputStream in = new ByteArrayInputStream(normal(5000).getBytes(UTF_8));

    SurdCommand.execute(
        new Terminal(in, out, OutputStream.nullOutputStream(), true, false), "fit", "-");

    String topRow = out.toString(UTF_8).lines().toList().get(1);
    assertThat(topRow.indexOf('█')).isBetween(26, 40);
  }

  @Test
  void reportIsWrittenButNeverOverData() throws IOException {
    Path report = folder.resolve("fit.html");
    Path data = Files.writeString(folder.resolve("data.csv"), "1\n");

    assertThat(fit(normal(100), "--report", report.toString()).exitCode()).isZero();
    assertThat(report).content(UTF_8).contains("Fit of standard input");
    assertThat(fit("1\n", "--report", data.toString()).exitCode()).isEqualTo(2);
    assertThat(data).hasContent("1");
    assertThat(fit("1\n", "--report", folder + "/no/fit.html").err()).contains("no directory");
  }

  @Test
  void badInputIsOneLineAndExitCodeTwo() {
    for (CommandResult result :
        List.of(fit(""), fit("a\nb\n"), fit("1\n", "--at", "-"), fit("1\n", "--decimal", "x"))) {
      assertThat(result.exitCode()).isEqualTo(2);
      assertThat(result.out()).isEmpty();
      assertThat(result.err().lines()).hasSize(1);
    }
  }

  @Test
  void moreThanTheHeapHoldsIsRefused() {
    ValuesByKey samples = new ValuesByKey(1 << 20);

    assertThatThrownBy(
            () ->
                IntStream.range(0, 1 << 17)
                    .forEach(i -> samples.accept(new Input.Value("a", 0, i))))
        .isInstanceOf(UsageException.class)
        .hasMessageContaining("-Xmx");
  }

  private static JsonNode model(String input, String... flags) {
    String[] withJson = Stream.concat(Stream.of("--json"), Stream.of(flags)).toArray(String[]::new);
    return Json.parse(fit(input, withJson).out());
  }

  private static CommandResult fit(String input, String... flags) {
    Stream<String> arguments = Stream.concat(Stream.of("fit", "-"), Stream.of(flags));
    return CommandResult.withInput(input, arguments.toArray(String[]::new));
  }

  private static String normal(int count) {
    Random random = new Random(7);
    return Stream.generate(() -> random.nextGaussian() + "\n")
        .limit(count)
        .collect(Collectors.joining());
  }
}
