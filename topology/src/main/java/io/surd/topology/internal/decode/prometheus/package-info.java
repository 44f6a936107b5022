/** Reads Prometheus remote write, 1.0 and 2.0. */
@NullMarked
package io.surd.topology.internal.decode.prometheus;

import org.jspecify.annotations.NullMarked;
