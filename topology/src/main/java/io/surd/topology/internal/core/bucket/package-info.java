/** Arithmetic on histograms, and samples that stand for them. */
@NullMarked
package io.surd.topology.internal.core.bucket;

import org.jspecify.annotations.NullMarked;
