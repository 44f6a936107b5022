package io.surd.topology.internal;

import io.surd.topology.internal.connect.ConnectionSettings;
import io.surd.topology.internal.core.event.Output;
import io.surd.topology.internal.core.rules.DetectorSettings;
import io.surd.topology.internal.core.rules.FitSettings;
import io.surd.topology.internal.core.rules.RuleSettings;
import io.surd.topology.internal.core.rules.WindowSettings;
import io.surd.topology.internal.decode.InputSettings;
import io.surd.topology.internal.kafka.task.StreamSettings;
import io.surd.topology.internal.settings.Setting;
import io.surd.topology.internal.settings.Settings;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Every setting that the running topology reads. */
public final class TopologySettings {
  public static final List<Setting<?>> ALL =
      Stream.of(
              ConnectionSettings.ALL,
              InputSettings.ALL,
              Output.TOPIC_SETTINGS,
              WindowSettings.ALL,
              FitSettings.STREAM,
              DetectorSettings.ALL,
              List.<Setting<?>>of(RuleSettings.RULES),
              StreamSettings.ALL)
          .flatMap(List::stream)
          .toList();

  private TopologySettings() {}

  /** Refuses unknown names and malformed values. */
  public static Settings checked(Map<String, String> given) {
    return Settings.of(given).checkedAgainst(ALL, ConnectionSettings.OPEN_PREFIXES);
  }

  /** Those of a command's settings that are for the topology. */
  public static Map<String, String> among(Settings settings) {
    return settings.only(ALL, ConnectionSettings.OPEN_PREFIXES);
  }
}
