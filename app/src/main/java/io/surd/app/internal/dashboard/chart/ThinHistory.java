package io.surd.app.internal.dashboard.chart;

import io.surd.avro.ThinWindow;
import java.util.List;

/**
 * A key's remembered thin windows, from old to new.
 *
 * @param windowsPerKept how many each one has been merged from
 */
public record ThinHistory(List<ThinWindow> windows, long windowsPerKept) {}
