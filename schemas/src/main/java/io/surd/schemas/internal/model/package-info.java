/** Turns fits into model records. */
@NullMarked
package io.surd.schemas.internal.model;

import org.jspecify.annotations.NullMarked;
