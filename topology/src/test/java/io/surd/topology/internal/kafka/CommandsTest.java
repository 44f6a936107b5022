package io.surd.topology.internal.kafka;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.surd.avro.Alert;
import io.surd.avro.AlertState;
import io.surd.avro.ChangeKind;
import io.surd.avro.KeyState;
import io.surd.avro.Model;
import io.surd.avro.Resolution;
import io.surd.avro.Severity;
import io.surd.topology.internal.Learner;
import io.surd.topology.internal.command.KeyCommand;
import io.surd.topology.internal.command.Lesson;
import io.surd.topology.internal.command.Reply;
import io.surd.topology.internal.command.Target;
import io.surd.topology.internal.core.event.Events;
import io.surd.topology.internal.core.event.Fleet;
import io.surd.topology.internal.core.event.Input;
import io.surd.topology.internal.core.event.Point;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Accept, reset and learn, sent to the stream. */
class CommandsTest {
  private static final String KEY = "ms{service=\"pay\"}";

  @TempDir private Path folder;

  @ParameterizedTest
  @ValueSource(ints = {2, 8})
  void anAcceptedOutageIsNormalAndNeitherItNorItsEndPagesAgain(int lasted) {
    try (Driver driver = new Driver(folder)) {
      driver.send(Fleet.of(KEY, 0, 30, 1));
      driver.send(Fleet.of(KEY, 30, 30 + lasted, 5));

      assertThat(deeds(driver, new KeyCommand.Accept("1", new Target(KEY, false))))
          .extracting(Reply.Deed::key, Reply.Deed::changed)
          .containsExactly(tuple(KEY, true));
      driver.send(Fleet.of(KEY, 30 + lasted, 60, 5));
      driver.send(Fleet.of(KEY, 60, 70, 1));

      assertThat(driver.events().alerts())
          .extracting(Alert::getSeverity, Alert::getResolution)
          .containsExactly(
              tuple(Severity.CRITICAL, null), tuple(Severity.CRITICAL, Resolution.NEW_NORMAL));
    }
  }

  @Test
  void anAcceptedSilenceDoesNotFireAgain() {
    try (Driver driver = new Driver(folder, "traffic-alerts=true")) {
      driver.send(Fleet.of(KEY, 0, 30, 1));
      driver.pass(Duration.ofMinutes(5));

      driver.command(new KeyCommand.Accept("1", new Target(KEY, false)));
      driver.pass(Duration.ofMinutes(5));
      driver.send(Fleet.of(KEY, 40, 50, 1));

      assertThat(driver.events().alerts())
          .extracting(Alert::getKind, Alert::getResolution)
          .containsExactly(
              tuple(ChangeKind.SILENCE, null), tuple(ChangeKind.SILENCE, Resolution.NEW_NORMAL));
    }
  }

  @Test
  void anAcceptedCanaryKeepsItsHabitAndPagesWhenItGetsWorse() throws IOException {
    try (Driver driver =
        new Driver(folder, Fleet.setting(folder, Fleet.RULES), "warmup-windows=99")) {
      driver.send(canary(0, 6, 1.4));
      driver.pass(Duration.ofSeconds(2));

      driver.command(new KeyCommand.Accept("1", new Target("{version=~\"can.*\"}", true)));
      driver.send(canary(6, 20, 1.4));
      assertThat(driver.events().alerts())
          .last()
          .returns(Resolution.NEW_NORMAL, Alert::getResolution);
      driver.send(canary(20, 26, 4));

      assertThat(driver.events().alerts()).last().returns(AlertState.FIRING, Alert::getState);
    }
  }

  @Test
  void aResetKeyStartsAnewEvenInThePastAndOthersAreLeftAlone() {
    try (Driver driver = new Driver(folder)) {
      driver.send(Fleet.of("other", 0, 1, 1));
      driver.send(Fleet.of(KEY, 100, 115, 1));
      driver.send(Fleet.of(KEY, 115, 118, 5));

      assertThat(deeds(driver, new KeyCommand.Reset("1", new Target("{service=\"no\"}", true))))
          .isEmpty();
      assertThat(deeds(driver, new KeyCommand.Reset("2", new Target("{service=\"pay\"}", true))))
          .extracting(Reply.Deed::key)
          .containsExactly(KEY);
      driver.send(Fleet.of(KEY, 0, 2, 50));

      Events events = driver.events();
      assertThat(events.alerts()).last().returns(Resolution.EXPIRED, Alert::getResolution);
      assertThat(events.rejects()).isEmpty();
      assertThat(events.modelsOf(KEY)).last().returns(KeyState.WARMING, Model::getState);
    }
  }

