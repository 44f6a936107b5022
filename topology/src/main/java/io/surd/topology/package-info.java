/** Surd as a part of your own Kafka Streams application. */
@NullMarked
package io.surd.topology;

import org.jspecify.annotations.NullMarked;
