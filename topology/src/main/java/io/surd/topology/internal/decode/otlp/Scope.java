package io.surd.topology.internal.decode.otlp;

import io.opentelemetry.proto.common.v1.InstrumentationScope;
import io.opentelemetry.proto.resource.v1.Resource;
import io.opentelemetry.proto.trace.v1.ResourceSpans;
import io.opentelemetry.proto.trace.v1.ScopeSpans;
import io.opentelemetry.proto.trace.v1.TracesData;
import io.surd.topology.internal.decode.series.SenderHash;
import java.util.Map;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * What the spans or metrics of one instrumentation scope of one resource share.
 *
 * @param fault why the scope or its resource could not be read
 */
record Scope(
    Map<String, String> resourceLabels,
    Map<String, String> ownLabels,
    long hash,
    @Nullable UnusableException fault) {

  /** Gives each span, or each metric: the layers around both have the same field numbers. */
  static void forEachItem(Encoded request, OtlpKeys keys, BiConsumer<Scope, Encoded> each) {
    request.forEach(
        TracesData.RESOURCE_SPANS_FIELD_NUMBER,
        ofResource -> {
          Scope resource = ofResource(ofResource.field(ResourceSpans.RESOURCE_FIELD_NUMBER), keys);
          ofResource.forEach(
              ResourceSpans.SCOPE_SPANS_FIELD_NUMBER,
              ofScope -> {
                Scope scope = resource.with(ofScope.field(ScopeSpans.SCOPE_FIELD_NUMBER), keys);
                ofScope.forEach(ScopeSpans.SPANS_FIELD_NUMBER, item -> each.accept(scope, item));
              });
        });
  }

  void check() throws UnusableException {
    if (fault != null) {
      throw fault;
    }
  }

  /** Empty if neither the scope nor the resource has it. */
  String label(String name) {
    return ownLabels.getOrDefault(name, resourceLabels.getOrDefault(name, ""));
  }

  private static Scope ofResource(Encoded encoded, OtlpKeys keys) {
    try {
      Resource resource = encoded.parse(Resource.parser());
      return new Scope(
          keys.labels(resource.getAttributesList()),
          Map.of(),
          OtlpKeys.hash(resource.getAttributesList()),
          null);
    } catch (UnusableException e) {
      return new Scope(Map.of(), Map.of(), 0, e.of("its resource"));
    }
  }

  private Scope with(Encoded encoded, OtlpKeys keys) {
    try {
      InstrumentationScope scope = encoded.parse(InstrumentationScope.parser());
      Map<String, String> labels = keys.labels(scope.getAttributesList());
      labels.put("otel_scope_name", scope.getName());
      labels.put("otel_scope_version", scope.getVersion());
      long own =
          SenderHash.within(
              SenderHash.ofLabel(scope.getName(), scope.getVersion()),
              OtlpKeys.hash(scope.getAttributesList()));
      return new Scope(resourceLabels, labels, SenderHash.within(hash, own), fault);
    } catch (UnusableException e) {
      return new Scope(Map.of(), Map.of(), 0, e.of("its scope"));
    }
  }
}
