/** Confluent's wire format, and the serdes that speak it. */
@NullMarked
package io.surd.schemas.internal.serde;

import org.jspecify.annotations.NullMarked;
