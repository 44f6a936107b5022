/** Turns the records of the input topics into measurements, whatever their format. */
@NullMarked
package io.surd.topology.internal.input;

import org.jspecify.annotations.NullMarked;
