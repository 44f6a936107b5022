package io.surd.topology.internal.decode.prometheus;

import static io.surd.topology.internal.decode.prometheus.WireFields.BYTES;
import static io.surd.topology.internal.decode.prometheus.WireFields.FIELD;
import static io.surd.topology.internal.decode.prometheus.WireFields.FIXED;
import static io.surd.topology.internal.decode.prometheus.WireFields.VARINT;

import com.google.protobuf.ByteString;
import com.google.protobuf.CodedInputStream;
import io.surd.topology.internal.core.event.Buckets;
import io.surd.topology.internal.core.event.Buckets.Bucket;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.LongToDoubleFunction;

/** One sample of a native histogram. Its message is the same in both versions. */
final class NativeHistogram {
  private static final int SUM = 3 * FIELD + FIXED;
  private static final int SCHEMA = 4 * FIELD + VARINT;
  private static final int ZERO_THRESHOLD = 5 * FIELD + FIXED;
  private static final int ZERO_COUNT = 6 * FIELD + VARINT;
  private static final int ZERO_FLOAT_COUNT = 7 * FIELD + FIXED;
  private static final int NEGATIVE_SPAN = 8 * FIELD + BYTES;
  private static final int NEGATIVE_DELTA = 9 * FIELD;
  private static final int NEGATIVE_COUNT = 10 * FIELD;
  private static final int POSITIVE_SPAN = 11 * FIELD + BYTES;
  private static final int POSITIVE_DELTA = 12 * FIELD;
  private static final int POSITIVE_COUNT = 13 * FIELD;
  private static final int RESET_HINT = 14 * FIELD + VARINT;
  private static final int TIME = 15 * FIELD + VARINT;
  private static final int CUSTOM_BOUND = 16 * FIELD;
  private static final int SPAN_OFFSET = FIELD + VARINT;
  private static final int SPAN_LENGTH = 2 * FIELD + VARINT;

  private static final int HINT_RESET = 1;
  private static final int HINT_GAUGE = 3;
  private static final int CUSTOM_SCHEMA = -53;

  /** Prometheus makes -4 to 8, and reserves these for exponential buckets. */
  private static final int LEAST_SCHEMA = -9;

  private static final int MOST_SCHEMA = 52;

  /** 2 to more than this power is no double. */
  private static final int MOST_EXPONENT = 1100;

  /** Of any one list. Spans may take in empty buckets, so it is more than may be filled. */
  private static final int MOST_LISTED = 4 * Buckets.MOST;

  private record Span(int offset, long length) {}

  /** The buckets of one sign. */
  private static final class Side {
    private final List<Span> spans = new ArrayList<>();
    private final List<Long> counts = new ArrayList<>();

    void addDelta(long delta) {
      add(counts, (counts.isEmpty() ? 0 : counts.get(counts.size() - 1)) + delta);
    }

    /** Those that are not empty, by size. A bucket's index is that of its upper bound. */
    List<Bucket> filled(LongToDoubleFunction bound) {
      if (spans.stream().mapToLong(Span::length).sum() != counts.size()) {
        throw new IllegalArgumentException("its spans and its counts differ in length");
      }
      List<Bucket> filled = new ArrayList<>();
      long index = 0;
      int next = 0;
      for (Span span : spans) {
        index += span.offset();
        for (long end = index + span.length(); index < end; index++) {
          long count = counts.get(next++);
          if (count != 0) {
            filled.add(
                new Bucket(bound.applyAsDouble(index - 1), bound.applyAsDouble(index), count));
          }
        }
      }
      return filled;
    }
  }

  private final CodedInputStream in;
  private final Side negative = new Side();
  private final Side positive = new Side();
  private final List<Double> customBounds = new ArrayList<>();
  private long sumBits;
  private int schema;
  private double zeroThreshold;
  private long zeroCount;
  private int hint;
  private long time;

  /** Like {@link #buckets}, throws {@link IllegalArgumentException} with words for the sender. */
  NativeHistogram(ByteString message) {
    in = message.newCodedInput();
    try {
      WireFields.each(in, this::read);
    } catch (IOException e) {
      throw new IllegalArgumentException("a field is malformed or cut short", e);
    }
  }

  long time() {
    return time;
  }

  boolean isStale() {
    return new SentSeries.Sample(time, sumBits).isStale();
  }

  boolean followsReset() {
    return hint == HINT_RESET;
  }

  boolean isGauge() {
    return hint == HINT_GAUGE;
  }

