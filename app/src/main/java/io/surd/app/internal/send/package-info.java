/** The send command: files to the input topic. */
@NullMarked
package io.surd.app.internal.send;

import org.jspecify.annotations.NullMarked;
