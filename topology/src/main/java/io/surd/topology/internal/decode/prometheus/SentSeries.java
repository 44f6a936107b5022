package io.surd.topology.internal.decode.prometheus;

import com.google.protobuf.ByteString;
import io.surd.topology.internal.decode.series.SenderHash;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;

/** One time series of a request, filled as it is read. */
final class SentSeries {
  static final String BOUND_LABEL = "le";
  static final String QUANTILE_LABEL = "quantile";
  private static final String NAME_LABEL = "__name__";

  /** Prometheus 3 can add these two to every series. They must not change its key. */
  private static final String TYPE_LABEL = "__type__";

  private static final String UNIT_LABEL = "__unit__";

  /** The one NaN that says that a series has ended. */
  private static final long STALE_BITS = 0x7ff0000000000002L;

  /** The value is kept as bits, since a processor may change those of a NaN. */
  record Sample(long time, long bits) {
    double value() {
      return Double.longBitsToDouble(bits);
    }

    boolean isStale() {
      return bits == STALE_BITS;
    }
  }

  final SortedMap<String, String> labels = new TreeMap<>();
  final List<Sample> samples = new ArrayList<>(1);
  final List<ByteString> histograms = new ArrayList<>(0);

  /** From the second version's metadata, or from a label. */
  MetricType type = MetricType.UNKNOWN;

  private String name = "";
  private Suffix suffix = Suffix.NONE;

  /** In Prometheus, a label without a value is no label. */
  void addLabel(String label, String text) {
    if (label.equals(NAME_LABEL)) {
      name = text;
      suffix = Suffix.of(text);
    } else if (label.equals(TYPE_LABEL)) {
      type = type == MetricType.UNKNOWN ? MetricType.named(text) : type;
    } else if (!text.isEmpty() && !label.equals(UNIT_LABEL)) {
      labels.put(label, text);
    }
  }

  String name() {
    return name;
  }

  /** A name that ends in {@code _bucket} is only a bucket's if it has a bound. */
  Suffix suffix() {
    return suffix == Suffix.BUCKET && !labels.containsKey(BOUND_LABEL) ? Suffix.NONE : suffix;
  }

  String family() {
    return suffix().familyOf(name);
  }

  /** Of its present labels under this name. */
  long hashAs(String metric) {
    long[] sum = {0};
    labels.forEach((label, text) -> sum[0] += SenderHash.ofLabel(label, text));
    return SenderHash.within(SenderHash.of(metric), sum[0]);
  }
}
