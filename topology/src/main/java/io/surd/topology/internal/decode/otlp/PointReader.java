package io.surd.topology.internal.decode.otlp;

import static io.opentelemetry.proto.metrics.v1.AggregationTemporality.AGGREGATION_TEMPORALITY_CUMULATIVE_VALUE;
import static io.opentelemetry.proto.metrics.v1.AggregationTemporality.AGGREGATION_TEMPORALITY_DELTA_VALUE;
import static io.opentelemetry.proto.metrics.v1.DataPointFlags.DATA_POINT_FLAGS_NO_RECORDED_VALUE_MASK_VALUE;

import io.opentelemetry.proto.common.v1.KeyValue;
import io.opentelemetry.proto.metrics.v1.ExponentialHistogramDataPoint;
import io.opentelemetry.proto.metrics.v1.HistogramDataPoint;
import io.opentelemetry.proto.metrics.v1.Metric;
import io.opentelemetry.proto.metrics.v1.NumberDataPoint;
import io.opentelemetry.proto.metrics.v1.Sum;
import io.surd.topology.internal.core.event.Aggregate;
import io.surd.topology.internal.core.event.Buckets;
import io.surd.topology.internal.core.event.Input;
import io.surd.topology.internal.decode.series.Harvest;
import io.surd.topology.internal.decode.series.PrometheusNames;
import io.surd.topology.internal.decode.series.SenderHash;
import io.surd.topology.internal.decode.series.Unmodelled.Reason;
import java.util.List;
import org.apache.commons.lang3.function.FailableSupplier;

/** Reads the points of one request's metrics. */
final class PointReader {
  private final OtlpKeys keys;
  private final Harvest harvest;

  PointReader(OtlpKeys keys, Harvest harvest) {
    this.keys = keys;
    this.harvest = harvest;
  }

  void read(Encoded request) {
    Scope.forEachItem(request, keys, this::read);
  }

  private void read(Scope scope, Encoded metric) {
    String name = metric.field(Metric.NAME_FIELD_NUMBER).text();
    MetricPoints points = new MetricPoints(scope, name);
    metric.forEach(
        (field, data) -> {
          Metric.DataCase type = Metric.DataCase.forNumber(field);
          if (type != null) {
            points.read(type, data);
          }
        });
    if (!points.hasType) {
      harvest.unmodelled().add(Reason.UNKNOWN_TYPE, name, 1);
    }
  }

  /** What all kinds of point have. */
  private record Point(String key, long time, long sender, boolean isStale) {
    Input.Report report(Aggregate aggregate) {
      return new Input.Report(key, time, sender, aggregate);
    }
  }

  /** The reading of one metric. */
  private final class MetricPoints {
    private final Scope scope;
    private final String sentName;
    private final String name;
    private final boolean isOwn;
    private final long hash;
    private boolean hasType;
    private long temporality;
    private boolean isMonotonic;

    MetricPoints(Scope scope, String sentName) {
      this.scope = scope;
      this.sentName = sentName;
      name = PrometheusNames.metric(sentName);
      isOwn = PrometheusNames.isOwn(name);
      hash = SenderHash.within(scope.hash(), SenderHash.of(sentName));
    }

    /** All types have their points and temporality under the field numbers of a sum. */
    void read(Metric.DataCase type, Encoded data) {
      hasType = true;
      temporality = data.number(Sum.AGGREGATION_TEMPORALITY_FIELD_NUMBER);
      isMonotonic = data.number(Sum.IS_MONOTONIC_FIELD_NUMBER) != 0;
      data.forEach(
          Sum.DATA_POINTS_FIELD_NUMBER,
          point -> {
            try {
              harvest.add(measured(type, point));
            } catch (UnusableException e) {
              e.countIn(harvest.unmodelled(), sentName);
            }
          });
    }

