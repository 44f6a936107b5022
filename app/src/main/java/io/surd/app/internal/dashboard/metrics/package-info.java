/** The keys' latest figures as Prometheus series. */
@NullMarked
package io.surd.app.internal.dashboard.metrics;

import org.jspecify.annotations.NullMarked;
