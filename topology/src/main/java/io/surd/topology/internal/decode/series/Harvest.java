package io.surd.topology.internal.decode.series;

import io.surd.schemas.internal.avro.MalformedDataException;
import io.surd.topology.internal.core.event.Aggregate;
import io.surd.topology.internal.core.event.Input;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * All that one request gives. A few bytes on the wire can stand for a long key or a bucket, so the
 * limit on a body's size does not bound these, and they have limits of their own.
 */
public final class Harvest {
  public static final int MOST_MEASUREMENTS = 500_000;
  public static final int MOST_KEY_CHARS = 32_000_000;
  public static final int MOST_BUCKETS = 1_000_000;

  private final List<Input.Measured> measured = new ArrayList<>();
  private final Unmodelled unmodelled = new Unmodelled();
  private long keyChars;
  private long buckets;

  /**
   * Takes one more.
   *
   * @throws MalformedDataException past a limit
   */
  public void add(Input.Measured input) {
    keyChars += input.key().length();
    if (input instanceof Input.Report report) {
      if (report.aggregate() instanceof Aggregate.Cumulative cumulative) {
        buckets += cumulative.buckets().filled().size();
      } else if (report.aggregate() instanceof Aggregate.Delta delta) {
        buckets += delta.buckets().filled().size();
      }
    }
    check(measured.size() + 1L, MOST_MEASUREMENTS, "spans or points");
    check(keyChars, MOST_KEY_CHARS, "characters of keys");
    check(buckets, MOST_BUCKETS, "buckets with values");
    measured.add(input);
  }

  /** In the request's order. */
  public List<Input.Measured> measured() {
    return Collections.unmodifiableList(measured);
  }

  public Unmodelled unmodelled() {
    return unmodelled;
  }

  private static void check(long count, int most, String what) {
    if (count > most) {
      throw MalformedDataException.pastLimit(
          "the batch holds over " + most + " " + what + "; send smaller batches");
    }
  }
}
