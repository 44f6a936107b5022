package io.surd.schemas.internal.avro;

import org.apache.kafka.common.errors.SerializationException;

/** Bytes that no retry can make readable. The message is one line for users. */
public final class MalformedDataException extends SerializationException {
  private static final long serialVersionUID = 1L;

  private final boolean pastLimit;

  private MalformedDataException(String message, boolean pastLimit) {
    super(message);
    this.pastLimit = pastLimit;
  }

  public MalformedDataException(String message) {
    this(message, false);
  }

  /** For data that may be well formed, but is larger or deeper than a stated limit. */
  public static MalformedDataException pastLimit(String message) {
    return new MalformedDataException(message, true);
  }

  public boolean isPastLimit() {
    return pastLimit;
  }
}
