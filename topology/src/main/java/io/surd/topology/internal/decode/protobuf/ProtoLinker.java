package io.surd.topology.internal.decode.protobuf;

import com.google.protobuf.DescriptorProtos.FileDescriptorProto;
import com.google.protobuf.Descriptors.DescriptorValidationException;
import com.google.protobuf.Descriptors.FileDescriptor;
import com.google.protobuf.InvalidProtocolBufferException;
import io.surd.schemas.internal.avro.MalformedDataException;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/** Resolves the names in one schema's files. */
final class ProtoLinker {
  private static final Pattern BASE_64 = Pattern.compile("[A-Za-z0-9+/]++={0,2}");

  private final Map<String, String> imports;
  private final Map<String, Optional<FileDescriptor>> linked = new HashMap<>();

  ProtoLinker(Map<String, String> imports) {
    this.imports = imports;
  }

  /** A registry holds a file as text, or as its serialized descriptor in Base64. */
  static FileDescriptorProto parse(String name, String source) {
    if (!BASE_64.matcher(source).matches()) {
      return ProtoText.parse(name, source);
    }
    try {
      return FileDescriptorProto.parseFrom(Base64.getDecoder().decode(source));
    } catch (InvalidProtocolBufferException | IllegalArgumentException e) {
      throw new MalformedDataException(name + " is neither .proto text nor a descriptor");
    }
  }

  /** An import that is not there is passed over, since it may only define options. */
  FileDescriptor link(String name, FileDescriptorProto file) {
    FileDescriptorProto.Builder found =
        file.toBuilder()
            .setName(name)
            .clearDependency()
            .clearPublicDependency()
            .clearWeakDependency()
            .clearService()
            .clearExtension();
    List<FileDescriptor> dependencies = new ArrayList<>();
    for (int i = 0; i < file.getDependencyCount(); i++) {
      FileDescriptor dependency = imported(file.getDependency(i)).orElse(null);
      if (dependency != null && !dependencies.contains(dependency)) {
        if (file.getPublicDependencyList().contains(i)) {
          found.addPublicDependency(dependencies.size());
        }
        found.addDependency(dependency.getName());
        dependencies.add(dependency);
      }
    }
    try {
      return FileDescriptor.buildFrom(found.build(), dependencies.toArray(FileDescriptor[]::new));
    } catch (DescriptorValidationException e) {
      throw new MalformedDataException(String.valueOf(e.getMessage()));
    }
  }

  private Optional<FileDescriptor> imported(String name) {
    Optional<FileDescriptor> builtIn = BuiltInFiles.find(name);
    String source = imports.get(name);
    if (builtIn.isPresent() || source == null) {
      return builtIn;
    }
    // A file that imports itself, through others, finds nothing.
    if (linked.putIfAbsent(name, Optional.empty()) == null) {
      linked.put(name, Optional.of(link(name, parse(name, source))));
    }
    return linked.getOrDefault(name, Optional.empty());
  }
}
