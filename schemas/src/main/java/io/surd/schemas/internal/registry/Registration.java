package io.surd.schemas.internal.registry;

import java.util.Optional;
import java.util.UUID;
import org.apache.avro.Schema;

/** A schema to write under, with the names that the registry has for it. */
public record Registration(int id, Optional<UUID> guid, Schema schema) {}
