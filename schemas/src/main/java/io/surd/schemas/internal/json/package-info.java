/** The JSON form of the records. */
@NullMarked
package io.surd.schemas.internal.json;

import org.jspecify.annotations.NullMarked;
