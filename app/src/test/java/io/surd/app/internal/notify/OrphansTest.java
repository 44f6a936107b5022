package io.surd.app.internal.notify;

import static org.assertj.core.api.Assertions.assertThat;

import io.surd.app.internal.dashboard.index.Events;
import io.surd.app.internal.notify.Orphans.Presence;
import io.surd.app.internal.output.OutputEvent;
import io.surd.avro.Alert;
import io.surd.avro.AlertState;
import io.surd.avro.ChangeKind;
import io.surd.avro.DensityParameters;
import io.surd.avro.KeyState;
import io.surd.avro.Model;
import io.surd.schemas.Densities;
import io.surd.schemas.internal.json.RecordJson;
import io.surd.topology.internal.core.event.Output;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class OrphansTest {
  private static final Instant FIRED = Instant.parse("2026-03-04T00:00:00Z");
  private static final int DAY = 24 * 60;

  private final FiringAlerts firing = new FiringAlerts("surd");
  private final Orphans orphans =
      new Orphans(firing, "surd", Duration.ofMinutes(15), Duration.ofDays(7));

  private void fire(String author, Duration window) {
    fire(author, window, ChangeKind.SHIFT, Densities.toRecord(Events.uniform(0, 1)));
  }

  private void fire(
      String author, Duration window, ChangeKind kind, @Nullable DensityParameters density) {
    Alert alert =
        Alert.newBuilder()
            .setId("id")
            .setKey("k")
            .setState(AlertState.FIRING)
            .setStartedAt(FIRED.minus(window))
            .setWindowStart(FIRED.minus(window))
            .setWindowEnd(FIRED)
            .setSummary("")
            .setKind(kind)
            .setWindow(density)
            .setPValue(0)
            .setEffect(1)
            .setQuantilesBefore(Map.of())
            .setQuantilesAfter(Map.of())
            .build();
    firing.add(RenderedAlert.of(event(0, author, alert), RecordJson::write).orElseThrow());
  }

  private void fire(String author) {
    fire(author, Duration.ofMinutes(1));
  }

  private void model(int minute, String author, KeyState state) {
    model(minute, author, state, at(minute));
  }

  private void model(int minute, String author, KeyState state, Instant windowEnd) {
    Model model = new Model();
    model.setWindowEnd(windowEnd);
    model.setState(state);
    orphans.see(event(minute, author, model));
  }

  private static OutputEvent event(int minute, String author, @Nullable SpecificRecord value) {
    return new OutputEvent(
        Output.MODELS, "k", value, new TopicPartition("t", 0), 0, at(minute), author);
  }

  private static Instant at(int minute) {
    return FIRED.plus(Duration.ofMinutes(minute));
  }

  private boolean isOrphan(int minute, Presence author) {
    return !orphans.find(at(minute), alert -> author).isEmpty();
  }

  @Test
  void ourAlertLastsUntilOurOwnLaterModelDeniesIt() {
    fire("surd");
    model(-1, "surd", KeyState.PENDING);
    model(1, "other", KeyState.OK);
    assertThat(isOrphan(100 * DAY, Presence.RUNNING)).isFalse();

    model(2, "surd", KeyState.WARMING);
    assertThat(isOrphan(2, Presence.RUNNING)).isTrue();
  }

  @ParameterizedTest
  @EnumSource(names = {"SHIFT", "SILENCE"})
  void anAlertWithoutAModelIsNotDeniedByTheOneBeforeIt(ChangeKind kind) {
    fire("surd", Duration.ofMinutes(1), kind, null);
    model(0, "surd", KeyState.WARMING, FIRED);
    assertThat(isOrphan(DAY, Presence.RUNNING)).isFalse();

    model(DAY, "surd", KeyState.WARMING);
    assertThat(isOrphan(DAY, Presence.RUNNING)).isTrue();
  }

  @ParameterizedTest
  @EnumSource(names = {"SHIFT", "SILENCE"})
  void onAMirroredClusterAnAlertThatNeedsNoModelsLastsWithoutThem(ChangeKind kind) {
    fire("surd", Duration.ofMinutes(1), kind, null);

    assertThat(isOrphan(1, Presence.GONE)).isFalse();
    assertThat(isOrphan(13 * DAY, Presence.GONE)).isFalse();
    assertThat(isOrphan(15 * DAY, Presence.GONE)).isTrue();
  }

  @Test
  void aHiddenAuthorOfAThinKeysAlertGetsTheTimeOfThreeModels() {
    fire("hidden", Duration.ofMinutes(1), ChangeKind.SHIFT, null);
    assertThat(isOrphan(1, Presence.UNKNOWN)).isFalse();
    model(30, "surd", KeyState.OK);
    model(60, "surd", KeyState.OK);
    assertThat(isOrphan(89, Presence.UNKNOWN)).isFalse();

    model(90, "surd", KeyState.OK);
    assertThat(isOrphan(90, Presence.UNKNOWN)).isTrue();
  }

  @Test
  void ourAlertEndsWithItsKey() {
    fire("surd");
    orphans.see(event(1, "surd", null));

    assertThat(isOrphan(1, Presence.RUNNING)).isTrue();
  }

  @Test
  void ourAlertEndsWithItsStateOnceNoModelConfirmsIt() {
    fire("surd", Duration.ofMinutes(10));
    assertThat(isOrphan(DAY, Presence.GONE)).isFalse();
    assertThat(isOrphan(DAY + 20, Presence.GONE)).isFalse();

    model(DAY + 21, "surd", KeyState.FIRING);
    assertThat(isOrphan(DAY + 50, Presence.GONE)).isFalse();
    assertThat(isOrphan(DAY + 52, Presence.GONE)).isTrue();
  }

  @Test
  void aRunningApplicationKeepsItsAlertWhateverOurModelsSay() {
    fire("other");
    model(1, "surd", KeyState.OK);

    assertThat(isOrphan(100 * DAY, Presence.RUNNING)).isFalse();
  }

  @Test
  void anApplicationMustBeGoneForFifteenMinutesOnEnd() {
    fire("other");
    assertThat(isOrphan(60, Presence.GONE)).isFalse();
    assertThat(isOrphan(70, Presence.RUNNING)).isFalse();
    assertThat(isOrphan(80, Presence.GONE)).isFalse();
    assertThat(isOrphan(94, Presence.GONE)).isFalse();
    assertThat(isOrphan(96, Presence.GONE)).isTrue();
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "hidden"})
  void whereTheAuthorCannotBeAskedItsModelsSpeakForIt(String author) {
    fire(author, Duration.ofMinutes(10));
    model(10, author, KeyState.FIRING);
    model(11, "surd", KeyState.OK);

    assertThat(isOrphan(12, Presence.UNKNOWN)).isFalse();
    assertThat(isOrphan(39, Presence.UNKNOWN)).isFalse();
    assertThat(isOrphan(41, Presence.UNKNOWN)).isTrue();
  }

  @Test
  void anAlertOfAnEarlierReleaseLastsWhileItsKeyFiresAndThenNotForEver() {
    fire("");
    model(40 * DAY, "surd", KeyState.FIRING);

    assertThat(isOrphan(53 * DAY, Presence.UNKNOWN)).isFalse();
    assertThat(isOrphan(55 * DAY, Presence.UNKNOWN)).isTrue();
  }

  @Test
  void afterALongStopAnAlertOfAnEarlierReleaseWaitsForItsKeysNextModel() {
    fire("", Duration.ofMinutes(10));
    assertThat(isOrphan(20 * DAY, Presence.UNKNOWN)).isFalse();
    assertThat(isOrphan(20 * DAY + 20, Presence.UNKNOWN)).isFalse();

    model(20 * DAY + 21, "surd", KeyState.FIRING);
    assertThat(isOrphan(21 * DAY, Presence.UNKNOWN)).isFalse();
  }

  @Test
  void afterAnOutageOfKafkaOurModelDoesNotOutrunTheAuthors() {
    fire("hidden");
    model(60, "surd", KeyState.OK);

    assertThat(isOrphan(60, Presence.UNKNOWN)).isFalse();
    assertThat(isOrphan(76, Presence.UNKNOWN)).isTrue();
  }

  @Test
  void noModelSpeaksAgainstAnAlertThatComparesKeys() {
    fireCompared("surd");
    model(1, "surd", KeyState.WARMING);
    model(30, "surd", KeyState.OK);

    assertThat(isOrphan(100 * DAY, Presence.RUNNING)).isFalse();
  }

  @Test
  void norDoesOneKeepItOnceItsStateIsDeleted() {
    fireCompared("surd");
    assertThat(isOrphan(60, Presence.GONE)).isFalse();
    model(75, "surd", KeyState.FIRING);

    assertThat(isOrphan(76, Presence.GONE)).isTrue();
  }

  @Test
  void itLastsWhileAnAuthorThatCannotBeAskedPublishesModels() {
    fireCompared("hidden");
    model(10 * DAY, "hidden", KeyState.OK);

    assertThat(isOrphan(20 * DAY, Presence.UNKNOWN)).isFalse();
    assertThat(isOrphan(23 * DAY, Presence.UNKNOWN)).isFalse();
    assertThat(isOrphan(25 * DAY, Presence.UNKNOWN)).isTrue();
  }

  private void fireCompared(String author) {
    Alert alert = Events.firing("k", 0);
    alert.setWindow(null);
    alert.setComparedWith("others");
    firing.add(RenderedAlert.of(event(0, author, alert), RecordJson::write).orElseThrow());
  }
}
