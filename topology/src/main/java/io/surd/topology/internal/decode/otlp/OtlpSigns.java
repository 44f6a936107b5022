package io.surd.topology.internal.decode.otlp;

import io.surd.schemas.internal.avro.MalformedDataException;
import io.surd.topology.internal.decode.otlp.OtlpReader.Encoding;
import io.surd.topology.internal.decode.otlp.OtlpReader.Signal;

/** Tells what a request is by its bytes, where no content type says. */
public final class OtlpSigns {
  /** The tag of a request's one field, which is also a line feed. */
  private static final byte FIRST_TAG = 0x0A;

  private static final int FIRST_BYTE_OF_MARK = (byte) 0xEF;

  private OtlpSigns() {}

  /** Whether a JSON object starts here whose first member is the signal's. */
  public static boolean startsAsJson(byte[] bytes, int start, Signal signal) {
    if (bytes[start] != '{') {
      return false;
    }
    int at = pastWhiteSpace(bytes, start + 1);
    return isQuoted(bytes, at, signal.member()) || isQuoted(bytes, at, signal.protobufMember());
  }

  public static Encoding encodingOf(byte[] bytes) {
    int at = pastWhiteSpace(bytes, 0);
    boolean mayBeJson = at < bytes.length && (bytes[at] == '{' || bytes[at] == FIRST_BYTE_OF_MARK);
    // Protobuf whose first resource has 123 bytes starts with a line feed and a brace.
    return mayBeJson && !isProtobuf(bytes) ? Encoding.JSON : Encoding.PROTOBUF;
  }

  /** Whether its outer layers are those of a request as Protobuf. */
  public static boolean isProtobuf(byte[] bytes) {
    if (bytes.length == 0 || bytes[0] != FIRST_TAG) {
      return false;
    }
    try {
      Encoded.of(bytes).forEach((field, resource) -> resource.forEach((inner, content) -> {}));
      return true;
    } catch (MalformedDataException e) {
      return false;
    }
  }

  private static int pastWhiteSpace(byte[] bytes, int start) {
    int at = start;
    while (at < bytes.length && " \t\r\n".indexOf(bytes[at]) >= 0) {
      at++;
    }
    return at;
  }

  private static boolean isQuoted(byte[] bytes, int at, String name) {
    int end = at + name.length() + 1;
    if (end >= bytes.length || bytes[at] != '"' || bytes[end] != '"') {
      return false;
    }
    for (int i = 0; i < name.length(); i++) {
      if (bytes[at + 1 + i] != name.charAt(i)) {
        return false;
      }
    }
    return true;
  }
}
