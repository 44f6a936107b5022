/** The replay command: the stream's core, driven by files. */
@NullMarked
package io.surd.app.internal.replay;

import org.jspecify.annotations.NullMarked;
