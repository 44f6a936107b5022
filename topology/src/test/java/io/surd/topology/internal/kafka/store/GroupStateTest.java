package io.surd.topology.internal.kafka.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.surd.avro.Alert;
import io.surd.avro.KeyState;
import io.surd.avro.Model;
import io.surd.avro.Resolution;
import io.surd.avro.Severity;
import io.surd.topology.internal.core.event.Events;
import io.surd.topology.internal.core.event.Fleet;
import io.surd.topology.internal.core.event.Point;
import io.surd.topology.internal.format.KeyPart;
import io.surd.topology.internal.format.Section;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Groups and counters in the store: through crashes, changed rules, and at their limits. */
class GroupStateTest {
  private static final String COMPARE = "rules: [{match: ms, compare: pod}]";

  @TempDir private Path folder;

  @ParameterizedTest
  @ValueSource(ints = {300, 1_000_000})
  void aCrashAfterAnyBatchChangesNothing(int journalled) throws IOException {
    String rules =
        Fleet.setting(
            folder,
            Fleet.RULES
                + "  - {match: ms, compare: pod}\n  - {match: n, transform: rate, rollup-without: pod}");
    List<Point> points = Fleet.inOrder(List.of(Fleet.points(), counter(0, 3), counter(1, 5)));
    Task task = new Task(journalled, rules);

    for (int from = 0; from < points.size(); from += 97) {
      task.take(points.subList(from, Math.min(points.size(), from + 97)));
      task.reopen(rules);
    }
    task.fallSilent(Task.IDLE_CLOSE);

    assertThat(task.events.results())
        .isEqualTo(Events.replay(Events.settings(rules), points).results());
    assertThat(task.events.firedOn(Fleet.pod(1)))
        .extracting(Alert::getComparedWith)
        .containsExactlyInAnyOrder(null, "ms{service=\"cart\",pod!=\"1\"}");
    assertThat(task.events.modelsOf("n"))
        .isNotEmpty()
        .extracting(Model::getMin, Model::getMax)
        .containsOnly(tuple(3.0, 5.0));
  }

  @Test
  void aKeyThatBecomesACounterIsLearntAgainWithoutAnAlert() throws IOException {
    List<Point> points = counter(0, 3);
    Task task = new Task(1_000);
    task.takeInBatches(points.subList(0, 15 * 60), 100);
    int before = task.events.models().size();

    task.reopen(Fleet.setting(folder, "rules: [{match: n, transform: rate}]"));
    task.takeInBatches(points.subList(15 * 60, points.size()), 100);

    assertThat(task.events.models().subList(before + 1, task.events.models().size()))
        .isNotEmpty()
        .allMatch(model -> model.getMax() == 3 && model.getState() == KeyState.WARMING);
  }

  @Test
  void changedRulesApplyToKeysThatExist() throws IOException {
    Task task = new Task(1_000);
    task.take(Fleet.of("a", 0, 12, 1));

    task.reopen(Fleet.setting(folder, "rules: [{match: a, window: 30s, direction: up}]"));
    task.take(Fleet.of("a", 12, 16, 0.2));

    assertThat(task.events.counts()).endsWith(30L, 30L);
    assertThat(task.events.firedOn("a")).singleElement().returns(Severity.INFO, Alert::getSeverity);
  }

  @Test
  void whatTheRulesNoLongerAskForIsForgottenAndItsAlertEnds() throws IOException {
    Task task = new Task(1_000, Fleet.setting(folder, COMPARE));
    task.take(twoPods(6, 6));
    assertThat(task.events.firedOn(Fleet.pod(1))).hasSize(1);

    task.reopen(Fleet.setting(folder, "rules: [{match: ms, drop: true}]"));
    task.fallSilent(Task.IDLE_CLOSE);

    assertThat(task.events.alerts()).last().returns(Resolution.EXPIRED, Alert::getResolution);
    assertThat(task.table.keys()).isZero();
    assertThat(task.store.kinds()).doesNotContain(KeyPart.MEMBERS, Section.SNAPSHOT);
  }

  @Test
  void theAlertOfACanaryEndsWhenItIsRolledBack() throws IOException {
    Events events = Events.replay(Events.settings(Fleet.setting(folder, COMPARE)), twoPods(12, 5));

    assertThat(events.alerts())
        .extracting(Alert::getKey, Alert::getResolution, alert -> minuteOf(alert))
        .containsExactly(
            tuple(Fleet.pod(1), null, 2L), tuple(Fleet.pod(1), Resolution.EXPIRED, 8L));
  }

  @Test
  void tenThousandMembersKeepEveryValueAndRecordSmall() throws IOException {
    String rules =
        Fleet.setting(
            folder,
            "rules: [{match: ms, rollup-without: pod, compare: pod, warmup-windows: 3},"
                + " {match: '{pod=~\".+\"}', min-samples: 1000}]");
    Task task = new Task(100_000, rules);
    Random random = new Random(1);
    int members = 10_000;

    for (int minute = 0; minute < 7; minute++) {
      List<Point> points = new ArrayList<>();
      for (int pod = 0; pod < members; pod++) {
        double value = (minute >= 4 ? 200 : 20) * Math.exp(0.3 * random.nextGaussian());
        points.add(new Point(Fleet.pod(pod), Point.START + minute * Point.MINUTE + pod * 6, value));
      }
      task.takeInBatches(points, 2_000);
    }

    assertThat(task.rejected).isZero();
    assertThat(task.events.modelsOf(Fleet.SERVICE))
        .isNotEmpty()
        .allMatch(m -> m.getCount() == members);
    assertThat(task.store.largestValue).isLessThan(100_000);
    Alert alert = task.events.firedOn(Fleet.SERVICE).get(0);
    assertThat(alert.getMembers()).hasSize(10);
    assertThat(alert.getSummary()).contains("of 10000 members").hasSizeLessThan(300);
  }

  @Test
  void pastTheLimitOnMembersTheRestGoOnAndTheRejectNamesTheMember() throws IOException {
    String rules = Fleet.setting(folder, "rules: [{match: ms, rollup-without: pod, compare: pod}]");
    List<Point> points =
        Fleet.inOrder(
            IntStream.range(0, 4).mapToObj(pod -> Fleet.of(Fleet.pod(pod), 0, 1, 1)).toList());

    Events events = Events.replay(Events.settings(rules, "max-keys=6"), points);

    assertThat(events.rejects())
        .isNotEmpty()
        .allMatch(reject -> Fleet.pod(3).equals(reject.getKey()));
    assertThat(events.modelsOf(Fleet.pod(3))).hasSize(1);
  }

  private static long minuteOf(Alert alert) {
    return (alert.getWindowEnd().toEpochMilli() - Point.START) / Point.MINUTE;
  }

  /** The second is twice as slow. */
  private static List<Point> twoPods(int minutes, int ofSecond) {
    return Fleet.inOrder(
        List.of(Fleet.of(Fleet.pod(0), 0, minutes, 1), Fleet.of(Fleet.pod(1), 0, ofSecond, 2)));
  }

  private static List<Point> counter(int pod, int rise) {
    return IntStream.range(0, Fleet.MINUTES * 60)
        .mapToObj(
            i -> new Point("n{pod=\"" + pod + "\"}", Point.START + i * 1_000L, 1e6 + rise * i))
        .toList();
  }
}
