/** The settings of a fit. */
@NullMarked
package io.surd.topology.internal.fit;

import org.jspecify.annotations.NullMarked;
