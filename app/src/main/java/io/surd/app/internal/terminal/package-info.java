/** What people and scripts see on the standard streams. */
@NullMarked
package io.surd.app.internal.terminal;

import org.jspecify.annotations.NullMarked;
