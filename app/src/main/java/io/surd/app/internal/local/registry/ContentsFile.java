package io.surd.app.internal.local.registry;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.surd.app.internal.error.Failure;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;

/** Keeps the registry's contents in one JSON file, which is replaced whole or not at all. */
record ContentsFile(Path file) {
  private static final ObjectMapper JSON =
      new ObjectMapper().enable(DeserializationFeature.FAIL_ON_NULL_CREATOR_PROPERTIES);

  RegistryContents read() {
    try {
      Files.createDirectories(file.toAbsolutePath().getParent());
      if (!Files.exists(file)) {
        return RegistryContents.empty();
      }
      JsonNode tree = JSON.readTree(Files.readAllBytes(file));
      if (tree.path("formatVersion").asInt() > RegistryContents.FORMAT_VERSION) {
        throw new Failure(
            file + " was written by a newer Surd; upgrade, or use another --data-dir");
      }
      if (!tree.isObject()) {
        throw new IOException("it is not a JSON object");
      }
      // The first format held Avro alone.
      for (JsonNode schema : tree.path("schemas")) {
        if (schema instanceof ObjectNode fields && !fields.has("schemaType")) {
          fields.put("schemaType", RegistryContents.SchemaType.AVRO.name());
        }
      }
      return JSON.treeToValue(tree, RegistryContents.class);
    } catch (IOException e) {
      throw new Failure(
          "the local registry cannot read "
              + file
              + " ("
              + Failure.reason(e)
              + "); restore it, or use another --data-dir",
          e);
    }
  }

  /** Returns once it is on disk: records may carry a new id as soon as the client has it. */
  void write(RegistryContents contents) {
    Path draft = file.resolveSibling(file.getFileName() + ".new");
    try {
      Files.write(
          draft,
          JSON.writerWithDefaultPrettyPrinter().writeValueAsBytes(contents),
          StandardOpenOption.CREATE,
          StandardOpenOption.TRUNCATE_EXISTING,
          StandardOpenOption.WRITE,
          StandardOpenOption.SYNC);
      Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      throw new ApiError(50001, "Cannot write the registry's file: " + Failure.reason(e));
    }
  }
}
