package io.surd.app.internal.dashboard.http;

import io.javalin.http.BadRequestResponse;
import io.javalin.http.ContentTooLargeResponse;
import io.javalin.http.Context;
import io.javalin.http.ForbiddenResponse;
import io.javalin.http.Handler;
import io.javalin.http.Header;
import io.surd.app.internal.error.Failure;
import io.surd.app.internal.terminal.Numbers;
import io.surd.topology.internal.settings.Settings;
import java.io.IOException;
import java.util.Set;

/** What a request that writes must pass, after the {@link AccessControl} that all requests pass. */
final class WriteGuard {
  private static final String FETCH_SITE = "Sec-Fetch-Site";

  /** From this server's own page, or from the user's own hand. */
  private static final Set<String> OWN_SITES = Set.of("same-origin", "none");

  private final boolean on;

  WriteGuard(Settings settings, boolean onUnlessGiven) {
    on = settings.isGiven(WebSettings.WRITE) ? settings.get(WebSettings.WRITE) : onUnlessGiven;
  }

  boolean allowsWriting() {
    return on;
  }

  Handler around(Handler handler) {
    return request -> {
      if (!on) {
        throw new ForbiddenResponse("writing over HTTP is off; set http-write to turn it on");
      }
      if (isCrossSite(request)) {
        throw new ForbiddenResponse("a page of another site may not write");
      }
      handler.handle(request);
    };
  }

  /**
   * A browser adds the user's password to a request from any page, but it also says where that page
   * is from. Other clients send neither header.
   */
  private static boolean isCrossSite(Context request) {
    // First, since it stays right behind a proxy that rewrites the host.
    String site = request.header(FETCH_SITE);
    if (site != null) {
      return !OWN_SITES.contains(site);
    }
    String origin = request.header(Header.ORIGIN);
    String host = request.header(Header.HOST);
    return origin != null
        && !origin.equalsIgnoreCase("http://" + host)
        && !origin.equalsIgnoreCase("https://" + host);
  }

  /** The body as it was sent. One that is too large is refused before it has all been read. */
  static byte[] body(Context request, int mostBytes) {
    try {
      if (request.req().getContentLengthLong() <= mostBytes) {
        byte[] body = request.req().getInputStream().readNBytes(mostBytes + 1);
        if (body.length <= mostBytes) {
          return body;
        }
      }
    } catch (IOException e) {
      throw new BadRequestResponse("cannot read the body: " + Failure.reason(e));
    }
    throw new ContentTooLargeResponse(
        "the body has more than " + Numbers.count(mostBytes) + " bytes");
  }
}
