package io.surd.app.internal.dashboard.http;

import io.surd.app.internal.dashboard.chart.Views.WayIn;
import io.surd.topology.internal.connect.ConnectionSettings;
import io.surd.topology.internal.settings.Setting;
import io.surd.topology.internal.settings.Settings;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;

/** Works out how a first measurement can be sent to this service. */
final class Inlet {
  private Inlet() {}

  static WayIn of(Settings settings, boolean overHttp) {
    Map<String, String> flags = new LinkedHashMap<>();
    flags.put(
        ConnectionSettings.BOOTSTRAP_SERVER.name(),
        settings.get(ConnectionSettings.BOOTSTRAP_SERVER));
    Setting<?> topics = ConnectionSettings.INPUT_TOPICS;
    if (settings.isGiven(topics)) {
      flags.put(topics.name(), settings.get(ConnectionSettings.INPUT_TOPICS).get(0));
    }
    if (settings.isGiven(ConnectionSettings.OUTPUT_FORMAT)) {
      flags.put(
          ConnectionSettings.OUTPUT_FORMAT.name(),
          settings.get(ConnectionSettings.OUTPUT_FORMAT).name().toLowerCase(Locale.ROOT));
    }
    String registry = ConnectionSettings.registryUrl(settings);
    // An address with a user or a query may hold a secret, which no page may show.
    boolean harmless = !registry.contains("@") && !registry.contains("?");
    if (ConnectionSettings.hasRegistry(settings) && harmless) {
      flags.put(ConnectionSettings.REGISTRY_URL.name(), registry);
    }
    return new WayIn(overHttp, settings.get(WebSettings.TOKEN).isPresent(), flags);
  }
}
