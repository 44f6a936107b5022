/** Sends an operator's commands to the running service through Kafka, and gathers the replies. */
@NullMarked
package io.surd.app.internal.control;

import org.jspecify.annotations.NullMarked;
