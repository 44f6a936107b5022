package io.surd.topology.internal.pipeline;

import org.jspecify.annotations.Nullable;

/** Storage for a series that is never saved, so that its samples never leave the heap. */
public final class HeapStorage implements SeriesStorage {
  private byte @Nullable [] monitor;

  @Override
  public byte @Nullable [] monitor() {
    return monitor;
  }

  @Override
  public void putMonitor(byte[] saved) {
    monitor = saved;
  }

  @Override
  public void put(long window, int from, double[] values) {
    throw new UnsupportedOperationException("samples stay on the heap");
  }

  @Override
  public double[] take(long window, int count) {
    throw new UnsupportedOperationException("samples stay on the heap");
  }
}
