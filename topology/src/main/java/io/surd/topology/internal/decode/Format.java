package io.surd.topology.internal.decode;

import io.surd.topology.internal.core.event.Input;
import java.util.function.Consumer;

/** One way to encode an input record's value. {@link InputFormat} lists them. Thread-safe. */
interface Format {
  /** Whether {@code input-format auto} takes the record for this format. */
  default boolean recognizes(InputRecord input, TreeReader trees) {
    return false;
  }

  /**
   * Gives the sink the value's measurements: by itself, or through {@code trees}, which applies the
   * topic's field settings.
   *
   * @throws BadRecordException if the value is not of this format
   */
  void read(InputRecord input, TreeReader trees, Consumer<Input.Measured> sink);
}
