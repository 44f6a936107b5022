package io.surd.app.internal.dashboard.http;

import io.javalin.http.BadRequestResponse;
import io.javalin.http.UnsupportedMediaTypeResponse;
import io.surd.app.internal.error.Failure;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Locale;
import java.util.zip.GZIPInputStream;
import org.jspecify.annotations.Nullable;
import org.xerial.snappy.Snappy;

/** The ways in which a body may be compressed. None inflates more than the limit. */
enum ContentEncoding {
  IDENTITY,
  GZIP,

  /** The block format, as in remote write. */
  SNAPPY;

  private static final String INFLATED = " when decompressed";
  private static final int GZIP_BUFFER_BYTES = 16 << 10;

  static ContentEncoding of(@Nullable String header, ContentEncoding unlessGiven) {
    return switch (header == null ? "" : header.strip().toLowerCase(Locale.ROOT)) {
      case "" -> unlessGiven;
      case "identity" -> IDENTITY;
      case "gzip", "x-gzip" -> GZIP;
      case "snappy" -> SNAPPY;
      default ->
          throw new UnsupportedMediaTypeResponse("Content-Encoding must be gzip, snappy or none");
    };
  }

  byte[] undo(byte[] body, BodyLimit limit) {
    try {
      return switch (this) {
        case IDENTITY -> body;
        case GZIP -> gunzip(body, limit);
        case SNAPPY -> unsnap(body, limit);
      };
    } catch (IOException e) {
      throw new BadRequestResponse(
          "the body is not " + name().toLowerCase(Locale.ROOT) + ": " + Failure.reason(e));
    }
  }

  private static byte[] gunzip(byte[] body, BodyLimit limit) throws IOException {
    try (InputStream in = new GZIPInputStream(new ByteArrayInputStream(body), GZIP_BUFFER_BYTES)) {
      byte[] inflated = in.readNBytes(limit.bytes() + 1);
      limit.check(inflated.length, INFLATED);
      return inflated;
    } catch (StackOverflowError e) {
      // Java's reader recurses for each member that is empty.
      throw new IOException("it has thousands of empty members");
    }
  }

  private static byte[] unsnap(byte[] body, BodyLimit limit) throws IOException {
    limit.check(Integer.toUnsignedLong(Snappy.uncompressedLength(body)), INFLATED);
    return Snappy.uncompress(body);
  }
}
