/** Creating and checking topics. */
@NullMarked
package io.surd.topology.internal.topics;

import org.jspecify.annotations.NullMarked;
