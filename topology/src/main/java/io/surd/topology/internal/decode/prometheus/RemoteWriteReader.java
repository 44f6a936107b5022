package io.surd.topology.internal.decode.prometheus;

import com.google.protobuf.ByteString;
import io.surd.topology.internal.core.event.Aggregate;
import io.surd.topology.internal.core.event.Buckets;
import io.surd.topology.internal.core.event.Input;
import io.surd.topology.internal.decode.series.Harvest;
import io.surd.topology.internal.decode.series.KeyField;
import io.surd.topology.internal.decode.series.PrometheusNames;
import io.surd.topology.internal.decode.series.Unmodelled.Reason;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Turns a remote write request into measurements. Thread-safe. */
public final class RemoteWriteReader implements AutoCloseable {
  /** What a request gives, and how many of its samples and native histograms were no error. */
  public record Taken(Harvest harvest, long samples, long histograms) {}

  private static final Pattern INFINITY = Pattern.compile("(?i)\\+?inf(inity)?");

  private final SeriesKeys keys;
  private final MetricTypes types;

  /** What it learns of the metrics' types is kept in {@code typeFile}. */
  public RemoteWriteReader(List<KeyField> keyFields, int maxKeyLength, Path typeFile) {
    keys = new SeriesKeys(List.copyOf(keyFields), maxKeyLength);
    types = new MetricTypes(typeFile);
  }

  /**
   * Reads a body that has been decompressed. A sample that is of no use is counted, and costs no
   * other.
   *
   * @throws io.surd.schemas.internal.avro.MalformedDataException if the whole is no request, or is
   *     past a limit
   */
  public Taken read(byte[] body, RemoteWriteSender sender, long now) {
    // A series' type may show in one that comes later, so the body is walked twice.
    WriteMessage.walk(
        body,
        sender.isSecondVersion(),
        series -> types.observe(series, now),
        (family, type) -> types.declare(family, type, now));
    Request request = new Request(sender, now);
    WriteMessage.walk(body, sender.isSecondVersion(), request::read, (family, type) -> {});
    types.saveIfDue(now);
    return new Taken(request.harvest, request.samples, request.histograms);
  }

  @Override
  public void close() {
    types.save();
  }

  /** NaN if it is no number. No bucket ends at -∞. */
  private static double boundOf(String text) {
    if (INFINITY.matcher(text).matches()) {
      return Double.POSITIVE_INFINITY;
    }
    try {
      double bound = Double.parseDouble(text);
      return bound == Aggregate.Part.SUM ? Double.NaN : bound + 0.0;
    } catch (NumberFormatException e) {
      return Double.NaN;
    }
  }

  /** The reading of one request. */
  private final class Request {
    private final Harvest harvest = new Harvest();
    private final RemoteWriteSender sender;
    private final long now;
    private long samples;
    private long histograms;

    Request(RemoteWriteSender sender, long now) {
      this.sender = sender;
      this.now = now;
    }

    void read(SentSeries series) {
      String name = SeriesKeys.spellable(series.name());
      long before = harvest.unmodelled().rejected();
      Reason unwanted = SeriesKeys.spellable(series.family()).isEmpty() ? Reason.NO_NAME : null;
      unwanted = PrometheusNames.isOwn(name) ? Reason.OWN_SERIES : unwanted;
      if (!series.histograms.isEmpty()) {
        readHistograms(series, unwanted);
        long after = harvest.unmodelled().rejected();
        histograms += series.histograms.size() - (after - before);
        before = after;
      }
      if (!series.samples.isEmpty()) {
        readSamples(series, unwanted);
        samples += series.samples.size() - (harvest.unmodelled().rejected() - before);
      }
    }

    private void readSamples(SentSeries series, @Nullable Reason unwanted) {
      MetricType type = unwanted == null ? types.of(series, sender, now) : null;
      Suffix suffix = series.suffix();
      if (type == null) {
        leaveOut(series, Objects.requireNonNullElse(unwanted, Reason.TYPE_AWAITED), "");
      } else if (type == MetricType.INFO || suffix == Suffix.CREATED || suffix == Suffix.INFO) {
        leaveOut(series, Reason.CONSTANT, "");
      } else if (type == MetricType.GAUGE_HISTOGRAM) {
        leaveOut(series, Reason.GAUGE_HISTOGRAM, "");
      } else if (suffix == Suffix.BUCKET) {
        readBucket(series);
      } else if (type == MetricType.HISTOGRAM
          && suffix.isSumOrCount()
          && types.lacksBuckets(series, now)) {
        leaveOut(series, Reason.NO_BUCKETS, "");
      } else if (type == MetricType.HISTOGRAM && suffix == Suffix.SUM) {
        readNumbers(series, series.family(), Form.PART, Aggregate.Part.SUM);
      } else if (type == MetricType.COUNTER
          || (type == MetricType.SUMMARY && suffix.isSumOrCount())) {
        readNumbers(series, series.name(), Form.COUNTER, 0);
      } else if (type != MetricType.HISTOGRAM || suffix != Suffix.COUNT) {
        // A histogram's count is that of its last bucket. A native one may end in a plain marker.
        readNumbers(
            series, series.name(), type == MetricType.HISTOGRAM ? Form.MARKER : Form.GAUGE, 0);
      }
    }

