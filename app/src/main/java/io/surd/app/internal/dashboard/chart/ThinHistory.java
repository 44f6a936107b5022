package io.surd.app.internal.dashboard.chart;

import io.surd.avro.ThinWindow;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A key's remembered thin windows, from old to new.
 *
 * @param windowsPerKept how many each one has been merged from
 * @param latest the last, as it was before any merging
 */
public record ThinHistory(
    List<ThinWindow> windows, long windowsPerKept, @Nullable ThinWindow latest) {
  static ThinHistory of(List<ThinWindow> windows) {
    return new ThinHistory(windows, 1, windows.isEmpty() ? null : windows.get(windows.size() - 1));
  }
}
