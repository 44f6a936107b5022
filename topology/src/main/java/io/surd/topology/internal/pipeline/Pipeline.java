package io.surd.topology.internal.pipeline;

import io.surd.topology.internal.event.EventSink;
import io.surd.topology.internal.monitor.MonitorConfig;
import io.surd.topology.internal.settings.Settings;
import io.surd.topology.internal.window.WindowRules;
import java.util.function.LongConsumer;

/**
 * What all the series of one driver share.
 *
 * @param fitNanos hears how long each closed window took to fit, score and save
 */
public record Pipeline(
    WindowRules rules, MonitorConfig monitoring, EventSink sink, LongConsumer fitNanos) {

  public static Pipeline of(Settings settings, EventSink sink, LongConsumer fitNanos) {
    return new Pipeline(
        PipelineSettings.rules(settings), MonitorConfig.from(settings), sink, fitNanos);
  }
}
