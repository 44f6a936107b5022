/** Avro's binary form: converting our records, and reading others' within bounds. */
@NullMarked
package io.surd.schemas.internal.avro;

import org.jspecify.annotations.NullMarked;
