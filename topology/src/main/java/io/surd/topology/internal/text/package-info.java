/** Numbers as people like to read them. */
@NullMarked
package io.surd.topology.internal.text;

import org.jspecify.annotations.NullMarked;