  Buckets buckets() {
    List<Bucket> buckets = schema == CUSTOM_SCHEMA ? positive.filled(this::custom) : exponential();
    double sum = Double.longBitsToDouble(sumBits);
    return Buckets.of(buckets, Double.isFinite(sum) ? sum : Double.NaN, Double.NaN, Double.NaN);
  }

  private List<Bucket> exponential() {
    if (schema < LEAST_SCHEMA || schema > MOST_SCHEMA) {
      throw new IllegalArgumentException("its schema is " + schema);
    }
    if (!(zeroThreshold >= 0 && Double.isFinite(zeroThreshold))) {
      throw new IllegalArgumentException("its zero threshold is " + zeroThreshold);
    }
    List<Bucket> buckets = new ArrayList<>();
    for (Bucket mirrored : negative.filled(this::power)) {
      buckets.add(new Bucket(-mirrored.upper(), -mirrored.lower(), mirrored.count()));
    }
    Collections.reverse(buckets);
    buckets.add(new Bucket(-zeroThreshold, zeroThreshold, zeroCount));
    buckets.addAll(positive.filled(this::power));
    return buckets;
  }

  /**
   * The zero bucket may reach into the first. The last finite bucket ends at the largest double.
   */
  private double power(long index) {
    double exponent = Math.scalb((double) index, -schema);
    if (exponent > Double.MAX_EXPONENT + 1) {
      return Double.POSITIVE_INFINITY;
    }
    double bound = exponent < -MOST_EXPONENT ? 0 : Buckets.exponentialBound(schema, index);
    return Math.max(zeroThreshold, Math.min(bound, Double.MAX_VALUE));
  }

  private double custom(long index) {
    if (index < -1 || index > customBounds.size()) {
      throw new IllegalArgumentException("it has a bucket beyond its custom bounds");
    }
    if (index == customBounds.size()) {
      return Double.POSITIVE_INFINITY;
    }
    return index < 0 ? Double.NEGATIVE_INFINITY : customBounds.get((int) index);
  }

  private void read(int tag) throws IOException {
    switch (tag) {
      case SUM -> sumBits = in.readFixed64();
      case SCHEMA -> schema = in.readSInt32();
      case ZERO_THRESHOLD -> zeroThreshold = in.readDouble();
      case ZERO_COUNT -> zeroCount = in.readUInt64();
      case ZERO_FLOAT_COUNT -> zeroCount = floatCount();
      case NEGATIVE_SPAN -> add(negative.spans, span());
      case POSITIVE_SPAN -> add(positive.spans, span());
      case NEGATIVE_DELTA + BYTES, NEGATIVE_DELTA + VARINT ->
          WireFields.repeated(in, tag, () -> negative.addDelta(in.readSInt64()));
      case POSITIVE_DELTA + BYTES, POSITIVE_DELTA + VARINT ->
          WireFields.repeated(in, tag, () -> positive.addDelta(in.readSInt64()));
      case NEGATIVE_COUNT + BYTES, NEGATIVE_COUNT + FIXED ->
          WireFields.repeated(in, tag, () -> add(negative.counts, floatCount()));
      case POSITIVE_COUNT + BYTES, POSITIVE_COUNT + FIXED ->
          WireFields.repeated(in, tag, () -> add(positive.counts, floatCount()));
      case CUSTOM_BOUND + BYTES, CUSTOM_BOUND + FIXED ->
          WireFields.repeated(in, tag, () -> add(customBounds, in.readDouble()));
      case RESET_HINT -> hint = in.readEnum();
      case TIME -> time = in.readInt64();
      default -> WireFields.skip(in, tag);
    }
  }

  /** Rounding keeps a running total from falling, and from being off by more than a half. */
  private long floatCount() throws IOException {
    double count = in.readDouble();
    if (!(count >= 0)) {
      throw new IllegalArgumentException("it has a count of " + count);
    }
    return Math.round(count);
  }

  private Span span() throws IOException {
    int[] offsetAndLength = {0, 0};
    WireFields.nested(
        in,
        tag -> {
          switch (tag) {
            case SPAN_OFFSET -> offsetAndLength[0] = in.readSInt32();
            case SPAN_LENGTH -> offsetAndLength[1] = in.readUInt32();
            default -> WireFields.skip(in, tag);
          }
        });
    return new Span(offsetAndLength[0], Integer.toUnsignedLong(offsetAndLength[1]));
  }

  private static <T> void add(List<T> list, T item) {
    if (list.size() == MOST_LISTED) {
      throw new IllegalArgumentException("it lists over " + MOST_LISTED + " buckets");
    }
    list.add(item);
  }
}
