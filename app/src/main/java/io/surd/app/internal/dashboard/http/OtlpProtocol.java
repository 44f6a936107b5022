package io.surd.app.internal.dashboard.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.protobuf.ByteString;
import com.google.protobuf.MessageLite;
import com.google.protobuf.UnknownFieldSet;
import io.javalin.http.Context;
import io.javalin.http.UnsupportedMediaTypeResponse;
import io.opentelemetry.proto.collector.metrics.v1.ExportMetricsPartialSuccess;
import io.opentelemetry.proto.collector.metrics.v1.ExportMetricsServiceResponse;
import io.opentelemetry.proto.collector.trace.v1.ExportTracePartialSuccess;
import io.opentelemetry.proto.collector.trace.v1.ExportTraceServiceResponse;
import io.surd.app.internal.dashboard.chart.ViewJson;
import io.surd.topology.internal.decode.otlp.OtlpReader.Encoding;
import io.surd.topology.internal.decode.otlp.OtlpReader.Signal;
import io.surd.topology.internal.write.BodyForm;
import io.surd.topology.internal.write.Outcome;
import java.util.Map;

/** OTLP over HTTP. Every answer is in the request's own encoding. */
record OtlpProtocol(Signal signal) implements WriteProtocol {
  private static final String PROTOBUF = "application/x-protobuf";
  private static final String JSON = "application/json";

  /** Of google.rpc.Status, the one field that OTLP uses. */
  private static final int STATUS_MESSAGE = 2;

  @Override
  public BodyForm formOf(Context request) {
    boolean json = isJson(request);
    if (!json && !WriteProtocol.mediaType(request).equals(PROTOBUF)) {
      throw new UnsupportedMediaTypeResponse("Content-Type must be " + PROTOBUF + " or " + JSON);
    }
    return new BodyForm.Otlp(signal, json ? Encoding.JSON : Encoding.PROTOBUF);
  }

  @Override
  public void answer(Context request, Outcome outcome) {
    long missed = outcome.rejected();
    String message = outcome.inWords();
    if (isJson(request)) {
      // Protobuf's JSON has 64-bit numbers as text.
      String field = signal == Signal.TRACES ? "rejectedSpans" : "rejectedDataPoints";
      Map<String, String> partial = Map.of(field, Long.toString(missed), "errorMessage", message);
      json(request, missed == 0 ? Map.of() : Map.of("partialSuccess", partial));
    } else {
      byte[] answer = missed == 0 ? new byte[0] : partialSuccess(missed, message).toByteArray();
      request.contentType(PROTOBUF).result(answer);
    }
  }

  private MessageLite partialSuccess(long missed, String message) {
    return signal == Signal.TRACES
        ? ExportTraceServiceResponse.newBuilder()
            .setPartialSuccess(
                ExportTracePartialSuccess.newBuilder()
                    .setRejectedSpans(missed)
                    .setErrorMessage(message))
            .build()
        : ExportMetricsServiceResponse.newBuilder()
            .setPartialSuccess(
                ExportMetricsPartialSuccess.newBuilder()
                    .setRejectedDataPoints(missed)
                    .setErrorMessage(message))
            .build();
  }

  @Override
  public void refuse(Context request, int status, String message) {
    request.status(status);
    if (WriteProtocol.mediaType(request).equals(PROTOBUF)) {
      UnknownFieldSet.Field text =
          UnknownFieldSet.Field.newBuilder()
              .addLengthDelimited(ByteString.copyFromUtf8(message))
              .build();
      request
          .contentType(PROTOBUF)
          .result(
              UnknownFieldSet.newBuilder().addField(STATUS_MESSAGE, text).build().toByteArray());
    } else {
      json(request, Map.of("message", message));
    }
  }

  private static boolean isJson(Context request) {
    return WriteProtocol.mediaType(request).equals(JSON);
  }

  /** Some senders compare the content type to the letter, so it has no charset. */
  private static void json(Context request, Map<String, ?> answer) {
    request.contentType(JSON).result(ViewJson.FOR_API.write(answer).getBytes(UTF_8));
  }
}
