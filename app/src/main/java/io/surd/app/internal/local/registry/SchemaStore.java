package io.surd.app.internal.local.registry;

import io.surd.app.internal.local.registry.RegistryContents.SchemaReference;
import io.surd.app.internal.local.registry.RegistryContents.SchemaType;
import io.surd.app.internal.local.registry.RegistryContents.StoredSchema;
import io.surd.app.internal.local.registry.RegistryContents.SubjectVersion;
import io.surd.schemas.internal.registry.WriterSchema;
import io.surd.topology.internal.decode.protobuf.ProtobufSchema;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import org.apache.avro.Schema;

/**
 * Subjects, versions and ids by Confluent's rules. Not thread-safe. Faults are {@link ApiError}.
 */
final class SchemaStore {
  private static final int MAX_VERSIONS = 10_000;
  private static final int MAX_SCHEMA_CHARS = 32 << 20;
  private static final int MAX_REFERENCES = 100;

  private final ContentsFile file;
  private RegistryContents contents;

  SchemaStore(ContentsFile file) {
    this.file = file;
    this.contents = file.read();
  }

  List<SubjectVersion> liveVersions() {
    return contents.versions().stream().filter(version -> !version.deleted()).toList();
  }

  /** Never empty. */
  List<SubjectVersion> versions(String subject, boolean withDeleted) {
    List<SubjectVersion> versions = versionsOrNone(subject, withDeleted);
    if (versions.isEmpty()) {
      throw new ApiError(40401, "Subject '" + subject + "' not found.");
    }
    return versions;
  }

  SubjectVersion version(String subject, String number, boolean withDeleted) {
    if (number.equals("latest") || number.equals("-1")) {
      List<SubjectVersion> live = versions(subject, false);
      return live.get(live.size() - 1);
    }
    if (!number.matches("[1-9]\\d{0,8}")) {
      throw new ApiError(42202, "A version is a number from 1 on, or 'latest'.");
    }
    return versions(subject, withDeleted).stream()
        .filter(version -> version.version() == Integer.parseInt(number))
        .findFirst()
        .orElseThrow(() -> new ApiError(40402, "Version " + number + " not found."));
  }

  StoredSchema schema(int id) {
    if (id < 1 || id > contents.schemas().size()) {
      throw ApiError.noSchema();
    }
    return contents.schemas().get(id - 1);
  }

  StoredSchema schemaByGuid(String guid) {
    return contents.schemas().stream()
        .filter(entry -> entry.guid().toString().equalsIgnoreCase(guid))
        .findFirst()
        .orElseThrow(ApiError::noSchema);
  }

  Optional<SubjectVersion> find(String subject, StoredSchema entry) {
    StoredSchema wanted = canonical(entry);
    return versionsOrNone(subject, false).stream()
        .filter(version -> canonical(schema(version.id())).equals(wanted))
        .findFirst();
  }

  SubjectVersion register(String subject, StoredSchema entry) {
    Optional<SubjectVersion> known = find(subject, entry);
    if (known.isPresent()) {
      return known.get();
    }
    List<String> faults = faults(subject, entry, versionsOrNone(subject, false));
    if (!faults.isEmpty()) {
      throw new ApiError(
          409,
          "Schema being registered is incompatible with an earlier schema for subject \""
              + subject
              + "\": "
              + String.join("; ", faults));
    }
    long chars = contents.schemas().stream().mapToLong(held -> held.schema().length()).sum();
    if (contents.versions().size() >= MAX_VERSIONS || chars > MAX_SCHEMA_CHARS) {
      throw new ApiError(42205, "The built-in registry is full: 10,000 versions or 32 MiB.");
    }
    int index = contents.schemas().indexOf(entry);
    int id = 1 + (index < 0 ? contents.schemas().size() : index);
    SubjectVersion added =
        new SubjectVersion(subject, versionsOrNone(subject, true).size() + 1, id, false);
    change(
        next -> {
          if (index < 0) {
            next.schemas().add(entry);
          }
          next.versions().add(added);
        });
    return added;
  }

  List<String> faults(String subject, StoredSchema entry, List<SubjectVersion> earlier) {
    return level(subject)
        .orElseGet(this::globalLevel)
        .faults(
            parse(entry), earlier.stream().map(version -> parse(schema(version.id()))).toList());
  }

  /** Hides versions from their subject. Their ids stay, since records may still carry them. */
  void delete(List<SubjectVersion> doomed) {
    change(
        next ->
            next.versions()
                .replaceAll(
                    old ->
                        doomed.contains(old)
                            ? new SubjectVersion(old.subject(), old.version(), old.id(), true)
                            : old));
  }

  Optional<Compatibility> level(String subject) {
    return Optional.ofNullable(contents.levels().get(subject));
  }

  Compatibility globalLevel() {
    return level(RegistryContents.GLOBAL).orElse(Compatibility.BACKWARD);
  }

  void setLevel(String subject, Compatibility level) {
    if (contents.levels().size() >= MAX_VERSIONS && level(subject).isEmpty()) {
      throw new ApiError(42205, "The built-in registry is full: 10,000 compatibility levels.");
    }
    change(next -> next.levels().put(subject, level));
  }

  List<SubjectVersion> versionsOrNone(String subject, boolean withDeleted) {
    return contents.versions().stream()
        .filter(version -> version.subject().equals(subject) && (withDeleted || !version.deleted()))
        .toList();
  }

  /** Clients in different languages spell one schema differently. */
  private StoredSchema canonical(StoredSchema entry) {
    return new StoredSchema(entry.schemaType(), parse(entry).canonical(), entry.references());
  }

  ParsedSchema parse(StoredSchema entry) {
    try {
      if (entry.schemaType() == SchemaType.PROTOBUF) {
        Map<String, String> imports = new HashMap<>();
        follow(entry, SchemaReference::name, new HashSet<>(), imports::put);
        return new ParsedProtobuf(
            ProtobufSchema.of(new WriterSchema.Protobuf(entry.schema(), imports)));
      }
      Schema.Parser parser = new Schema.Parser();
      follow(entry, SchemaReference::subject, new HashSet<>(), (name, text) -> parser.parse(text));
      return new ParsedAvro(parser.parse(entry.schema()));
    } catch (RuntimeException e) {
      throw ApiError.invalidSchema(String.valueOf(e.getMessage()));
    }
  }

  /** Gives the name and text of each reference once, before those that refer to it. */
  private void follow(
      StoredSchema entry,
      Function<SchemaReference, String> identity,
      Set<String> met,
      BiConsumer<String, String> taker) {
    for (SchemaReference reference : entry.references()) {
      if (met.size() > MAX_REFERENCES) {
        throw new IllegalArgumentException("over " + MAX_REFERENCES + " references");
      }
      if (met.add(identity.apply(reference))) {
        StoredSchema referred =
            schema(version(reference.subject(), String.valueOf(reference.version()), true).id());
        follow(referred, identity, met, taker);
        taker.accept(reference.name(), referred.schema());
      }
    }
  }

  /** Nothing is served that is not on disk. */
  private void change(Consumer<RegistryContents> edit) {
    RegistryContents next = contents.mutableCopy();
    edit.accept(next);
    file.write(next);
    contents = next;
  }
}
