/** The fit command: one model per key from a whole file. */
@NullMarked
package io.surd.app.internal.fit;

import org.jspecify.annotations.NullMarked;
