package io.surd.app.internal.local.registry;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.UUID;

/**
 * All that the registry holds, in the shape of its file.
 *
 * @param schemas the schema with id n is at index n - 1; none is ever removed
 * @param levels compatibility by subject, and the global one under the empty name
 */
record RegistryContents(
    int formatVersion,
    List<StoredSchema> schemas,
    List<SubjectVersion> versions,
    Map<String, Compatibility> levels) {
  static final int FORMAT_VERSION = 2;
  static final String GLOBAL = "";

  record SchemaReference(String name, String subject, int version) {}

  enum SchemaType {
    AVRO,
    PROTOBUF
  }

  /** A schema's text, for Avro without white space, and what it refers to. */
  record StoredSchema(SchemaType schemaType, String schema, List<SchemaReference> references) {
    UUID guid() {
      StringBuilder identity = new StringBuilder(schema);
      references.forEach(
          to -> identity.append('\n').append(to.subject()).append(' ').append(to.version()));
      return UUID.nameUUIDFromBytes(identity.toString().getBytes(StandardCharsets.UTF_8));
    }
  }

  record SubjectVersion(String subject, int version, int id, boolean deleted) {}

  static RegistryContents empty() {
    return new RegistryContents(FORMAT_VERSION, List.of(), List.of(), Map.of());
  }

  RegistryContents mutableCopy() {
    return new RegistryContents(
        FORMAT_VERSION, new ArrayList<>(schemas), new ArrayList<>(versions), new TreeMap<>(levels));
  }
}
