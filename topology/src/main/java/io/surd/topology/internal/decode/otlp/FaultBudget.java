package io.surd.topology.internal.decode.otlp;

import io.surd.schemas.internal.avro.MalformedDataException;

/** Ends the reading of a request that is all garbage: each fault costs a library's stack trace. */
final class FaultBudget {
  private static final int MOST = 10_000;

  private int faults;

  void spend(String fault) {
    if (++faults > MOST) {
      throw new MalformedDataException(
          "not OTLP: over " + MOST + " of its parts cannot be read; the last: " + fault);
    }
  }
}
