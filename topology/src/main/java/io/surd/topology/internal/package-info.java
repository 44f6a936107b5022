/** Surd's topology as a whole. Nothing below here is public API. */
@NullMarked
package io.surd.topology.internal;

import org.jspecify.annotations.NullMarked;