    private Input.Measured measured(Metric.DataCase type, Encoded point) throws UnusableException {
      if (isOwn || name.isEmpty()) {
        throw new UnusableException(isOwn ? Reason.OWN_SERIES : Reason.NO_NAME);
      }
      scope.check();
      return switch (type) {
        case GAUGE -> number(point.parse(NumberDataPoint.parser()), false);
        case SUM -> number(point.parse(NumberDataPoint.parser()), true);
        case HISTOGRAM -> explicit(point.parse(HistogramDataPoint.parser()));
        case EXPONENTIAL_HISTOGRAM ->
            exponential(point.parse(ExponentialHistogramDataPoint.parser()));
        case SUMMARY -> throw new UnusableException(Reason.SUMMARY);
        default -> throw new UnusableException(Reason.UNKNOWN_TYPE);
      };
    }

    private Input.Measured number(NumberDataPoint sent, boolean isSum) throws UnusableException {
      Point point = point(sent.getAttributesList(), sent.getTimeUnixNano(), sent.getFlags());
      if (point.isStale()) {
        return point.report(new Aggregate.Stale());
      }
      double value = sent.hasAsInt() ? (double) sent.getAsInt() : sent.getAsDouble();
      if (!(sent.hasAsInt() || sent.hasAsDouble()) || !Double.isFinite(value)) {
        throw new UnusableException(Reason.NO_VALUE);
      }
      if (isSum && isDelta()) {
        double seconds = UnixNanos.seconds(sent.getStartTimeUnixNano(), sent.getTimeUnixNano());
        if (seconds == 0) {
          throw new UnusableException(Reason.NO_TIME, "a rate needs a start before the time");
        }
        return new Input.Value(point.key(), point.time(), value / seconds);
      }
      return isSum && isMonotonic
          ? point.report(new Aggregate.Total(UnixNanos.millis(sent.getStartTimeUnixNano()), value))
          : new Input.Value(point.key(), point.time(), value);
    }

    private Input.Report explicit(HistogramDataPoint sent) throws UnusableException {
      return report(
          sent.getAttributesList(),
          sent.getStartTimeUnixNano(),
          sent.getTimeUnixNano(),
          sent.getFlags(),
          () -> PointBuckets.of(sent));
    }

    private Input.Report exponential(ExponentialHistogramDataPoint sent) throws UnusableException {
      return report(
          sent.getAttributesList(),
          sent.getStartTimeUnixNano(),
          sent.getTimeUnixNano(),
          sent.getFlags(),
          () -> PointBuckets.of(sent));
    }

    /** The buckets of a stale point are not read. */
    private Input.Report report(
        List<KeyValue> attributes,
        long start,
        long time,
        int flags,
        FailableSupplier<Buckets, UnusableException> buckets)
        throws UnusableException {
      Point point = point(attributes, UnixNanos.apartFrom(start, time), flags);
      return point.report(
          point.isStale() ? new Aggregate.Stale() : histogram(start, buckets.get()));
    }

    private Aggregate histogram(long start, Buckets buckets) throws UnusableException {
      return isDelta()
          ? new Aggregate.Delta(buckets)
          : new Aggregate.Cumulative(UnixNanos.millis(start), buckets);
    }

    private boolean isDelta() throws UnusableException {
      if (temporality != AGGREGATION_TEMPORALITY_DELTA_VALUE
          && temporality != AGGREGATION_TEMPORALITY_CUMULATIVE_VALUE) {
        throw new UnusableException(Reason.NO_TEMPORALITY);
      }
      return temporality == AGGREGATION_TEMPORALITY_DELTA_VALUE;
    }

    private Point point(List<KeyValue> attributes, long time, int flags) throws UnusableException {
      if (time == 0) {
        throw new UnusableException(Reason.NO_TIME);
      }
      return new Point(
          keys.key(name, keys.labels(attributes), scope),
          UnixNanos.millis(time),
          SenderHash.within(hash, OtlpKeys.hash(attributes)),
          (flags & DATA_POINT_FLAGS_NO_RECORDED_VALUE_MASK_VALUE) != 0);
    }
  }
}
