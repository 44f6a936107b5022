package io.surd.app.internal.error;

/** Kafka has not confirmed what was written, and the sender should try again. */
public final class NotStoredException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public NotStoredException(String reason) {
    // Without a stack trace: in an outage, every request gets one.
    super(reason, null, false, false);
  }
}
