package io.surd.topology.internal.decode.otlp;

import io.surd.topology.internal.decode.series.Unmodelled;

/** One span or point cannot be modelled. The message may be empty. */
final class UnusableException extends Exception {
  private static final long serialVersionUID = 1L;

  private final Unmodelled.Reason reason;

  UnusableException(Unmodelled.Reason reason) {
    this(reason, "");
  }

  UnusableException(Unmodelled.Reason reason, String detail) {
    // Without a stack trace: a request may hold millions of these.
    super(detail, null, false, false);
    this.reason = reason;
  }

  UnusableException of(String part) {
    return new UnusableException(reason, "in " + part + ", " + getMessage());
  }

  void countIn(Unmodelled unmodelled, String name) {
    unmodelled.add(reason, name, 1, String.valueOf(getMessage()));
  }
}
