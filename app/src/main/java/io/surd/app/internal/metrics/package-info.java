/** The service's Prometheus metrics. */
@NullMarked
package io.surd.app.internal.metrics;

import org.jspecify.annotations.NullMarked;
