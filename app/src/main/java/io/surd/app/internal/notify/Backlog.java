package io.surd.app.internal.notify;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.jspecify.annotations.Nullable;

/**
 * What one receiver knows of one partition of the alerts topic, and what it is still owed. The
 * partition is always read from its start, since old records say which alerts still fire.
 *
 * <p>A new receiver is not told of incidents that are over. So its alerts are held back while Surd
 * works through history, but for those about the present.
 */
final class Backlog {
  /** An alert that was written this soon after its window came from live input. */
  private static final Duration PROMPT = Duration.ofMinutes(5);

  private static final long NOWHERE = -1;
  private static final long NOT_YET = Long.MAX_VALUE;

  /** What an alert has in common with its successor. */
  private record Succession(String author, String key, boolean compared) {
    static Succession of(RenderedAlert alert) {
      return new Succession(alert.author(), alert.key(), alert.isCompared());
    }
  }

  private final FiringAlerts firing;
  private final String application;
  private final Receiver receiver;
  private final SeverityFilter severities;
  private final Deque<RenderedAlert> owed = new ArrayDeque<>();
  private final Set<String> heldIds = new HashSet<>();

  /** While holding: the old alerts that the receiver may know, from Surd or another application. */
  private final Set<String> toldIds = new HashSet<>();

  /** The open alerts that the receiver has not had because of their severity. */
  private final Set<String> mutedIds = new HashSet<>();

  /** Whether such an end may be sent depends on its successor's labels. */
  private final Map<Succession, RenderedAlert> awaitingSuccessor = new HashMap<>();

  private final long oldEnd;
  private boolean pastOld;
  private @Nullable Instant holdingBefore;
  private long historyEnd = NOT_YET;
  private long position;
  private long firstResumePoint;

  /** For a receiver that has had all that it was owed before {@code oldEnd}. */
  Backlog(String application, Receiver receiver, SeverityFilter severities, long oldEnd) {
    this.application = application;
    this.receiver = receiver;
    this.severities = severities.from(oldEnd);
    this.oldEnd = oldEnd;
    firing = new FiringAlerts(application);
    firstResumePoint = oldEnd;
  }

  /** Makes it a new receiver's, which has had nothing. Windows before {@code start} are history. */
  Backlog holdingHistoryBefore(Instant start) {
    holdingBefore = start;
    severities.from(NOWHERE);
    return this;
  }

  boolean awaitsEndOfHistory() {
    return holdingBefore != null && historyEnd == NOT_YET;
  }

  void endHistoryAt(long offset) {
    historyEnd = offset;
  }

  /** Takes an alert that fires, and that the topic may no longer hold. Call it before any add. */
  void recall(RenderedAlert alert) {
    RenderedAlert copy = alert.movedTo(NOWHERE);
    if (firing.add(copy) && !severities.wasSent(copy)) {
      mutedIds.add(copy.id());
    }
  }

  void add(RenderedAlert record) {
    readUpTo(record.offset());
    List<RenderedAlert> before = firing.on(record.key());
    Optional<RenderedAlert> start =
        before.stream().filter(each -> each.id().equals(record.id())).findAny();
    // The receiver knows an alert by its first start. An upgrade or a rule may change it since.
    RenderedAlert alert =
        start
            .filter(each -> !record.firing() || each.severity() == record.severity())
            .map(record::knownAs)
            .orElse(record);
    if (!firing.add(alert)) {
      return;
    }
    if (alert.firing()) {
      List<RenderedAlert> ends = endsOfReplaced(alert, before);
      // A copy has no offset, so the record itself knows better whether it was sent.
      start(alert, start.filter(each -> !isMuted(each) && each.offset() != NOWHERE).isPresent());
      ends.stream()
          .filter(end -> pastOld && twins(end).findAny().isEmpty())
          .forEach(end -> owed.add(end.movedTo(alert.offset())));
    } else if (forget(alert) && (start.isPresent() || severities.wants(alert))) {
      end(alert);
    }
  }

  private void start(RenderedAlert alert, boolean repeated) {
    boolean wasHeld = heldIds.remove(alert.id());
    if (!repeated && !(pastOld ? severities.wants(alert) : severities.wasSent(alert))) {
      mutedIds.add(alert.id());
      return;
    }
    mutedIds.remove(alert.id());
    if (pastOld && isHistory(alert) && (wasHeld || !toldIds.contains(alert.id()))) {
      heldIds.add(alert.id());
    } else if (pastOld) {
      owed.add(alert);
    }
  }

  private void end(RenderedAlert end) {
    if (end.superseded() && keepsAlertsOpen()) {
      awaitingSuccessor.put(Succession.of(end), end);
    } else if (pastOld) {
      owed.add(
          twins(end).filter(each -> !isHeld(each)).findAny().orElse(end).movedTo(end.offset()));
    }
  }

