package io.surd.app.internal.dashboard.http;

import io.javalin.http.Context;
import io.javalin.http.HttpStatus;
import io.javalin.http.UnsupportedMediaTypeResponse;
import io.surd.topology.internal.decode.prometheus.RemoteWriteSender;
import io.surd.topology.internal.write.BodyForm;
import io.surd.topology.internal.write.Outcome;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Prometheus remote write, 1.0 and 2.0. */
final class RemoteWriteProtocol implements WriteProtocol {
  private static final String PROTOBUF = "application/x-protobuf";
  private static final String FIRST = "prometheus.WriteRequest";
  private static final String SECOND = "io.prometheus.write.v2.Request";
  private static final Pattern MESSAGE = Pattern.compile("(?i);\\s*proto=\"?([^;\"\\s]*)");

  @Override
  public BodyForm formOf(Context request) {
    String type = WriteProtocol.mediaType(request);
    Matcher named = MESSAGE.matcher(Objects.requireNonNullElse(request.contentType(), ""));
    String message = named.find() ? named.group(1) : FIRST;
    if (!(type.isEmpty() || type.equals(PROTOBUF))
        || !(message.equals(FIRST) || message.equals(SECOND))) {
      throw new UnsupportedMediaTypeResponse(
          "Content-Type must be " + PROTOBUF + ", with proto=" + FIRST + " or proto=" + SECOND);
    }
    return new BodyForm.RemoteWrite(
        RemoteWriteSender.of(message.equals(SECOND), request.userAgent()));
  }

  @Override
  public ContentEncoding usualEncoding() {
    return ContentEncoding.SNAPPY;
  }

  /** What is left out on purpose counts as written, or a sender would log it as a failure. */
  @Override
  public void answer(Context request, Outcome outcome) {
    written(request, "Samples", outcome.samples());
    written(request, "Histograms", outcome.histograms());
    written(request, "Exemplars", 0);
    if (outcome.rejected() > 0) {
      refuse(request, HttpStatus.BAD_REQUEST.getCode(), outcome.inWords());
    } else {
      request.status(HttpStatus.NO_CONTENT);
    }
  }

  /** A sender logs the body as it is. */
  @Override
  public void refuse(Context request, int status, String message) {
    Responses.text(request.status(status), "text/plain", message + "\n");
  }

  private static void written(Context request, String what, long count) {
    request.header("X-Prometheus-Remote-Write-" + what + "-Written", Long.toString(count));
  }
}
