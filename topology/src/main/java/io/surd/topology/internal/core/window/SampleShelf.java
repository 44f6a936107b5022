package io.surd.topology.internal.core.window;

import org.jspecify.annotations.Nullable;

/** Keeps the parts of one key's reservoirs and histograms that have left the heap. */
public interface SampleShelf {
  /** Keeps {@code values} as those from position {@code from} on in a window's log. */
  void put(long window, int from, double[] values);

  /** Removes and returns all {@code count} values that were put for a window, in order. */
  double[] take(long window, int count);

  /** Keeps a window's one histogram in place of the last, or removes it for null. */
  void putHistogram(long window, @Nullable WindowHistogram histogram);

  /** Empty if it is lost. The window then finds its counts short, and goes by its sample. */
  WindowHistogram histogram(long window);
}
