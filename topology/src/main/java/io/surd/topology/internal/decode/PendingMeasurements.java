package io.surd.topology.internal.decode;

import io.surd.avro.RejectReason;
import io.surd.topology.internal.core.event.Input;
import io.surd.topology.internal.decode.series.Unmodelled;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One record's measurements, held back until all are read: a reject then stands for the whole. */
final class PendingMeasurements implements Consumer<Input.Measured> {
  private static final int MAX_MEASUREMENTS = 100_000;

  /** Many fields times long tags could turn a record of 1 MiB into gigabytes of keys. */
  private static final int MAX_KEY_CHARS = 8_000_000;

  private final List<Input.Measured> held = new ArrayList<>(4);
  private final List<Supplier<String>> leftOut = new ArrayList<>();
  private long keyChars;
  private int deletes;
  private @Nullable Unmodelled unmodelled;

  @Override
  public void accept(Input.Measured measurement) {
    keyChars += measurement.key().length();
    if (held.size() == MAX_MEASUREMENTS) {
      throw new BadRecordException(
          RejectReason.TOO_LARGE, "the record holds over " + MAX_MEASUREMENTS + " measurements");
    }
    if (keyChars > MAX_KEY_CHARS) {
      throw new BadRecordException(
          RejectReason.TOO_LARGE,
          "the record's keys add up to over " + MAX_KEY_CHARS + " characters");
    }
    held.add(measurement);
  }

  void countDelete() {
    deletes++;
  }

  void leaveOut(Supplier<String> metric) {
    if (leftOut.size() < Skipped.MOST_METRICS) {
      leftOut.add(metric);
    }
  }

  void leaveOut(Unmodelled points) {
    unmodelled = points.reasons().isEmpty() ? null : points;
  }

  Skipped skipped() {
    return new Skipped(deletes, leftOut, unmodelled);
  }

  void drainTo(Consumer<Input.Measured> sink) {
    held.forEach(sink);
  }
}
