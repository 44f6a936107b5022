package io.surd.topology.internal.format;

import io.surd.topology.internal.core.event.Aggregate;
import io.surd.topology.internal.core.event.Buckets;
import io.surd.topology.internal.core.health.DamagedStateException;
import java.util.ArrayList;
import java.util.List;

/** The stored form of counters and histograms. */
final class AggregateFormat {
  private static final int TOTAL = 0;
  private static final int CUMULATIVE = 1;
  private static final int DELTA = 2;
  private static final int PART = 3;
  private static final int STALE = 4;

  private AggregateFormat() {}

  static void write(EntryWriter out, Aggregate aggregate) {
    if (aggregate instanceof Aggregate.Total counter) {
      out.unsigned(TOTAL);
      out.signed(counter.start());
      out.real(counter.total());
    } else if (aggregate instanceof Aggregate.Cumulative histogram) {
      out.unsigned(CUMULATIVE);
      out.signed(histogram.start());
      writeBuckets(out, histogram.buckets());
    } else if (aggregate instanceof Aggregate.Delta histogram) {
      out.unsigned(DELTA);
      writeBuckets(out, histogram.buckets());
    } else if (aggregate instanceof Aggregate.Part part) {
      out.unsigned(PART);
      out.real(part.bound());
      out.real(part.total());
    } else {
      out.unsigned(STALE);
    }
  }

  static Aggregate read(EntryReader in) {
    return switch (in.whole()) {
      case TOTAL -> new Aggregate.Total(in.signed(), in.real());
      case CUMULATIVE -> new Aggregate.Cumulative(in.signed(), readBuckets(in));
      case DELTA -> new Aggregate.Delta(readBuckets(in));
      case PART -> new Aggregate.Part(in.real(), in.real());
      case STALE -> new Aggregate.Stale();
      default -> throw new DamagedStateException("an aggregate is of no known kind");
    };
  }

  /** A count's lowest bit says that its bucket does not begin where the last one ended. */
  static void writeBuckets(EntryWriter out, Buckets buckets) {
    out.unsigned(buckets.filled().size());
    double reached = Double.NEGATIVE_INFINITY;
    for (Buckets.Bucket bucket : buckets.filled()) {
      boolean apart = bucket.lower() != reached;
      out.unsigned(bucket.count() << 1 | (apart ? 1 : 0));
      if (apart) {
        out.real(bucket.lower());
      }
      out.real(bucket.upper());
      reached = bucket.upper();
    }
    out.real(buckets.sum());
    out.real(buckets.min());
    out.real(buckets.max());
  }

  static Buckets readBuckets(EntryReader in) {
    List<Buckets.Bucket> filled = new ArrayList<>();
    double reached = Double.NEGATIVE_INFINITY;
    for (int left = in.length(); left > 0; left--) {
      long marked = in.unsigned();
      double lower = (marked & 1) == 1 ? in.real() : reached;
      reached = in.real();
      filled.add(new Buckets.Bucket(lower, reached, marked >>> 1));
    }
    return new Buckets(List.copyOf(filled), in.real(), in.real(), in.real());
  }
}
