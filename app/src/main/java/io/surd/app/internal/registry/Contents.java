package io.surd.app.internal.registry;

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
record Contents(
    int formatVersion,
    List<Entry> schemas,
    List<Version> versions,
    Map<String, Compatibility> levels) {
  static final int FORMAT_VERSION = 1;
  static final String GLOBAL = "";

  record Reference(String name, String subject, int version) {}

  /** A schema's text without white space, and what it refers to. */
  record Entry(String schema, List<Reference> references) {
    UUID guid() {
      StringBuilder identity = new StringBuilder(schema);
      references.forEach(
          to -> identity.append('\n').append(to.subject()).append(' ').append(to.version()));
      return UUID.nameUUIDFromBytes(identity.toString().getBytes(StandardCharsets.UTF_8));
    }
  }

  record Version(String subject, int version, int id, boolean deleted) {}

  static Contents empty() {
    return new Contents(FORMAT_VERSION, List.of(), List.of(), Map.of());
  }

  Contents mutableCopy() {
    return new Contents(
        formatVersion, new ArrayList<>(schemas), new ArrayList<>(versions), new TreeMap<>(levels));
  }
}
