/** Turns the running totals that senders report into what is new in them. */
@NullMarked
package io.surd.topology.internal.core.sender;

import org.jspecify.annotations.NullMarked;
