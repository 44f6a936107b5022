package io.surd.app.internal.notify;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BacklogTest {
  private static final Endpoint UNUSED =
      new Endpoint(URI.create("http://127.0.0.1/"), Optional.empty());
  private static final Instant START = Instant.parse("2026-03-04T00:00:00Z");
  private static final Instant DAYS_AGO = START.minus(Duration.ofDays(3));
  private static final RenderedAlert OLD_START = record(0, "old", true);
  private static final RenderedAlert OPEN_START = record(2, "open", true);
  private static final RenderedAlert OLD_END = record(4, "old", false);
  private static final RenderedAlert OPEN_END = record(6, "open", false);

  private static RenderedAlert record(long offset, String key, boolean firing) {
    return record(offset, "surd", key, key, firing, DAYS_AGO);
  }

  private static RenderedAlert record(
      long offset, String author, String key, String id, boolean firing, Instant windowEnd) {
    return new RenderedAlert(
        0, offset, START, author, key, id, firing, windowEnd, null, Map.of(), null, false, false,
        "");
  }

  private static Backlog resumingAt(long offset) {
    return new Backlog(
        "surd",
        new Webhook(UNUSED, "/"),
        new SeverityFilter(SeverityFilter.Least.INFO, ""),
        offset);
  }

  private static Backlog newAt(long end) {
    return resumingAt(end).holdingHistoryBefore(START);
  }

  private static Backlog withThreeRecords(Backlog backlog) {
    backlog.add(OLD_START);
    backlog.add(OPEN_START);
    backlog.add(OLD_END);
    backlog.readUpTo(6);
    return backlog;
  }

  @ParameterizedTest
  @ValueSource(longs = {0, 1, 6})
  void aNewReceiverIsOwedOnlyWhatStillFiresOnceCaughtUp(long writtenBefore) {
    Backlog backlog = withThreeRecords(newAt(writtenBefore));
    assertThat(backlog.next(9)).isEmpty();
    assertThat(backlog.stillFiring()).isEmpty();
    assertThat(backlog.resumePoint()).isEmpty();

    backlog.endHistoryAt(6);
    backlog.readUpTo(6);
    assertThat(backlog.next(9)).containsExactly(OPEN_START);
    assertThat(backlog.resumePoint()).isEmpty();

    backlog.settle(1);
    assertThat(backlog.resumePoint()).hasValue(new OffsetAndMetadata(6));
    backlog.add(OPEN_END);
    assertThat(backlog.next(9)).containsExactly(OPEN_END);
  }

  @Test
  void alertsAboutThePresentAreNotHeldWithTheHistory() {
    RenderedAlert before = record(0, "surd", "a", "a", true, START.minusSeconds(20));
    RenderedAlert since = record(1, "surd", "b", "b", true, START.plusSeconds(60));
    RenderedAlert ended = record(2, "surd", "b", "b", false, START.plusSeconds(240));
    Backlog backlog = newAt(1);
    List.of(before, since, ended, record(3, "history", true)).forEach(backlog::add);

    assertThat(backlog.next(9)).containsExactly(before, since, ended);
    backlog.settle(3);
    assertThat(backlog.stillFiring()).containsExactly(before);
  }

  @Test
  void theEndOfAnAlertThatAnEarlierApplicationSentIsNotLostInTheHistory() {
    RenderedAlert end = record(2, "open", false);
    Backlog backlog = newAt(1);
    backlog.add(record(0, "earlier", "open", "open", true, DAYS_AGO));
    backlog.add(record(1, "open", true));
    backlog.add(end);

    assertThat(backlog.next(9)).containsExactly(end);
  }

  @Test
  void historyEndsAfterAnHourAtMostAndDoesNotComeBack() {
    Instant[] now = {START};
    History neverCaughtUp = new History(() -> now[0], () -> false);
    History onceCaughtUp = new History(() -> now[0], () -> now[0].equals(START));
    assertThat(onceCaughtUp.isOver()).isTrue();

    now[0] = START.plus(Duration.ofMinutes(59));
    assertThat(neverCaughtUp.isOver()).isFalse();
    assertThat(onceCaughtUp.isOver()).isTrue();
    now[0] = START.plus(Duration.ofMinutes(61));
    assertThat(neverCaughtUp.isOver()).isTrue();
  }

  @Test
  void afterARestartNothingIsOwedTwiceAndWhatFiresIsKnown() {
    Backlog backlog = withThreeRecords(resumingAt(6));

    assertThat(backlog.next(9)).isEmpty();
    assertThat(backlog.stillFiring()).containsExactly(OPEN_START);
  }

  @Test
  void aRecalledAlertFiresUnlessTheTopicHoldsItsEnd() {
    Backlog backlog = resumingAt(6);
    backlog.recall(OLD_START);
    backlog.recall(OPEN_START);
    backlog.add(OLD_END);
    backlog.readUpTo(6);

    assertThat(backlog.next(9)).isEmpty();
    assertThat(backlog.stillFiring()).extracting(RenderedAlert::key).containsExactly("open");
  }

  @Test
  void whatHappenedDuringAStopIsOwedInOrder() {
    Backlog backlog = withThreeRecords(resumingAt(1));
    backlog.add(OPEN_END);
    assertThat(backlog.next(9)).containsExactly(OPEN_START, OLD_END, OPEN_END);

    backlog.settle(1);
    assertThat(backlog.resumePoint()).hasValue(new OffsetAndMetadata(4));
  }

  @Test
  void aTopicThatIsCreatedAnewLosesNothingThatWasRead() {
    Backlog backlog = withThreeRecords(resumingAt(4));
    backlog.rewind();
    backlog.add(record(0, "new", true));
    assertThat(backlog.next(9)).extracting(RenderedAlert::key).containsExactly("old", "new");
    assertThat(backlog.resumePoint()).isEmpty();

    backlog.settle(2);
    backlog.readUpTo(1);
    assertThat(backlog.resumePoint()).hasValue(new OffsetAndMetadata(1));
    assertThat(backlog.stillFiring()).extracting(RenderedAlert::key).containsExactly("open", "new");
  }

  @Test
  void nothingCountsAsFiringWhileItsEndMayStillBeUnread() {
    Backlog backlog = resumingAt(6);
    backlog.add(OLD_START);

    assertThat(backlog.stillFiring()).isEmpty();
    assertThat(backlog.resumePoint()).isEmpty();
  }

  @Test
  void anotherApplicationEndsNeitherOurAlertNorItsKeyInAlertmanager() {
    Receiver receiver = new Alertmanager(UNUSED, Map.of(), Duration.ofSeconds(30), "");
    Backlog backlog =
        new Backlog("surd", receiver, new SeverityFilter(SeverityFilter.Least.INFO, ""), 2);
    backlog.add(record(0, "surd", "k", "ours", true, START));
    backlog.add(record(1, "other", "k", "theirs", true, START));
    backlog.add(record(2, "other", "k", "theirs", false, START));
    backlog.add(record(3, "other", "k", "ours", false, START));

    assertThat(backlog.next(9)).containsExactly(record(2, "surd", "k", "ours", true, START));
    backlog.settle(1);
    assertThat(backlog.stillFiring()).extracting(RenderedAlert::id).containsExactly("ours");
  }
}
