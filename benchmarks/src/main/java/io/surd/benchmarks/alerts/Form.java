package io.surd.benchmarks.alerts;

import io.surd.topology.internal.core.event.Buckets;
import java.util.Arrays;
import java.util.function.DoubleFunction;
import org.jspecify.annotations.Nullable;

/** How measurements reach Surd. */
enum Form {
  VALUES("values", value -> null),
  PROMETHEUS(
      "Prometheus's default buckets",
      explicit(5, 10, 25, 50, 100, 250, 500, 1000, 2500, 5000, 10_000)),
  EXPONENTIAL("exponential buckets, 9% wide", Form::exponential),
  /** As with a histogram of seconds whose bounds were meant for milliseconds. */
  ONE_BUCKET("one bucket and the sum", explicit(1e9)),
  /** It shares no bound with {@link #PROMETHEUS}. */
  OTHER_BOUNDS("other bounds", explicit(15, 30, 60, 120, 240, 480, 960, 1920, 3840, 7680));

  private static final int SCALE = 3;

  private final String label;

  @SuppressWarnings("ImmutableEnumChecker") // These functions keep no state.
  private final DoubleFunction<Buckets.@Nullable Bucket> bucket;

  Form(String label, DoubleFunction<Buckets.@Nullable Bucket> bucket) {
    this.label = label;
    this.bucket = bucket;
  }

  String label() {
    return label;
  }

  /** A bucket with just this value in it; null if values are sent as they are. */
  Buckets.@Nullable Bucket bucketOf(double value) {
    return bucket.apply(value);
  }

  private static DoubleFunction<Buckets.@Nullable Bucket> explicit(double... bounds) {
    return value -> {
      int found = Arrays.binarySearch(bounds, value);
      int place = found >= 0 ? found : -found - 1;
      return new Buckets.Bucket(
          place == 0 ? Double.NEGATIVE_INFINITY : bounds[place - 1],
          place == bounds.length ? Double.POSITIVE_INFINITY : bounds[place],
          1);
    };
  }

  private static Buckets.Bucket exponential(double value) {
    long index = (long) Math.ceil(Math.scalb(Math.log(value) / Math.log(2), SCALE));
    return new Buckets.Bucket(
        Buckets.exponentialBound(SCALE, index - 1), Buckets.exponentialBound(SCALE, index), 1);
  }
}
