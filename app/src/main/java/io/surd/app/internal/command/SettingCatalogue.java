package io.surd.app.internal.command;

import io.surd.app.internal.dashboard.http.WebSettings;
import io.surd.app.internal.notify.NotifySettings;
import io.surd.app.internal.service.ServiceSettings;
import io.surd.topology.internal.connect.ConnectionSettings;
import io.surd.topology.internal.core.event.Output;
import io.surd.topology.internal.core.rules.DetectorSettings;
import io.surd.topology.internal.core.rules.FitSettings;
import io.surd.topology.internal.core.rules.RuleSettings;
import io.surd.topology.internal.core.rules.WindowSettings;
import io.surd.topology.internal.decode.InputSettings;
import io.surd.topology.internal.kafka.task.StreamSettings;
import io.surd.topology.internal.settings.Setting;
import java.util.List;

/** Every setting of the product. */
public final class SettingCatalogue {
  /** The settings under one heading of the manual. */
  record SettingGroup(String title, List<Setting<?>> settings) {}

  static final List<SettingGroup> GROUPS =
      List.of(
          new SettingGroup("Windows", WindowSettings.ALL),
          new SettingGroup("Fitting", FitSettings.ALL),
          new SettingGroup("Alerts and anomalies", DetectorSettings.ALL),
          new SettingGroup("Rules", List.of(RuleSettings.RULES)),
          new SettingGroup("Paging", NotifySettings.ALL),
          new SettingGroup("Dashboard and API", WebSettings.ALL),
          new SettingGroup("Cluster and registry", ConnectionSettings.ALL),
          new SettingGroup("Input records", InputSettings.ALL),
          new SettingGroup("Output topics", Output.TOPIC_SETTINGS),
          new SettingGroup("Scaling and state", StreamSettings.ALL),
          new SettingGroup("Process", ServiceSettings.ALL));

  private SettingCatalogue() {}

  public static List<Setting<?>> settings() {
    return GROUPS.stream().flatMap(group -> group.settings().stream()).toList();
  }

  /** Prefixes under which any name is passed on to a client library. */
  public static List<String> openPrefixes() {
    return ConnectionSettings.OPEN_PREFIXES;
  }
}