  @Test
  void aCommandForManyKeysIsDoneInPartsAndEachKeyOnce() {
    try (Driver driver = new Driver(folder)) {
      List<String> keys = IntStream.range(0, 200).mapToObj(Fleet::pod).toList();
      driver.send(keys.stream().map(key -> new Point(key, Point.START, 1)).toList());

      List<Reply> replies = driver.command(new KeyCommand.Accept("1", new Target("ms", true)));

      List<Reply.Receipt> receipts = replies.stream().map(Reply.Receipt.class::cast).toList();
      assertThat(receipts)
          .extracting(Reply.Receipt::last)
          .containsExactly(false, false, false, true);
      assertThat(receipts)
          .flatExtracting(Reply.Receipt::deeds)
          .extracting(Reply.Deed::key)
          .containsExactlyInAnyOrderElementsOf(keys);
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aTaughtKeyIsQuietOnItsNormalAndPagesInItsFirstWindowsOnAChange(boolean timed) {
    try (Driver driver = new Driver(folder, "traffic-alerts=true")) {
      Learner learner = learnerOf(driver);
      for (String key : List.of("same", "slower")) {
        for (Point point : Fleet.of(key, -3000, -2900, 1)) {
          if (timed) {
            learner.addHistory((Input.Value) point.input());
          } else {
            learner.addSample(key, point.value());
          }
        }
      }
      learner.addSample("few", 1);
      Learner.Result result = learner.finish();

      assertThat(result.skipped()).extracting(Reply.Deed::key).containsExactly("few");
      assertThat(deeds(driver, new KeyCommand.Learn("1", result.lessons()))).hasSize(2);
      assertThat(driver.events().results()).containsOnlyKeys("baselines same", "baselines slower");
      driver.send(
          Fleet.inOrder(List.of(Fleet.of("same", 0, 20, 1), Fleet.of("slower", 0, 20, 1.6))));

      Events events = driver.events();
      assertThat(events.modelsOf("same")).allMatch(model -> model.getState() == KeyState.OK);
      assertThat(events.alerts())
          .singleElement()
          .returns("slower", Alert::getKey)
          .returns(Severity.WARNING, Alert::getSeverity)
          .matches(alert -> alert.getWindowEnd().toEpochMilli() <= Point.START + 2 * Point.MINUTE);
    }
  }

  /** The history ends at night, when the key is half as slow as at noon. */
  @Test
  void aTaughtKeyMayBeginAtAnotherLevelOfItsDay() {
    try (Driver driver = new Driver(folder)) {
      Learner learner = learnerOf(driver);
      for (int minute = -3 * 1440 + 120; minute < -1440 + 720; minute++) {
        double factor = Math.pow(2, (1 + Math.cos(2 * Math.PI * minute / 1440)) / 2);
        Fleet.of(KEY, minute, minute + 1, factor)
            .forEach(point -> learner.addHistory((Input.Value) point.input()));
      }

      driver.command(new KeyCommand.Learn("1", learner.finish().lessons()));
      driver.send(Fleet.of(KEY, 0, 20, 2));

      assertThat(driver.events().alerts()).allMatch(alert -> alert.getSeverity() == Severity.INFO);
      driver.send(Fleet.of(KEY, 20, 23, 10));
      assertThat(driver.events().alerts()).last().returns(Severity.CRITICAL, Alert::getSeverity);
    }
  }

  @Test
  void aDamagedLessonLeavesTheKeyAsItWas() {
    try (Driver driver = new Driver(folder)) {
      driver.send(Fleet.of(KEY, 0, 12, 1));

      assertThat(
              deeds(
                  driver,
                  new KeyCommand.Learn("1", List.of(new Lesson(KEY, false, 1, new byte[9])))))
          .extracting(Reply.Deed::changed)
          .containsExactly(false);
      driver.send(Fleet.of(KEY, 12, 14, 1));

      assertThat(driver.events().modelsOf(KEY)).last().returns(KeyState.OK, Model::getState);
    }
  }

  private static Learner learnerOf(Driver driver) {
    return new Learner((Reply.Description) driver.command(new KeyCommand.Describe("0")).get(0));
  }

  private static List<Reply.Deed> deeds(Driver driver, KeyCommand command) {
    List<Reply> replies = driver.command(command);
    assertThat(replies).singleElement().returns(command.id(), Reply::id);
    return ((Reply.Receipt) replies.get(0)).deeds();
  }

  private static List<Point> canary(int from, int to, double factor) {
    return Fleet.inOrder(
        List.of(Fleet.of(Fleet.STABLE, from, to, 1), Fleet.of(Fleet.CANARY, from, to, factor)));
  }
}
