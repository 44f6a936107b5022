package io.surd.schemas.internal.registry;

import java.util.Map;
import org.apache.avro.Schema;

/** What the registry holds under an id, as far as reading a record needs it. */
public sealed interface WriterSchema {
  record Avro(Schema schema) implements WriterSchema {}

  /** A JSON Schema: the payload is plain JSON, and can be read without it. */
  record JsonSchema() implements WriterSchema {}

  /**
   * A Protobuf schema, not yet parsed, so that consumers of Surd's output need no library for it.
   *
   * @param source {@code .proto} text, or a serialized descriptor in Base64
   * @param imports the sources that it refers to, directly or not, by their names as imports
   */
  record Protobuf(String source, Map<String, String> imports) implements WriterSchema {}

  /** The id exists, but its records cannot be read. */
  record Unreadable(String reason) implements WriterSchema {}
}
