/** Turns the body of an HTTP request into parcels for the writes topic. */
@NullMarked
package io.surd.topology.internal.write;

import org.jspecify.annotations.NullMarked;
