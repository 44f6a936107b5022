package io.surd.benchmarks.alerts;

import io.surd.avro.Alert;
import io.surd.benchmarks.tables.Markdown;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

/** Roll-ups and canaries: changes that must page, and fleets that must not. Times are minutes. */
final class Fleets {
  private static final int SEEDS = 20;
  private static final int QUIET_SEEDS = 4;
  private static final double HOUR = 60;
  private static final int DAYS = 6;
  private static final int PODS = 12;
  private static final String SERVICE = "ms{service=\"cart\"}";
  private static final String ROLL_UP = "rules: [{match: ms, rollup-without: [pod]}]";
  private static final String COMPARE = "rules: [{match: ms, compare: pod}]";
  private static final String REFERENCE = "rules: [{match: ms, compare: pod, reference: '0'}]";
  private static final String BOTH = "rules: [{match: ms, rollup-without: [pod], compare: pod}]";

  static final List<Case> CHANGES =
      List.of(
          rollOut("all 12 pods replaced by ones x2", ROLL_UP, 0),
          rollOut("the same, with compare too", BOTH, 0),
          rollOut("the same, one pod each 15 s", ROLL_UP, 0.25),
          canary("a new canary x1.4, with 5% of 1,000 a minute", COMPARE),
          canary("the same, against a reference", REFERENCE),
          new Case("a new canary with 10% errors, against 1%", "a page in 5 min", Fleets::errors),
          oneBad(2),
          oneBad(6),
          new Case("3 of 12 pods go x3", "the roll-up names just those", Fleets::named));

  static final List<Case> HABITS =
      List.of(
          quiet("an equal canary with 5%", trial -> List.of(pod(trial, 0, 950), pod(trial, 1, 50))),
          quiet("6 equal pods", trial -> pods(6, number -> pod(trial, number, 100))),
          region("one of 3 regions is always x1.4", time -> 1.4),
          region("one is always x1.15", time -> 1.15),
          region("one is x1.5 for 8 hours a day", time -> time % Timeline.DAY < 8 * HOUR ? 1.5 : 1),
          region("one has a job: x2 for 3 minutes an hour", time -> time % HOUR < 3 ? 2 : 1));

  private Fleets() {}

  static void run(Selection selection) {
    Markdown.table(
        "Roll-ups and canaries: tries that were right",
        "Change | Right | Steady | Each key wanders | Median minutes to a page");
    for (Case change : selection.among(CHANGES)) {
      List<Trial> trials = selection.tries(change, SEEDS, false);
      double[] delays = trials.stream().flatMapToDouble(each -> each.delay().stream()).toArray();
      Markdown.row(
          "%s | %s | %s | %s | %s",
          change.name(),
          change.right(),
          Trial.passed(trials.stream().filter(each -> !each.wanders()).toList()),
          Trial.passed(trials.stream().filter(Trial::wanders).toList()),
          String.format(Locale.ROOT, "%.1f", StatUtils.percentile(delays, 50)));
    }
    Markdown.table(
        "Healthy fleets: pages against siblings",
        "Fleet | On the first day, in each try | Later | In fleet-days");
    for (Case habit : selection.among(HABITS)) {
      List<Trial> trials = selection.tries(habit, QUIET_SEEDS, false);
      Markdown.row(
          "%s | %s | %d | %d",
          habit.name(),
          trials.stream().map(each -> against(each, 0, Timeline.DAY).size()).toList(),
          trials.stream().mapToInt(each -> later(each).size()).sum(),
          trials.size() * (DAYS - 1));
    }
  }

  private static Case rollOut(String name, String rules, double apart) {
    return new Case(
        name,
        "one page, on the roll-up, in 3 min",
        trial -> {
          double start = HOUR + trial.random().nextDouble();
          List<Feed> feeds = new ArrayList<>();
          for (int pod = 0; pod < PODS; pod++) {
            double at = start + pod * apart;
            feeds.add(pod(trial, pod, 100, time -> time < at ? 1 : Double.NaN));
            feeds.add(pod(trial, PODS + pod, 100, time -> time < at ? Double.NaN : 2));
          }
          trial.play(rules, start + 45, feeds);
          List<Alert> pages = trial.expectPage(start, 3);
          trial.expectPages(1, start, start + 45);
          trial.check(
              pages.stream().allMatch(page -> page.getKey().equals(SERVICE)), "not on the roll-up");
        });
  }

