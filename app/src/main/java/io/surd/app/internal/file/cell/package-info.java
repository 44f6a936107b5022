/** The ways in which people and programs spell numbers and times. */
@NullMarked
package io.surd.app.internal.file.cell;

import org.jspecify.annotations.NullMarked;
