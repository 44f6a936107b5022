/** What the readers of OpenTelemetry and of Prometheus share. */
@NullMarked
package io.surd.topology.internal.decode.series;

import org.jspecify.annotations.NullMarked;
