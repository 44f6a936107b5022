package io.surd.topology.internal.kafka.store;

import static io.surd.topology.internal.core.event.Point.MINUTE;
import static org.assertj.core.api.Assertions.assertThat;

import io.surd.avro.ThinWindow;
import io.surd.topology.internal.core.event.Point;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Thin windows are not stored, so each must be in a status by the time that its key is saved. */
class ThinWindowsTest {
  private final Task task = new Task(1_000);

  @Test
  void thoseThatSilenceClosesIntoAModelDoNotPileUp() {
    for (int burst = 0; burst < 3; burst++) {
      task.take(Point.steady("k", 2 * burst * MINUTE + 55_000, 250, 40));
      task.fallSilent(Task.IDLE_CLOSE);

      assertThat(published()).hasSize(2 * burst + 2).containsOnly(20L);
    }
  }

  @Test
  void aCrashLosesNone() {
    for (Point point : Point.steady("k", 0, MINUTE / 20, 10 * 20)) {
      task.take(List.of(point));
      task.reopen();
    }
    task.fallSilent(Task.IDLE_CLOSE);

    assertThat(published()).hasSize(10).containsOnly(20L);
  }

  private List<Long> published() {
    return task.events.statuses().stream()
        .flatMap(status -> status.getThinWindows().stream())
        .map(ThinWindow::getCount)
        .toList();
  }
}
