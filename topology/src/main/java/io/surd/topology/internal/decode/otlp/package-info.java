/** Reads OpenTelemetry's traces and metrics. */
@NullMarked
package io.surd.topology.internal.decode.otlp;

import org.jspecify.annotations.NullMarked;