    private void readBucket(SentSeries series) {
      String family = series.family();
      String text = Objects.requireNonNull(series.labels.remove(SentSeries.BOUND_LABEL));
      double bound = boundOf(text);
      if (Double.isNaN(bound)) {
        leaveOut(series, Reason.BAD_HISTOGRAM, "its bound is '" + text + "'");
      } else {
        readNumbers(series, family, Form.PART, bound);
      }
    }

    private void readNumbers(SentSeries series, String name, Form form, double bound) {
      String key = keys.of(name, series.labels);
      if (key == null) {
        leaveOut(series, Reason.KEY_TOO_LONG, "key-fields can pick fewer labels");
        return;
      }
      long hash = form == Form.GAUGE ? 0 : series.hashAs(name);
      for (SentSeries.Sample sample : series.samples) {
        double value = sample.value();
        if (sample.isStale()) {
          if (form != Form.GAUGE) {
            Aggregate end =
                form == Form.PART ? new Aggregate.Part(bound, Double.NaN) : new Aggregate.Stale();
            harvest.add(new Input.Report(key, sample.time(), hash, end));
          }
        } else if (!Double.isFinite(value)) {
          harvest.unmodelled().add(Reason.NOT_A_NUMBER, series.name(), 1);
        } else if (form == Form.PART) {
          harvest.add(new Input.Report(key, sample.time(), hash, new Aggregate.Part(bound, value)));
        } else if (form == Form.COUNTER) {
          Aggregate total = new Aggregate.Total(Aggregate.NO_START, value);
          harvest.add(new Input.Report(key, sample.time(), hash, total));
        } else {
          harvest.add(new Input.Value(key, sample.time(), value));
        }
      }
    }

    private void readHistograms(SentSeries series, @Nullable Reason unwanted) {
      String key = unwanted == null ? keys.of(series.name(), series.labels) : null;
      if (key == null) {
        Reason reason = Objects.requireNonNullElse(unwanted, Reason.KEY_TOO_LONG);
        harvest.unmodelled().add(reason, series.name(), series.histograms.size());
        return;
      }
      long hash = series.hashAs(series.name());
      for (ByteString message : series.histograms) {
        List<Input.Report> reports;
        try {
          reports = reportsOf(new NativeHistogram(message), key, hash);
        } catch (IllegalArgumentException e) {
          String detail = String.valueOf(e.getMessage());
          harvest.unmodelled().add(Reason.BAD_HISTOGRAM, series.name(), 1, detail);
          continue;
        }
        reports.forEach(harvest::add);
      }
    }

    private List<Input.Report> reportsOf(NativeHistogram sent, String key, long hash) {
      if (sent.isStale()) {
        return List.of(new Input.Report(key, sent.time(), hash, new Aggregate.Stale()));
      }
      Buckets buckets = sent.buckets();
      if (sent.isGauge()) {
        return List.of(new Input.Report(key, sent.time(), hash, new Aggregate.Delta(buckets)));
      }
      Input.Report report = cumulative(key, sent.time(), hash, buckets);
      // No count need have fallen, so the reset is spelt out.
      return sent.followsReset()
          ? List.of(cumulative(key, sent.time() - 1, hash, Buckets.EMPTY), report)
          : List.of(report);
    }

    private Input.Report cumulative(String key, long time, long hash, Buckets buckets) {
      return new Input.Report(
          key, time, hash, new Aggregate.Cumulative(Aggregate.NO_START, buckets));
    }

    private void leaveOut(SentSeries series, Reason reason, String detail) {
      harvest.unmodelled().add(reason, series.name(), series.samples.size(), detail);
    }
  }

  /** What a series' plain samples are. */
  private enum Form {
    GAUGE,
    COUNTER,
    PART,

    /** A gauge, whose stale marker may be meant for a native histogram of that name. */
    MARKER
  }
}
