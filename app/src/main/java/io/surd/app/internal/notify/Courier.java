package io.surd.app.internal.notify;

import io.surd.app.internal.notify.Endpoint.Outcome;
import io.surd.app.internal.notify.Endpoint.Result;
import io.surd.app.internal.terminal.Terminal;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.Collection;
import java.util.List;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Sends one receiver what it is owed, in order, and tries again until it is taken. */
final class Courier {
  private static final Logger LOG = LoggerFactory.getLogger(Courier.class);
  private static final Duration FIRST_PAUSE = Duration.ofMillis(500);
  private static final Duration LONGEST_PAUSE = Duration.ofSeconds(10);
  private static final Duration TURN = Duration.ofSeconds(1);

  private final Receiver receiver;
  private final DeliveryCounts counts;
  private final InstantSource clock;
  private Duration pause = Duration.ZERO;
  private Instant nextTry = Instant.MIN;
  private Instant nextResend = Instant.MIN;

  Courier(Receiver receiver, DeliveryCounts counts, InstantSource clock) {
    this.receiver = receiver;
    this.counts = counts;
    this.clock = clock;
  }

  /** Does about a second's work per backlog at most, and none while it backs off. */
  void run(Collection<Backlog> backlogs) throws InterruptedException {
    if (clock.instant().isBefore(nextTry)) {
      return;
    }
    for (Backlog backlog : backlogs) {
      if (!drain(backlog)) {
        return;
      }
    }
    if (receiver.resend().isPresent()
        && !clock.instant().isBefore(nextResend)
        && !backlogs.isEmpty()
        && backlogs.stream().allMatch(Backlog::isPastHistory)
        && resend(backlogs.stream().flatMap(each -> each.stillFiring().stream()).toList())) {
      nextResend = clock.instant().plus(receiver.resend().get());
    }
  }

  private boolean drain(Backlog backlog) throws InterruptedException {
    Instant end = clock.instant().plus(TURN);
    while (backlog.size() > 0 && clock.instant().isBefore(end)) {
      List<Notice> notices = backlog.next(receiver.noticesPerRequest());
      Result result = post(notices);
      if (result == Result.FAILED) {
        return false;
      }
      (result == Result.TAKEN ? counts.delivered() : counts.refused()).addAndGet(notices.size());
      backlog.settle(notices.size());
    }
    return true;
  }

  private boolean resend(List<Notice> firing) throws InterruptedException {
    int batch = receiver.noticesPerRequest();
    for (int from = 0; from < firing.size(); from += batch) {
      if (post(firing.subList(from, Math.min(firing.size(), from + batch))) == Result.FAILED) {
        return false;
      }
    }
    return true;
  }

  private Result post(List<Notice> notices) throws InterruptedException {
    Outcome outcome = receiver.endpoint().post(receiver.body(notices, clock.instant()));
    String name = receiver.kind() + " at " + receiver.endpoint();
    if (outcome.result() == Result.FAILED) {
      if (pause.isZero()) {
        LOG.warn("{} takes no alerts ({}); retrying", name, Terminal.safe(outcome.reason()));
      }
      counts.failedRequests().incrementAndGet();
      Duration doubled = pause.isZero() ? FIRST_PAUSE : pause.multipliedBy(2);
      pause = doubled.compareTo(LONGEST_PAUSE) < 0 ? doubled : LONGEST_PAUSE;
      nextTry = clock.instant().plus(pause);
      // It may have restarted, and forgotten what fires.
      nextResend = Instant.MIN;
      return Result.FAILED;
    }
    if (!pause.isZero()) {
      LOG.info("{} answers again", name);
      pause = Duration.ZERO;
    }
    if (outcome.result() == Result.REFUSED) {
      LOG.warn(
          "{} refused the alert for {} ({}); it stays on the alerts topic",
          name,
          Terminal.safe(notices.get(0).key()),
          outcome.reason());
    }
    return outcome.result();
  }
}
