package io.surd.app.internal.notify;

import io.surd.app.internal.output.OutputEvent;
import io.surd.avro.Alert;
import io.surd.avro.ChangeKind;
import io.surd.avro.KeyState;
import io.surd.avro.Model;
import io.surd.schemas.internal.json.RecordJson;
import io.surd.topology.internal.connect.Author;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Finds the alerts that nothing will ever resolve, by their keys' later models and by whether their
 * application still runs. Its answers hold only when both topics are read to their ends.
 */
final class Orphans {
  /** Of what fired an alert: another application, or the state that this one had then. */
  enum Presence {
    RUNNING,
    GONE,
    /** The rights do not allow a look at its consumer group, or it has no name. */
    UNKNOWN
  }

  /** Of the alert's own, before it is missed among another application's. */
  private static final int WINDOWS_MISSED = 3;

  /** Records of one batch have one timestamp, and two instances' clocks may differ. */
  private static final Duration CLOCK_SLACK = Duration.ofMinutes(1);

  /** What the models of an alert's key have said since it fired. */
  private static final class Evidence {
    private Instant confirmedAt;
    private boolean deniedByAuthor;
    private int denials;
    private @Nullable Instant authorMissedSince;

    Evidence(Instant firedAt) {
      confirmedAt = firedAt;
    }
  }

  private final FiringAlerts firing;
  private final String application;
  private final Duration orphanAfter;
  private final Duration expireAfter;
  private Map<RenderedAlert, Evidence> evidence = new HashMap<>();

  /** The alerts are rendered as JSON. */
  Orphans(FiringAlerts firing, String application, Duration orphanAfter, Duration expireAfter) {
    this.firing = firing;
    this.application = application;
    this.orphanAfter = orphanAfter;
    this.expireAfter = expireAfter;
  }

  /** Takes a model, or its tombstone. */
  void see(OutputEvent event) {
    boolean fires = event.value() instanceof Model model && model.getState() == KeyState.FIRING;
    for (RenderedAlert alert : firing.on(event.key())) {
      if (event.writtenAt().isBefore(alert.writtenAt()) || (!fires && mayPrecede(event, alert))) {
        continue;
      }
      Evidence known = evidenceOn(alert);
      boolean unnamed = alert.author().equals(Author.UNKNOWN);
      if (alert.isCompared()) {
        // A model says nothing of such an alert, only that its author still runs.
        if (event.author().equals(alert.author()) && !alert.author().equals(application)) {
          known.confirmedAt = event.writtenAt();
        }
      } else if (!fires) {
        known.denials++;
        known.deniedByAuthor |= !unnamed && event.author().equals(alert.author());
      } else if (unnamed || event.author().equals(alert.author())) {
        known.confirmedAt = event.writtenAt();
        known.deniedByAuthor = false;
        known.denials = 0;
      }
    }
  }

  /** An alert need not come with a model, so the last one before it may be the last for long. */
  private static boolean mayPrecede(OutputEvent event, RenderedAlert alert) {
    return event.value() instanceof Model model
        && model.getWindowEnd() != null
        && !model.getWindowEnd().isAfter(alert.windowEnd())
        && event.writtenAt().isBefore(alert.writtenAt().plus(CLOCK_SLACK));
  }

  /** Each orphan, with the reason in words. */
  Map<RenderedAlert, String> find(Instant now, Function<RenderedAlert, Presence> presence) {
    evidence = firing.all().collect(Collectors.toMap(alert -> alert, this::evidenceOn));
    Map<RenderedAlert, String> orphans = new HashMap<>();
    evidence.forEach(
        (alert, known) ->
            judge(alert, known, now, presence).ifPresent(reason -> orphans.put(alert, reason)));
    return orphans;
  }

  private Optional<String> judge(
      RenderedAlert alert,
      Evidence known,
      Instant now,
      Function<RenderedAlert, Presence> presence) {
    Duration unconfirmed = Duration.between(known.confirmedAt, now);
    boolean overdue = unconfirmed.compareTo(orphanAfter) > 0;
    boolean ours = alert.author().equals(application);
    // Another application gets the time to end its own orphan.
    if (known.deniedByAuthor && (ours || overdue)) {
      return Optional.of("its key no longer fires, and has lost the state that would resolve it");
    }
    Presence author =
        alert.author().equals(Author.UNKNOWN) ? Presence.UNKNOWN : presence.apply(alert);
    Instant missedSince = Objects.requireNonNullElse(known.authorMissedSince, now);
    known.authorMissedSince = author == Presence.RUNNING ? null : missedSince;
    // Only the time that this has watched counts: an outage before it kept the author away too.
    Duration missed = Duration.between(missedSince, now);
    if (!overdue || author == Presence.RUNNING || missed.compareTo(orphanAfter) <= 0) {
      return Optional.empty();
    }
    if (author == Presence.GONE && !ours) {
      return Optional.of("the application '" + alert.author() + "' that fired it no longer runs");
    }
    Alert record = RecordJson.read(alert.json(), Alert.class);
    Duration fewWindows =
        Duration.between(record.getWindowStart(), record.getWindowEnd())
            .multipliedBy(WINDOWS_MISSED);
    if (ours && alert.isCompared()) {
      return Optional.of("the state that fired it was deleted")
          .filter(reason -> missed.compareTo(fewWindows) > 0);
    }
    // A thin or a silent key fires on without models, so that their absence says nothing.
    boolean expectsModels =
        alert.grade() == null || (alert.modelled() && record.getKind() != ChangeKind.TRAFFIC);
    if (ours && expectsModels) {
      // A mirrored cluster has the same state in another changelog, and its models confirm it.
      return Optional.of("the state that fired it was deleted, and its key has had no model since")
          .filter(
              reason -> missed.compareTo(fewWindows) > 0 && unconfirmed.compareTo(fewWindows) > 0);
    }
    if (known.denials >= (expectsModels ? 1 : WINDOWS_MISSED)
        && unconfirmed.compareTo(fewWindows) > 0) {
      return Optional.of("its key's later models do not fire");
    }
    // A running application would have expired the key by now, even with some outages.
    boolean expired = unconfirmed.dividedBy(2).compareTo(expireAfter) > 0;
    return Optional.of("no model has confirmed it for twice expire-after")
        .filter(reason -> expired && missed.compareTo(fewWindows) > 0);
  }

  private Evidence evidenceOn(RenderedAlert alert) {
    return evidence.computeIfAbsent(alert, unused -> new Evidence(alert.writtenAt()));
  }
}
