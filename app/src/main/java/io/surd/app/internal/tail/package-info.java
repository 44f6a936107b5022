/** Reads the output topics back, and the tail command. */
@NullMarked
package io.surd.app.internal.tail;

import org.jspecify.annotations.NullMarked;
