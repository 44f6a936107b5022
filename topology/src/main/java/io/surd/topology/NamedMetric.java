package io.surd.topology;

import io.surd.avro.RejectReason;
import io.surd.topology.internal.core.event.Output;
import io.surd.topology.internal.core.rules.RuleNotices;
import io.surd.topology.internal.decode.series.Unmodelled;
import io.surd.topology.internal.decode.series.UnmodelledInput;
import io.surd.topology.internal.kafka.task.PipelineMetrics;
import io.surd.topology.internal.kafka.task.PipelineMetrics.Count;
import io.surd.topology.internal.kafka.task.PipelineMetrics.Load;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.DoubleSupplier;

/** Gives the pipeline's counts their public names. */
record NamedMetric(
    String name,
    Map<String, String> labels,
    String description,
    boolean isCounter,
    DoubleSupplier reading)
    implements SurdMetric {

  @Override
  public double value() {
    return reading.getAsDouble();
  }

  static List<SurdMetric> all(PipelineMetrics of, RuleNotices notices) {
    List<SurdMetric> all = new ArrayList<>(counters(of));
    all.addAll(gauges(of));
    all.add(
        gauge(
            "rules.notices",
            "Rules that have matched no key in this instance, or are at odds with others.",
            () -> notices.all().size()));
    for (RejectReason reason : EnumSet.complementOf(EnumSet.of(RejectReason.UNKNOWN))) {
      Map<String, String> label = Map.of("reason", reason.name().toLowerCase(Locale.ROOT));
      all.add(
          new NamedMetric(
              "surd.rejects",
              label,
              "Measurements and undecodable records that were rejected.",
              true,
              () -> of.count(reason)));
    }
    for (Unmodelled.Reason reason : Unmodelled.Reason.values()) {
      all.add(
          new NamedMetric(
              UnmodelledInput.METRIC,
              Map.of("reason", reason.label()),
              "Spans and points of telemetry that were not modelled.",
              true,
              () -> of.unmodelled().count(reason)));
    }
    for (Output output : Output.values()) {
      Map<String, String> label = Map.of("output", output.label());
      String description = "Records written to the output topics.";
      all.add(new NamedMetric("surd.published", label, description, true, () -> of.count(output)));
    }
    return List.copyOf(all);
  }

  private static List<SurdMetric> counters(PipelineMetrics of) {
    return List.of(
        counter("records", "Records read from the input topics.", () -> of.count(Count.RECORDS)),
        counter(
            "measurements", "Measurements in those records.", () -> of.count(Count.MEASUREMENTS)),
        counter(
            "deletes.skipped",
            "Tombstones and delete events in the input, which hold no measurement.",
            () -> of.count(Count.SKIPPED_DELETES)),
        counter(
            "measurements.dropped",
            "Measurements of keys that a rule drops.",
            () -> of.count(Count.DROPPED)),
        counter(
            "measurements.rolled.up",
            "Copies of measurements that went to roll-ups.",
            () -> of.count(Count.ROLLED_UP)),
        counter(
            "measurements.modelled",
            "Measurements counted in models.",
            () -> of.count(Count.MODELLED)),
        counter(
            "measurements.expired",
            "Measurements that were in no model when their key expired.",
            () -> of.count(Count.EXPIRED_MEASUREMENTS)),
        counter(
            "keys.expired",
            "Keys forgotten after their silence.",
            () -> of.count(Count.EXPIRED_KEYS)),
        counter(
            "faults",
            "Fits that failed and damaged values, which were set aside.",
            () -> of.count(Count.FAULTS)),
        counter(
            "measurements.lost",
            "Measurements that are known to have gone with those.",
            () -> of.count(Count.LOST_MEASUREMENTS)),
        counter("fits", "Windows fitted.", () -> of.count(Output.MODELS)),
        counter(
            "warm.fits",
            "Fits that began from the key's last multipliers.",
            () -> of.count(Count.WARM_FITS)),
        counter(
            "poor.fits", "Fits that stayed under 5% coverage.", () -> of.count(Count.POOR_FITS)),
        counter(
            "fit.seconds",
            "Time spent fitting and scoring windows.",
            () -> of.count(Count.FIT_NANOS) / 1e9));
  }

  private static List<SurdMetric> gauges(PipelineMetrics of) {
    return List.of(
        gauge("keys", "Keys whose state this instance holds.", () -> of.loads(Load::keys).sum()),
        gauge(
            "measurements.waiting",
            "Measurements in open windows.",
            () -> of.loads(Load::waiting).sum()),
        gauge(
            "lag.seconds",
            "Age of the input that the slowest task is at.",
            () -> of.loads(Load::lagMillis).max().orElse(0) / 1e3),
        gauge(
            "deferred.batches",
            "Batches of input that wait because fits have used up their time.",
            () -> of.loads(Load::deferred).sum()),
        gauge(
            "waiting.for.registry",
            "1 while processing waits for the schema registry.",
            () -> Math.min(1, of.count(Count.THREADS_WAITING_FOR_REGISTRY))));
  }

  private static SurdMetric counter(String name, String description, DoubleSupplier reading) {
    return new NamedMetric("surd." + name, Map.of(), description, true, reading);
  }

  private static SurdMetric gauge(String name, String description, DoubleSupplier reading) {
    return new NamedMetric("surd." + name, Map.of(), description, false, reading);
  }
}
