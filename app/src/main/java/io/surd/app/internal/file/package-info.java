/** Measurements from files: which columns, in what order, and what was left out. */
@NullMarked
package io.surd.app.internal.file;

import org.jspecify.annotations.NullMarked;
