package io.surd.it.soak;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.surd.it.harness.Events;
import io.surd.it.harness.Http;
import io.surd.it.harness.TestPrometheus;
import io.surd.it.service.Committed;
import io.surd.it.service.Workload;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Collectors;
import org.apache.kafka.common.errors.RetriableException;
import org.awaitility.core.ThrowingRunnable;

/** Follows the committed models, and once a second notes them beside the probes and the rules. */
final class Watch implements AutoCloseable {
  private static final Duration PROBE_PATIENCE = Duration.ofSeconds(5);

  private final Rig rig;
  private final Committed committed;
  private final TestPrometheus prometheus;
  private final long start = System.nanoTime();
  private final Map<String, Instant> modelledUntil = new ConcurrentHashMap<>();
  private final List<Look> looks = new CopyOnWriteArrayList<>();
  private final ScheduledExecutorService threads = Executors.newScheduledThreadPool(2);
  private final AtomicReference<Throwable> failure = new AtomicReference<>();

  Watch(Rig rig, Committed committed, TestPrometheus prometheus) {
    this.rig = rig;
    this.committed = committed;
    this.prometheus = prometheus;
    Feeder.PLAIN_KEYS.forEach(key -> modelledUntil.put(key, Workload.START));
    // Apart, since reading blocks while Kafka is away.
    repeat(this::read, 20);
    repeat(this::look, 1_000);
  }

  /** For how many minutes of the input every plain key has committed models. */
  long minutes() {
    return Duration.between(Workload.START, Collections.min(modelledUntil.values())).toMinutes();
  }

  List<Look> looks() {
    return List.copyOf(looks);
  }

  /** Waits for a condition, and fails as soon as anything else does. */
  void until(String what, Callable<Boolean> condition) {
    await(what)
        .atMost(Stall.PATIENCE)
        .pollInterval(Duration.ofMillis(250))
        .until(
            () -> {
              rig.checkAlive();
              if (failure.get() != null) {
                throw new AssertionError("while watching: " + failure.get(), failure.get());
              }
              return condition.call();
            });
  }

  private void repeat(ThrowingRunnable task, long pauseMillis) {
    Runnable guarded =
        () -> {
          try {
            task.run();
          } catch (Throwable e) {
            failure.compareAndSet(null, e);
          }
        };
    threads.scheduleWithFixedDelay(guarded, 0, pauseMillis, TimeUnit.MILLISECONDS);
  }

  private void read() {
    try {
      for (JsonNode model : committed.next().where("type", "model").all()) {
        Instant end = Instant.parse(model.get("windowEnd").asText());
        modelledUntil.computeIfPresent(
            model.get("key").asText(), (key, until) -> end.isAfter(until) ? end : until);
      }
    } catch (RetriableException kafkaIsAway) {
      // The next call asks again.
    }
  }

  private void look() throws IOException, InterruptedException {
    Set<String> alarms = new TreeSet<>();
    for (int port : rig.ports) {
      String instance = "#" + (rig.ports.indexOf(port) + 1);
      OptionalInt ready = Http.status(Rig.url(port, "/readyz"), PROBE_PATIENCE);
      if (ready.isEmpty()) {
        alarms.add("no answer from " + instance);
      } else if (ready.getAsInt() != 200) {
        alarms.add("/readyz of " + instance);
        explainStall(rig.instances.get(rig.ports.indexOf(port)));
        assertThat(Http.status(Rig.url(port, "/healthz"), PROBE_PATIENCE).orElse(200))
            .as("/healthz of %s, though no fault of the soak needs a restart", instance)
            .isEqualTo(200);
      }
    }
    Events alerts = prometheus.alerts();
    alarms.addAll(names(alerts.where("state", "firing")));
    Duration at = Duration.ofNanos(System.nanoTime() - start);
    looks.add(new Look(at, minutes(), alarms, names(alerts.where("state", "pending"))));
  }

  /** Leaves a thread dump in the log for each half minute without progress. */
  private void explainStall(Node instance) {
    long minutes = minutes();
    long stalledFor = looks.stream().filter(look -> look.minutes() == minutes).count();
    if (stalledFor > 0 && stalledFor % 30 == 0) {
      instance.dumpThreads();
    }
  }

  private static Set<String> names(Events alerts) {
    return alerts.all().stream()
        .map(alert -> alert.at("/labels/alertname").asText())
        .collect(Collectors.toSet());
  }

  @Override
  public void close() throws InterruptedException {
    threads.shutdown();
    threads.awaitTermination(PROBE_PATIENCE.toSeconds(), TimeUnit.SECONDS);
  }
}
