package io.surd.benchmarks.alerts;

import io.surd.avro.AlertState;
import io.surd.benchmarks.tables.Markdown;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The same measurements, sent as values and as histograms. */
final class Histograms {
  private static final int QUIET_SEEDS = 4;
  private static final int SEEDS = 10;
  private static final double RATE = 200;
  private static final double CHANGE = 90;
  private static final double AFTER = 60;
  private static final List<Form> FORMS =
      List.of(Form.VALUES, Form.PROMETHEUS, Form.EXPONENTIAL, Form.ONE_BUCKET);

  static final List<Case> HEALTHY =
      List.of(
          healthy("200 a minute", RATE, trial -> 1),
          healthy("10,000 a minute", 10_000, trial -> 1),
          healthy("5 a minute", 5, trial -> 1),
          healthy(
              "200 a minute, with a heavy tail",
              RATE,
              trial -> Math.pow(1 - trial.random().nextDouble(), -1 / 1.5)),
          healthy(
              "200 a minute, a fifth of them x8",
              RATE,
              trial -> trial.random().nextDouble() < 0.2 ? 8 : 1),
          healthy(
              "200 a minute, one in 1,000 x300",
              RATE,
              trial -> trial.random().nextDouble() < 0.001 ? 300 : 1),
          new Case(
              "200 a minute, all near 250",
              "no page",
              trial ->
                  quietDay(
                      trial,
                      new Feed(
                          Feed.KEY, () -> 1 / RATE, time -> trial.random().nextGaussian(249, 2)))),
          new Case(
              "6 equal pods, compared",
              "no page",
              trial -> {
                trial.play(
                    "rules: [{match: ms, compare: pod, rollup-without: pod}]",
                    Timeline.DAY,
                    pods(trial, time -> 1));
                trial.expectPages(0, 0, Timeline.DAY);
              }));

  static final List<Case> CHANGES =
      List.of(
          change("x1.5", 5, trial -> Feed.latency(trial, RATE, time -> time < CHANGE ? 1 : 1.5)),
          change("x5", 2, trial -> Feed.latency(trial, RATE, time -> time < CHANGE ? 1 : 5)),
          change(
              "x20, at 5 a minute",
              3,
              trial -> Feed.latency(trial, 5, time -> time < CHANGE ? 1 : 20)),
          change(
              "a new mode: a tenth x8",
              3,
              trial ->
                  Feed.latency(
                      trial,
                      RATE,
                      time -> time >= CHANGE && trial.random().nextDouble() < 0.1 ? 8 : 1)),
          change(
              "2% time out at x300",
              5, trial -> Feed.timeOuts(trial, RATE, 30_000, time -> time < CHANGE ? 0 : 0.02)),
          new Case(
              "one of 6 pods x2, compared",
              "a page in 5 min",
              trial -> {
                trial.play(
                    "rules: [{match: ms, compare: pod}]",
                    CHANGE + AFTER,
                    pods(trial, time -> time < CHANGE ? 1 : 2));
                trial.check(
                    trial.expectPage(CHANGE, 5).stream()
                        .anyMatch(page -> page.getComparedWith() != null),
                    "not against its siblings");
              }));

  private Histograms() {}

  static void run(Selection selection) {
    String forms = FORMS.stream().map(Form::label).collect(Collectors.joining(" | "));
    Markdown.table("Healthy keys: pages a day (all alerts)", "Key | " + forms);
    for (Case key : selection.among(HEALTHY)) {
      Markdown.row(
          "%s | %s", key.name(), inEachForm(selection, key, QUIET_SEEDS, Histograms::perDay));
    }
    Markdown.table("Changes: tries that paged in time", "Change | Right | " + forms);
    for (Case change : selection.among(CHANGES)) {
      Markdown.row(
          "%s | %s | %s",
          change.name(), change.right(), inEachForm(selection, change, SEEDS, Trial::passed));
    }
    Markdown.table(
        "A healthy key changes its form: tries without a page",
        "From | " + forms + " | " + Form.OTHER_BOUNDS.label());
    for (Form from :
        FORMS.stream().filter(form -> selection.includes("from " + form.label())).toList()) {
      Markdown.row(
          "%s | %s",
          from.label(),
          Stream.of(Form.values())
              .map(to -> Trial.passed(selection.tries(switching(from, to), SEEDS, false)))
              .collect(Collectors.joining(" | ")));
    }
  }

  static Case switching(Form from, Form to) {
    return new Case(
        "from " + from.label() + " to " + to.label(),
        "no page",
        trial -> {
          trial
              .sentAs(time -> time < CHANGE + 0.5 ? from : to)
              .play(CHANGE + AFTER, Feed.latency(trial, RATE, time -> 1));
          trial.expectPages(0, CHANGE, CHANGE + AFTER);
        });
  }

  /** Each form gets the same values, since a case's name seeds its tries. */
  private static String inEachForm(
      Selection selection, Case tried, int seeds, Function<List<Trial>, String> cell) {
    return FORMS.stream()
        .map(
            form ->
                new Case(
                    tried.name(),
                    tried.right(),
                    trial -> tried.script().accept(trial.sentAs(time -> form))))
        .map(sent -> cell.apply(selection.tries(sent, seeds, false)))
        .collect(Collectors.joining(" | "));
  }

  private static String perDay(List<Trial> days) {
    double pages = days.stream().mapToInt(day -> day.timeline().pages().size()).sum();
    double alerts =
        days.stream()
            .flatMap(day -> day.timeline().alerts().stream())
            .filter(alert -> alert.getState() == AlertState.FIRING)
            .count();
    return String.format(Locale.ROOT, "%.1f (%.1f)", pages / days.size(), alerts / days.size());
  }

  private static Case healthy(String name, double perMinute, ToDoubleFunction<Trial> factor) {
    return new Case(
        name,
        "no page",
        trial ->
            quietDay(trial, Feed.latency(trial, perMinute, time -> factor.applyAsDouble(trial))));
  }

  private static void quietDay(Trial trial, Feed feed) {
    trial.play(Timeline.DAY, feed);
    trial.expectPages(0, 0, Timeline.DAY);
  }

  private static Case change(String name, int within, Function<Trial, Feed> feed) {
    return new Case(
        name,
        "a page in " + within + " min",
        trial -> {
          trial.play(CHANGE + AFTER, feed.apply(trial));
          trial.expectPage(CHANGE, within);
        });
  }

  /** The first of them has the factor. */
  private static List<Feed> pods(Trial trial, DoubleUnaryOperator factor) {
    return IntStream.range(0, 6)
        .mapToObj(
            pod ->
                Feed.latency(trial, RATE / 2, pod == 0 ? factor : time -> 1)
                    .named("ms{pod=\"" + pod + "\"}"))
        .toList();
  }
}
