package io.surd.app.internal.terminal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.surd.app.internal.dashboard.index.Events;
import io.surd.avro.KeyState;
import io.surd.avro.Model;
import io.surd.topology.internal.core.event.Output;
import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.io.OutputStream;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;

class EventPrinterTest {
  private final Model model = Events.model("k", 0, KeyState.OK, Events.uniform(0, 1000));

  @Test
  void anExtrapolatedP99IsMarkedBesideTheRange() {
    model.setMean(512.0);
    model.setExtrapolated(List.of("0.99", "0.999"));

    assertThat(line()).contains("p99 990*", "mean 512").endsWith("* extrapolated: min 0, max 1000");
  }

  @Test
  void aQuantileThatIsNotShownLeavesNoMark() {
    model.setExtrapolated(List.of("0.999"));

    assertThat(line()).contains("mean -").doesNotContain("*");
  }

  private String line() {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    Terminal terminal =
        new Terminal(
            InputStream.nullInputStream(), out, OutputStream.nullOutputStream(), false, false);
    new EventPrinter(terminal, false, Instant::toString).emit(Output.MODELS, "k", model);
    return out.toString(UTF_8).strip();
  }
}
