/** The per-key core, free of Kafka, and its driver for files. */
@NullMarked
package io.surd.topology.internal.pipeline;

import org.jspecify.annotations.NullMarked;
