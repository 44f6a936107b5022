/** A client for the Confluent Schema Registry REST API. */
@NullMarked
package io.surd.schemas.internal.registry;

import org.jspecify.annotations.NullMarked;
