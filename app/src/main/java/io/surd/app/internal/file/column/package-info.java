/** Which columns hold the times, keys and values, and how each is to be read. */
@NullMarked
package io.surd.app.internal.file.column;

import org.jspecify.annotations.NullMarked;
