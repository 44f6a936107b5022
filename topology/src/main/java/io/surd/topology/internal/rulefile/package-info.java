/** Reads the rules file, and tells what its rules make of a key. */
@NullMarked
package io.surd.topology.internal.rulefile;

import org.jspecify.annotations.NullMarked;
