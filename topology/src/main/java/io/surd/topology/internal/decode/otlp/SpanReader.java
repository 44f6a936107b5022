package io.surd.topology.internal.decode.otlp;

import io.opentelemetry.proto.trace.v1.Span;
import io.surd.topology.internal.core.event.Input;
import io.surd.topology.internal.decode.series.Harvest;
import io.surd.topology.internal.decode.series.Unmodelled.Reason;
import java.util.HashMap;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Reads one request's spans. Each is a measurement of its duration, at its end. */
final class SpanReader {
  private static final String METRIC = "span_duration_seconds";
  private static final String SPAN_NAME = "span_name";

  private final OtlpKeys keys;
  private final Harvest harvest;

  /** Unless key-fields is set, a scope's spans of one name share one key. */
  private Map<String, String> keyByName = new HashMap<>();

  private @Nullable Scope current;

  SpanReader(OtlpKeys keys, Harvest harvest) {
    this.keys = keys;
    this.harvest = harvest;
  }

  void read(Encoded request) {
    Scope.forEachItem(request, keys, this::read);
  }

  private void read(Scope scope, Encoded encoded) {
    String name = "";
    try {
      Span span = encoded.parse(Span.parser());
      name = span.getName();
      scope.check();
      if (span.getEndTimeUnixNano() == 0) {
        throw new UnusableException(Reason.NO_END);
      }
      double seconds = UnixNanos.seconds(span.getStartTimeUnixNano(), span.getEndTimeUnixNano());
      String key = keys.arePicked() ? pickedKey(span, scope) : usualKey(name, scope);
      harvest.add(new Input.Value(key, UnixNanos.millis(span.getEndTimeUnixNano()), seconds));
    } catch (UnusableException e) {
      e.countIn(harvest.unmodelled(), name);
    }
  }

  @SuppressWarnings("ReferenceEquality") // Comparing their labels for each span would be slow.
  private String usualKey(String name, Scope scope) throws UnusableException {
    if (scope != current) {
      current = scope;
      keyByName = new HashMap<>();
    }
    String key = keyByName.get(name);
    if (key == null) {
      key = keys.key(METRIC, new TreeMap<>(Map.of(SPAN_NAME, name)), scope);
      keyByName.put(name, key);
    }
    return key;
  }

  /** The span's own fields have the names that the Collector's span metrics give them. */
  private String pickedKey(Span span, Scope scope) throws UnusableException {
    SortedMap<String, String> own = keys.labels(span.getAttributesList());
    own.put(SPAN_NAME, span.getName());
    own.putIfAbsent("span_kind", span.getKind().name());
    own.putIfAbsent("status_code", span.getStatus().getCode().name());
    return keys.key(METRIC, own, scope);
  }
}
