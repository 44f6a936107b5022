/** Single measurements far out in a baseline's tails. */
@NullMarked
package io.surd.topology.internal.anomaly;

import org.jspecify.annotations.NullMarked;
