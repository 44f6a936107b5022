package io.surd.benchmarks.windows;

import io.surd.topology.internal.core.window.ClosedWindow;
import io.surd.topology.internal.core.window.OpenWindow;
import io.surd.topology.internal.core.window.Reservoir;
import io.surd.topology.internal.format.HeapStore;
import io.surd.topology.internal.format.StoredKey;
import java.lang.management.ManagementFactory;

/** Fills and closes one window with the default reservoir. */
final class OneWindow {
  static final int RESERVOIR = 4096;

  private OneWindow() {}

  static ClosedWindow of(double[] values, long seed) {
    OpenWindow window = new OpenWindow(0, 0, new Reservoir(RESERVOIR, seed), 0, 0);
    for (double value : values) {
      window.add(0, 0, value);
    }
    return window.contents(new StoredKey(new HeapStore(), "k", 0));
  }

  static long cpuNanos() {
    return ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
  }
}
