package io.surd.topology.internal.kafka.store;

import static io.surd.topology.internal.core.event.Point.MINUTE;
import static org.assertj.core.api.Assertions.assertThat;

import io.surd.avro.ThinWindow;
import io.surd.topology.internal.core.event.Point;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Thin windows wait on the heap for their key's next status. */
class ThinWindowsTest {
  private final Task task = new Task(1_000);

  @Test
  void thoseThatSilenceClosesIntoModelsDoNotPileUp() {
    for (int burst = 0; burst < 12; burst++) {
      task.take(Point.steady("k", 2 * burst * MINUTE + 55_000, 250, 40));
      task.fallSilent(Task.IDLE_CLOSE);
    }

    assertThat(task.events.counts()).hasSize(12).containsOnly(40L);
    assertThat(published()).hasSize(24).containsOnly(20L);
  }

  private List<Long> published() {
    return task.events.statuses().stream()
        .flatMap(status -> status.getThinWindows().stream())
        .map(ThinWindow::getCount)
        .toList();
  }
}
