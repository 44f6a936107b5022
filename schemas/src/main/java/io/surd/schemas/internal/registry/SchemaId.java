package io.surd.schemas.internal.registry;

import java.util.UUID;

/** How a record names its schema. */
public sealed interface SchemaId {
  /** The number that a registry gives out in sequence. */
  record Serial(int number) implements SchemaId {
    @Override
    public String toString() {
      return "schema id " + number;
    }
  }

  /** The fingerprint that Confluent's registry gives since 8.0, for records' headers. */
  record Guid(UUID uuid) implements SchemaId {
    @Override
    public String toString() {
      return "schema GUID " + uuid;
    }
  }
}
