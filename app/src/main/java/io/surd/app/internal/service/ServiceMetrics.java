package io.surd.app.internal.service;

import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.binder.jvm.JvmMemoryMetrics;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import io.surd.app.internal.notify.DeliveryCounts;
import io.surd.avro.Severity;
import io.surd.schemas.internal.model.Severities;
import io.surd.topology.SurdMetric;
import io.surd.topology.internal.decode.series.Unmodelled.Reason;
import io.surd.topology.internal.decode.series.UnmodelledInput;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleSupplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** Gives the topology's metrics and the service's own to Prometheus. No label holds a key. */
public final class ServiceMetrics {
  private final PrometheusMeterRegistry registry =
      new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);

  public ServiceMetrics(
      List<SurdMetric> topology,
      UnmodelledInput ofRoutes,
      Map<String, DeliveryCounts> deliveries,
      BooleanSupplier ready,
      DoubleSupplier heartbeatAge,
      ToDoubleFunction<Severity> firingAlerts) {
    gauge("surd.ready", "1 while /readyz answers 200.", () -> ready.getAsBoolean() ? 1 : 0);
    gauge(
        "surd.heartbeat.age.seconds",
        "Time since the stalest partition's heartbeat was read back, over all instances.",
        heartbeatAge);
    gauge(
        "surd.alerts.firing",
        "Alerts that fire, over all instances.",
        () -> Severities.ALL.stream().mapToDouble(firingAlerts).sum());
    for (Severity severity : Severities.ALL) {
      gauge(
          "surd.alerts.firing.by.severity",
          "Alerts of one severity that fire, over all instances.",
          () -> firingAlerts.applyAsDouble(severity),
          "severity",
          severity.name().toLowerCase(Locale.ROOT));
    }
    topology.forEach(metric -> register(metric, reading(metric, ofRoutes)));
    deliveries.forEach(this::deliveries);
    new JvmMemoryMetrics().bindTo(registry);
  }

  /** In Prometheus' text format. */
  public String scrape() {
    return registry.scrape();
  }

  /** The topology knows only what its topics have not modelled. */
  private static DoubleSupplier reading(SurdMetric metric, UnmodelledInput ofRoutes) {
    for (Reason reason : Reason.values()) {
      if (metric.name().equals(UnmodelledInput.METRIC)
          && metric.labels().containsValue(reason.label())) {
        return () -> metric.value() + (double) ofRoutes.count(reason);
      }
    }
    return metric::value;
  }

  private void register(SurdMetric metric, DoubleSupplier value) {
    String[] tags =
        metric.labels().entrySet().stream()
            .flatMap(label -> Stream.of(label.getKey(), label.getValue()))
            .toArray(String[]::new);
    if (metric.isCounter()) {
      counter(metric.name(), metric.description(), value, tags);
    } else {
      gauge(metric.name(), metric.description(), value, tags);
    }
  }

  private void deliveries(String receiver, DeliveryCounts counts) {
    String help = "Alert records that a receiver has answered.";
    counter(
        "surd.notifications",
        help,
        counts.delivered()::get,
        "receiver",
        receiver,
        "result",
        "taken");
    counter(
        "surd.notifications",
        help,
        counts.refused()::get,
        "receiver",
        receiver,
        "result",
        "refused");
    gauge(
        "surd.notifications.waiting",
        "Alert records in hand that a receiver has not taken yet.",
        counts.waiting()::get,
        "receiver",
        receiver);
    counter(
        "surd.notification.failures",
        "Requests to a receiver that failed and will be made again.",
        counts.failedRequests()::get,
        "receiver",
        receiver);
  }

  private void counter(String name, String help, DoubleSupplier value, String... tags) {
    // Micrometer holds the object weakly, and the function strongly.
    FunctionCounter.builder(name, this, unused -> value.getAsDouble())
        .description(help)
        .tags(tags)
        .register(registry);
  }

  private void gauge(String name, String help, DoubleSupplier value, String... tags) {
    Gauge.builder(name, value::getAsDouble).description(help).tags(tags).register(registry);
  }
}
