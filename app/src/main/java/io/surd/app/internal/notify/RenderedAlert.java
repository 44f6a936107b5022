package io.surd.app.internal.notify;

import io.surd.app.internal.output.OutputEvent;
import io.surd.avro.Alert;
import io.surd.avro.AlertState;
import io.surd.avro.Direction;
import io.surd.avro.Resolution;
import io.surd.avro.Severity;
import io.surd.schemas.internal.model.Severities;
import io.surd.topology.internal.connect.Author;
import java.time.Instant;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * An alert record as one reader needs it.
 *
 * @param offset its place in its partition of the alerts topic
 * @param writtenAt its Kafka timestamp
 * @param author the application that wrote it, or {@link Author#UNKNOWN}
 * @param grade null for an alert of a release that did not grade them
 * @param comparedWith null for an alert against the key's own past
 * @param superseded whether it is an end that the start of a successor follows
 * @param modelled whether it is a start with a density, which a copy never is
 * @param json the part of a request that does not depend on when it is sent
 */
record RenderedAlert(
    int partition,
    long offset,
    Instant writtenAt,
    String author,
    String key,
    String id,
    boolean firing,
    Instant windowEnd,
    @Nullable Grade grade,
    Map<String, String> labels,
    @Nullable String comparedWith,
    boolean superseded,
    boolean modelled,
    String json) {

  record Grade(Severity severity, Direction direction) {
    /** What Avro fills in for a record without these fields. */
    private static final Grade DEFAULT = new Grade(Severity.WARNING, Direction.NONE);

    /** The release that did not grade alerts did not name their author either. */
    private static @Nullable Grade of(Alert alert, String author) {
      Grade grade = new Grade(Severities.of(alert), alert.getDirection());
      return author.equals(Author.UNKNOWN) && grade.equals(DEFAULT) ? null : grade;
    }
  }

  /** Empty for a record that neither starts nor ends an alert. */
  static Optional<RenderedAlert> of(OutputEvent event, Function<Alert, String> render) {
    if (!(event.value() instanceof Alert alert) || alert.getState() == AlertState.UNKNOWN) {
      return Optional.empty();
    }
    return Optional.of(
        new RenderedAlert(
            event.partition().partition(),
            event.offset(),
            event.writtenAt(),
            event.author(),
            alert.getKey(),
            alert.getId(),
            alert.getState() == AlertState.FIRING,
            alert.getWindowEnd(),
            Grade.of(alert, event.author()),
            Map.copyOf(alert.getLabels()),
            alert.getComparedWith(),
            alert.getResolution() == Resolution.SUPERSEDED,
            alert.getWindow() != null,
            render.apply(alert)));
  }

  /** The topic may have been created anew since, with fewer partitions. */
  int partitionAmong(int count) {
    return partition % Math.max(1, count);
  }

  /** Such an alert may be open beside one against the key's own past, and no model shows it. */
  boolean isCompared() {
    return comparedWith != null;
  }

  Severity severity() {
    return Objects.requireNonNullElse(grade, Grade.DEFAULT).severity();
  }

  RenderedAlert movedTo(long place) {
    return with(place, firing, this);
  }

  /** An end for an alert that has no record of one. */
  RenderedAlert ended() {
    return with(offset, false, this);
  }

  /** With all that a receiver may tell alerts apart by, as it was at the start. */
  RenderedAlert knownAs(RenderedAlert start) {
    return with(offset, firing, start);
  }

  private RenderedAlert with(long place, boolean fires, RenderedAlert start) {
    return new RenderedAlert(
        partition,
        place,
        writtenAt,
        author,
        key,
        id,
        fires,
        windowEnd,
        start.grade,
        start.labels,
        start.comparedWith,
        superseded,
        modelled,
        json);
  }
}
