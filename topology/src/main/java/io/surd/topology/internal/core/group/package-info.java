/** Keys that are made of others: roll-ups, and siblings that are compared with one another. */
@NullMarked
package io.surd.topology.internal.core.group;

import org.jspecify.annotations.NullMarked;