  private static Case canary(String name, String rules) {
    return new Case(
        name,
        "a page in 5 min; the stable key is quiet",
        trial -> {
          double start = 20 + trial.random().nextDouble();
          Feed canary = pod(trial, 1, 50, time -> time < start ? Double.NaN : 1.4);
          trial.play(rules, start + 20, List.of(pod(trial, 0, 950), canary));
          expectOnly(trial, 1, start, 5);
        });
  }

  private static void errors(Trial trial) {
    double start = 20 + trial.random().nextDouble();
    Feed bad = Feed.errors(trial, 100, time -> 0.1);
    Feed canary =
        new Feed(
            key(1), bad.gap(), time -> time < start ? Double.NaN : bad.value().applyAsDouble(time));
    trial.play(
        COMPARE, start + 20, List.of(Feed.errors(trial, 900, time -> 0.01).named(key(0)), canary));
    expectOnly(trial, 1, start, 5);
  }

  /** A fall is the harder case: with two pods, the other is then the slower. */
  private static Case oneBad(int pods) {
    return new Case(
        "one of " + pods + " equal pods goes x2 or x0.5",
        "a page against its siblings in 3 min; they are quiet",
        trial -> {
          double start = 20 + trial.random().nextDouble();
          double factor = trial.random().nextBoolean() ? 2 : 0.5;
          int bad = trial.random().nextInt(pods);
          trial.play(
              COMPARE,
              start + 20,
              pods(
                  pods,
                  pod -> pod(trial, pod, 100, time -> pod == bad && time > start ? factor : 1)));
          expectOnly(trial, bad, start, 3);
        });
  }

  /** Pod 11 has always been as slow as the three become. */
  private static void named(Trial trial) {
    double start = HOUR + trial.random().nextDouble();
    trial.play(
        ROLL_UP,
        start + 10,
        pods(
            PODS,
            pod -> pod(trial, pod, 100, time -> pod == 11 || (pod < 3 && time > start) ? 3 : 1)));
    trial.expectPage(start, 3);
    List<List<String>> named =
        trial.timeline().alerts().stream()
            .filter(alert -> alert.getKey().equals(SERVICE) && Timeline.minute(alert) > start)
            .map(page -> page.getMembers().stream().sorted().toList())
            .limit(1)
            .toList();
    trial.check(named.equals(List.of(List.of(key(0), key(1), key(2)))), "it named %s", named);
  }

  private static void expectOnly(Trial trial, int pod, double start, double within) {
    trial.expectPage(start, within);
    trial.check(
        against(trial, start, start + within).stream()
            .anyMatch(page -> page.getKey().equals(key(pod))),
        "no page against its siblings");
    trial.check(
        trial.timeline().pages().stream()
            .allMatch(page -> page.getComparedWith() == null || page.getKey().equals(key(pod))),
        "a sibling paged");
  }

  private static Case region(String name, DoubleUnaryOperator factor) {
    return quiet(
        name, trial -> pods(3, pod -> pod(trial, pod, 200, pod == 2 ? factor : time -> 1)));
  }

  private static Case quiet(String name, Function<Trial, List<Feed>> feeds) {
    return new Case(
        name,
        "no page after the first day",
        trial -> {
          trial.play(COMPARE, DAYS * Timeline.DAY, feeds.apply(trial));
          trial.check(later(trial).isEmpty(), "it paged after the first day");
        });
  }

  private static List<Alert> later(Trial trial) {
    return against(trial, Timeline.DAY, Double.POSITIVE_INFINITY);
  }

  private static List<Alert> against(Trial trial, double after, double until) {
    return trial.timeline().pages(after, until).stream()
        .filter(page -> page.getComparedWith() != null)
        .toList();
  }

  private static List<Feed> pods(int count, IntFunction<Feed> pod) {
    return IntStream.range(0, count).mapToObj(pod).toList();
  }

  private static Feed pod(Trial trial, int number, double perMinute) {
    return pod(trial, number, perMinute, time -> 1);
  }

  private static Feed pod(Trial trial, int number, double perMinute, DoubleUnaryOperator factor) {
    return Feed.latency(trial, perMinute, factor).named(key(number));
  }

  private static String key(int pod) {
    return "ms{service=\"cart\",pod=\"" + pod + "\"}";
  }
}
