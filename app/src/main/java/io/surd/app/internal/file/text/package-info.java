/** Bytes to lines: compression, encodings, line ends and their limits. */
@NullMarked
package io.surd.app.internal.file.text;

import org.jspecify.annotations.NullMarked;
