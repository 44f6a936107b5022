/** The Kafka Streams driver of the core. */
@NullMarked
package io.surd.topology.internal.streams;

import org.jspecify.annotations.NullMarked;
