package io.surd.app.internal.dashboard.http;

import io.javalin.http.BadRequestResponse;
import io.surd.avro.Model;
import io.surd.topology.internal.decode.EpochUnit;
import io.surd.topology.internal.settings.Parsers;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import java.util.Objects;
import java.util.Optional;

/** The time that a query asks about: from one instant up to, and without, another. */
record ModelSpan(Instant from, Instant to) {
  private static final String EXPECTED =
      "expected a time such as 2026-01-01T09:30:00Z, or seconds or milliseconds since 1970";

  /** Nothing if the query has neither {@code from} nor {@code to}. */
  static Optional<ModelSpan> of(Query query) {
    Optional<Instant> from = query.parsed("from", ModelSpan::time);
    Optional<Instant> to = query.parsed("to", ModelSpan::time);
    ModelSpan span = new ModelSpan(from.orElse(Instant.MIN), to.orElse(Instant.MAX));
    if (!span.from().isBefore(span.to())) {
      throw new BadRequestResponse("from must be before to");
    }
    return from.isEmpty() && to.isEmpty() ? Optional.empty() : Optional.of(span);
  }

  private static Instant time(String text) {
    if (text.matches("\\d+(\\.\\d+)?")) {
      double number = Parsers.finite(text);
      EpochUnit unit = number == 0 ? EpochUnit.S : EpochUnit.guess(number);
      long millis = unit == null ? EpochUnit.NO_TIME : unit.cellToMillis(text, number);
      if (millis == EpochUnit.NO_TIME) {
        throw new IllegalArgumentException(EXPECTED);
      }
      return Instant.ofEpochMilli(millis);
    }
    try {
      // A + that was not encoded arrives as a space.
      return OffsetDateTime.parse(text.replace(' ', '+')).toInstant();
    } catch (DateTimeParseException e) {
      throw new IllegalArgumentException(EXPECTED, e);
    }
  }

  /** Whether some of a model's window lies in the span. */
  boolean touches(Model model) {
    return start(model).isBefore(to) && (end(model).isAfter(from) || !start(model).isBefore(from));
  }

  /** Whether a model begins so early that those before it are not needed. */
  boolean isReachedBy(Model model) {
    return !start(model).isAfter(from);
  }

  private static Instant start(Model model) {
    return Objects.requireNonNullElse(model.getWindowStart(), Instant.EPOCH);
  }

  private static Instant end(Model model) {
    return Objects.requireNonNullElse(model.getWindowEnd(), Instant.EPOCH);
  }
}
