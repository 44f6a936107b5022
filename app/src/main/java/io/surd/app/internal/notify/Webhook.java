package io.surd.app.internal.notify;

import com.fasterxml.jackson.databind.node.TextNode;
import io.surd.avro.Alert;
import io.surd.schemas.internal.json.RecordJson;
import java.time.Instant;
import java.util.List;

/** Takes each alert record once, in the JSON that every command prints, with a link to its page. */
record Webhook(Endpoint endpoint, String dashboard) implements Receiver {
  static final String KIND = "webhook";

  @Override
  public String kind() {
    return KIND;
  }

  @Override
  public String render(Alert alert) {
    String record = RecordJson.write(alert);
    TextNode link = TextNode.valueOf(AlertLink.of(dashboard, alert));
    return record.substring(0, record.lastIndexOf('}')) + ",\"url\":" + link + "}";
  }

  @Override
  public String body(List<RenderedAlert> alerts, Instant now) {
    return alerts.get(0).json();
  }
}
