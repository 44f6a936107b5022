package io.surd.benchmarks.stream;

import io.surd.app.internal.service.Service;
import io.surd.app.internal.terminal.StopSignal;
import io.surd.topology.internal.settings.Settings;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.util.HashMap;
import java.util.Map;

/**
 * The whole service, under measurement. Its arguments are settings. It prints its address when it
 * is ready, and for each byte on standard input the CPU nanoseconds of the routes and of all of it.
 */
public final class ServiceWorker {
  /** The server's threads, the decoders, and the producer of the writes topic. */
  private static final String ROUTE_THREADS = "surd-http.*|surd-write-.*|kafka-producer.*-writes";

  /** A thread of a pool may end between two readings. */
  private static final Map<Long, Long> NANOS_BY_THREAD = new HashMap<>();

  private ServiceWorker() {}

  public static void main(String[] args) throws IOException {
    StopSignal stop = new StopSignal();
    try (Service service = new Service(Settings.of(Worker.settingsIn(args)))) {
      String url = service.start(stop).url();
      service.await(service::isReady, stop);
      // Nothing below looks at it, so a signal must end the process as usual.
      stop.close();
      System.out.println(url);
      while (System.in.read() >= 0) {
        long all = ProcessHandle.current().info().totalCpuDuration().orElseThrow().toNanos();
        System.out.println(routeNanos() + " " + all);
      }
    }
  }

  private static long routeNanos() {
    for (Thread thread : Thread.getAllStackTraces().keySet()) {
      if (thread.getName().matches(ROUTE_THREADS)) {
        long nanos = ManagementFactory.getThreadMXBean().getThreadCpuTime(thread.getId());
        NANOS_BY_THREAD.merge(thread.getId(), nanos, Math::max);
      }
    }
    return NANOS_BY_THREAD.values().stream().mapToLong(Long::longValue).sum();
  }
}
