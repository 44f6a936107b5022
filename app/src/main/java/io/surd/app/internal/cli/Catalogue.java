package io.surd.app.internal.cli;

import io.surd.app.internal.web.WebSettings;
import io.surd.topology.internal.connect.ConnectionSettings;
import io.surd.topology.internal.event.Output;
import io.surd.topology.internal.input.InputSettings;
import io.surd.topology.internal.settings.Setting;
import java.util.List;
import java.util.stream.Stream;

/** Every setting of the product. */
public final class Catalogue {
  private Catalogue() {}

  public static List<Setting<?>> settings() {
    return Stream.of(
            ConnectionSettings.ALL, InputSettings.ALL, Output.TOPIC_SETTINGS, WebSettings.ALL)
        .flatMap(List::stream)
        .toList();
  }

  /** Prefixes under which any name is passed on to a client library. */
  public static List<String> openPrefixes() {
    return ConnectionSettings.OPEN_PREFIXES;
  }
}
