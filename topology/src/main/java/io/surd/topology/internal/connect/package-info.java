/** How Surd reaches Kafka and the registry, and which serdes it uses. */
@NullMarked
package io.surd.topology.internal.connect;

import org.jspecify.annotations.NullMarked;
