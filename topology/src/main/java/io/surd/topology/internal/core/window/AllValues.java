package io.surd.topology.internal.core.window;

import io.surd.estimator.internal.sample.CompensatedSum;

/** What is known of every value of a window that overflowed its reservoir. */
public record AllValues(WindowHistogram histogram, CompensatedSum sum) {}
