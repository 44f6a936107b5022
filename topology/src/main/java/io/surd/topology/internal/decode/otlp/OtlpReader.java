package io.surd.topology.internal.decode.otlp;

import com.google.protobuf.Descriptors.Descriptor;
import io.opentelemetry.proto.metrics.v1.MetricsData;
import io.opentelemetry.proto.trace.v1.TracesData;
import io.surd.schemas.internal.avro.MalformedDataException;
import io.surd.topology.internal.decode.series.Harvest;
import io.surd.topology.internal.decode.series.KeyField;
import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;

/** Turns an OTLP export request into measurements. Thread-safe. */
public final class OtlpReader {
  /** What a request holds. Its Protobuf does not say. */
  public enum Signal {
    TRACES("resourceSpans", "resource_spans"),
    METRICS("resourceMetrics", "resource_metrics");

    private final String member;
    private final String protobufMember;

    Signal(String member, String protobufMember) {
      this.member = member;
      this.protobufMember = protobufMember;
    }

    public String label() {
      return name().toLowerCase(Locale.ROOT);
    }

    /** The one member of its requests in JSON. */
    public String member() {
      return member;
    }

    /** That member's other spelling, which Protobuf's JSON allows. */
    String protobufMember() {
      return protobufMember;
    }

    public Signal other() {
      return this == TRACES ? METRICS : TRACES;
    }

    /** On the wire, these are the same as the export requests. */
    Descriptor request() {
      return this == TRACES ? TracesData.getDescriptor() : MetricsData.getDescriptor();
    }
  }

  /** How a request is written. */
  public enum Encoding {
    PROTOBUF,
    JSON
  }

  private final List<KeyField> keyFields;
  private final int maxKeyLength;

  /** Without key fields, each signal has its usual labels. */
  public OtlpReader(List<KeyField> keyFields, int maxKeyLength) {
    this.keyFields = List.copyOf(keyFields);
    this.maxKeyLength = maxKeyLength;
  }

  /**
   * Reads a request. A span or point that is of no use is counted, and costs no other.
   *
   * @throws MalformedDataException if the whole is not OTLP, or is past a limit
   */
  public Harvest read(byte[] body, Signal signal, Encoding encoding) {
    return read(body, signal, encoding, part -> "");
  }

  /**
   * Reads a request that came in a Kafka record.
   *
   * @param kafkaRecord gives the text of a key field such as {@code kafka:topic}
   */
  public Harvest read(
      byte[] body, Signal signal, Encoding encoding, UnaryOperator<String> kafkaRecord) {
    Encoded request =
        encoding == Encoding.JSON ? OtlpJson.toProtobuf(body, signal) : Encoded.of(body);
    Harvest harvest = new Harvest();
    OtlpKeys keys = new OtlpKeys(keyFields, maxKeyLength, kafkaRecord);
    if (signal == Signal.TRACES) {
      new SpanReader(keys, harvest).read(request);
    } else {
      new PointReader(keys, harvest).read(request);
    }
    return harvest;
  }
}
