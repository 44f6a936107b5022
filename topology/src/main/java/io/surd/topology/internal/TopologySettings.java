package io.surd.topology.internal;

import io.surd.topology.internal.connect.ConnectionSettings;
import io.surd.topology.internal.event.Output;
import io.surd.topology.internal.fit.FitSettings;
import io.surd.topology.internal.input.InputSettings;
import io.surd.topology.internal.monitor.MonitorSettings;
import io.surd.topology.internal.pipeline.PipelineSettings;
import io.surd.topology.internal.settings.Setting;
import io.surd.topology.internal.streams.StreamSettings;
import java.util.List;
import java.util.stream.Stream;

/** Every setting that the running topology reads. */
public final class TopologySettings {
  public static final List<Setting<?>> ALL =
      Stream.of(
              ConnectionSettings.ALL,
              InputSettings.ALL,
              Output.TOPIC_SETTINGS,
              PipelineSettings.ALL,
              FitSettings.STREAM,
              MonitorSettings.ALL,
              StreamSettings.ALL)
          .flatMap(List::stream)
          .toList();

  private TopologySettings() {}
}
