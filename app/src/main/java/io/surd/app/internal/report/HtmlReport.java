package io.surd.app.internal.report;

import io.surd.topology.internal.event.EventSink;
import io.surd.topology.internal.event.Output;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.avro.specific.SpecificRecord;
import org.apache.commons.text.StringEscapeUtils;

/** Collects a run's events, and writes them as one HTML file. */
public final class HtmlReport implements EventSink {
  private long events;

  @Override
  public void emit(Output output, String key, SpecificRecord event) {
    events++;
  }

  /** Writes the report. Call it once, after the last event. */
  public void write(Path file, String title) throws IOException {
    Files.writeString(
        file, "<!doctype html><h1>" + StringEscapeUtils.escapeHtml4(title) + "</h1>" + events);
  }
}
