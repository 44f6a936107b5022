package io.surd.app.internal.dashboard.http;

import io.javalin.http.Context;
import io.surd.topology.internal.write.BodyForm;
import io.surd.topology.internal.write.Outcome;
import java.util.Locale;

/** What differs between the routes that take measurements. */
interface WriteProtocol {
  /** How to read the body, going by the request's head. Throws if it cannot be read. */
  BodyForm formOf(Context request);

  /** For a request that names none. */
  default ContentEncoding usualEncoding() {
    return ContentEncoding.IDENTITY;
  }

  /** Once Kafka has all that was accepted. */
  void answer(Context request, Outcome outcome);

  default void refuse(Context request, int status, String message) {
    Responses.error(request, status, message);
  }

  /** In lower case and without parameters. Empty if the request names none. */
  static String mediaType(Context request) {
    String header = request.contentType();
    return header == null ? "" : header.split(";", 2)[0].strip().toLowerCase(Locale.ROOT);
  }
}
