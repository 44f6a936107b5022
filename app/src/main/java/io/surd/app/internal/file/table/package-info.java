/** Lines to rows and columns: delimiters, headers and JSON. */
@NullMarked
package io.surd.app.internal.file.table;

import org.jspecify.annotations.NullMarked;
