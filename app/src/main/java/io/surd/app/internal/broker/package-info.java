/** The in-process Kafka broker. */
@NullMarked
package io.surd.app.internal.broker;

import org.jspecify.annotations.NullMarked;
