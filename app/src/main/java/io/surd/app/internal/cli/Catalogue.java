package io.surd.app.internal.cli;

import io.surd.app.internal.notify.NotifySettings;
import io.surd.app.internal.service.ServiceSettings;
import io.surd.app.internal.web.WebSettings;
import io.surd.topology.internal.connect.ConnectionSettings;
import io.surd.topology.internal.event.Output;
import io.surd.topology.internal.fit.FitSettings;
import io.surd.topology.internal.input.InputSettings;
import io.surd.topology.internal.monitor.MonitorSettings;
import io.surd.topology.internal.pipeline.PipelineSettings;
import io.surd.topology.internal.settings.Setting;
import io.surd.topology.internal.streams.StreamSettings;
import java.util.List;

/** Every setting of the product. */
public final class Catalogue {
  /** The settings under one heading of the manual. */
  record Section(String title, List<Setting<?>> settings) {}

  static final List<Section> SECTIONS =
      List.of(
          new Section("Windows", PipelineSettings.ALL),
          new Section("Fitting", FitSettings.ALL),
          new Section("Alerts and anomalies", MonitorSettings.ALL),
          new Section("Paging", NotifySettings.ALL),
          new Section("Dashboard and API", WebSettings.ALL),
          new Section("Cluster and registry", ConnectionSettings.ALL),
          new Section("Input records", InputSettings.ALL),
          new Section("Output topics", Output.TOPIC_SETTINGS),
          new Section("Scaling and state", StreamSettings.ALL),
          new Section("Process", ServiceSettings.ALL));

  private Catalogue() {}

  public static List<Setting<?>> settings() {
    return SECTIONS.stream().flatMap(section -> section.settings().stream()).toList();
  }

  /** Prefixes under which any name is passed on to a client library. */
  public static List<String> openPrefixes() {
    return ConnectionSettings.OPEN_PREFIXES;
  }
}
