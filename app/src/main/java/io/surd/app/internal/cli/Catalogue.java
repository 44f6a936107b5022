package io.surd.app.internal.cli;

import io.surd.app.internal.web.WebSettings;
import io.surd.topology.internal.event.Output;
import io.surd.topology.internal.settings.Setting;
import io.surd.topology.internal.settings.Settings;
import java.util.List;
import java.util.stream.Stream;

/** Every setting of the product. */
public final class Catalogue {
  private Catalogue() {}

  public static List<Setting<?>> settings() {
    return Stream.of(Output.TOPIC_SETTINGS, WebSettings.ALL).flatMap(List::stream).toList();
  }

  /** Prefixes under which any name is passed on to a client library. */
  public static List<String> openPrefixes() {
    return List.of(Settings.KAFKA_PREFIX);
  }
}
