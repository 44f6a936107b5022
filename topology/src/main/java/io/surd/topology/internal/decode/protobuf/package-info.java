/** Reads Protobuf under a schema from the registry. */
@NullMarked
package io.surd.topology.internal.decode.protobuf;

import org.jspecify.annotations.NullMarked;