  /**
   * Of the alerts whose place a start has taken: its predecessor, and any that never ended. They
   * follow the start, so that the receiver sees no gap.
   */
  private List<RenderedAlert> endsOfReplaced(RenderedAlert start, List<RenderedAlert> before) {
    List<RenderedAlert> ends = new ArrayList<>();
    Optional.ofNullable(awaitingSuccessor.remove(Succession.of(start))).ifPresent(ends::add);
    for (RenderedAlert old : before) {
      if (!firing.on(start.key()).contains(old)
          && (old.id().equals(start.id()) ? isKnown(old) : forget(old))
          && keepsAlertsOpen()) {
        ends.add(old.ended());
      }
    }
    return ends;
  }

  /** The alerts that fire, and that this end would end with it. */
  private Stream<RenderedAlert> twins(RenderedAlert end) {
    return firing.on(end.key()).stream()
        .filter(each -> !isMuted(each) && receiver.confuses(each, end));
  }

  /** Returns whether the receiver may know the alert. */
  private boolean forget(RenderedAlert alert) {
    boolean known = isKnown(alert);
    heldIds.remove(alert.id());
    mutedIds.remove(alert.id());
    return known;
  }

  /** Notes the reader's position, which also passes over transaction markers. */
  void readUpTo(long offset) {
    position = offset;
    if (!pastOld && offset >= oldEnd) {
      pastOld = true;
      if (holdingBefore != null) {
        firing.all().filter(each -> !isMuted(each)).forEach(this::introduce);
      }
      // The setting now lets these through, and an end must not come without its start.
      firing
          .all()
          .filter(each -> severities.wants(each) && mutedIds.remove(each.id()))
          .forEach(owed::add);
    }
    if (pastOld && holdingBefore != null && offset >= historyEnd) {
      firing.all().filter(this::isHeld).forEach(owed::add);
      heldIds.clear();
      toldIds.clear();
      holdingBefore = null;
      firstResumePoint = offset;
    }
  }

  private void introduce(RenderedAlert old) {
    boolean live = old.windowEnd().plus(PROMPT).isAfter(old.writtenAt());
    if (live) {
      owed.add(old);
    } else {
      heldIds.add(old.id());
    }
    if (live || !old.author().equals(application)) {
      toldIds.add(old.id());
    }
  }

  /** Goes on at the start of a topic that was created anew. What fired still does. */
  void rewind() {
    readUpTo(Math.max(position, oldEnd));
    List<RenderedAlert> undelivered = owed.stream().map(each -> each.movedTo(NOWHERE)).toList();
    owed.clear();
    owed.addAll(undelivered);
    historyEnd = NOT_YET;
    severities.from(0);
    position = 0;
    firstResumePoint = 0;
  }

  int size() {
    return owed.size();
  }

  List<RenderedAlert> next(int most) {
    return owed.stream().limit(most).toList();
  }

  void settle(int count) {
    for (int i = 0; i < count; i++) {
      owed.remove();
    }
  }

  /**
   * Those to remind the receiver of. None until the old records are read, as any of them may yet
   * turn out to be resolved, and none that would overtake what is owed.
   */
  List<RenderedAlert> stillFiring() {
    Set<String> owedKeys = owed.stream().map(RenderedAlert::key).collect(Collectors.toSet());
    return firing
        .all()
        .filter(
            alert ->
                pastOld && !isHeld(alert) && !isMuted(alert) && !owedKeys.contains(alert.key()))
        .toList();
  }

  boolean isPastOldRecords() {
    return pastOld;
  }

  /** Where a later reader is to go on, once there is such a place. */
  Optional<OffsetAndMetadata> resumePoint() {
    long first = owed.isEmpty() ? position : owed.element().offset();
    return pastOld && holdingBefore == null && first >= firstResumePoint
        ? Optional.of(new OffsetAndMetadata(first, severities.note()))
        : Optional.empty();
  }

  private boolean isHistory(RenderedAlert alert) {
    return holdingBefore != null && alert.windowEnd().isBefore(holdingBefore);
  }

  /** Whether the receiver has a state for each alert, and not only a log of records. */
  private boolean keepsAlertsOpen() {
    return receiver.resend().isPresent();
  }

  private boolean isKnown(RenderedAlert alert) {
    return !isMuted(alert) && (!isHeld(alert) || toldIds.contains(alert.id()));
  }

  private boolean isMuted(RenderedAlert alert) {
    return mutedIds.contains(alert.id());
  }

  private boolean isHeld(RenderedAlert alert) {
    return heldIds.contains(alert.id());
  }
}
