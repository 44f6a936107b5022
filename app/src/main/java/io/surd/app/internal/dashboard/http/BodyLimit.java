package io.surd.app.internal.dashboard.http;

import io.javalin.http.ContentTooLargeResponse;
import io.surd.app.internal.terminal.Numbers;
import io.surd.topology.internal.settings.Setting;
import io.surd.topology.internal.settings.Settings;

/** How large a body may be, as sent and when decompressed, and which setting says so. */
record BodyLimit(int bytes, String setting) {
  static BodyLimit of(Setting<Integer> setting, Settings settings) {
    return new BodyLimit(settings.get(setting), setting.name());
  }

  /** Throws the refusal, if there is one. {@code when} is empty, or starts with a space. */
  void check(long length, String when) {
    if (length > bytes) {
      throw new ContentTooLargeResponse(
          "the body has more than %s bytes%s; send less at a time, or raise %s"
              .formatted(Numbers.count(bytes), when, setting));
    }
  }
}
