package io.surd.app.internal.replay;

import static io.surd.app.internal.dashboard.index.Events.firing;
import static io.surd.app.internal.dashboard.index.Events.model;
import static io.surd.app.internal.dashboard.index.Events.resolved;
import static org.assertj.core.api.Assertions.assertThat;

import io.surd.avro.Alert;
import io.surd.avro.KeyState;
import org.junit.jupiter.api.Test;

class KeyTotalsTest {
  private final KeyTotals totals = new KeyTotals("k");

  @Test
  void timeInWhichTwoAlertsAreOpenCountsOnce() {
    Alert own = firing("k", 10);
    Alert compared = compared(9);
    totals.add(own);
    totals.add(compared);
    totals.add(resolved(own, 20));
    assertThat(totals.isFiring()).isTrue();
    totals.add(resolved(compared, 19));
    assertThat(totals.isFiring()).isFalse();
    assertThat(totals.firing()).hasMinutes(11);

    totals.add(compared(19));
    totals.add(model("k", 25, KeyState.OK));
    assertThat(totals.firing()).hasMinutes(16);
    assertThat(totals.firingWindows).isOne();
    assertThat(totals.alerts).isEqualTo(3);
  }

  private static Alert compared(int window) {
    Alert alert = firing("k", window);
    alert.setComparedWith("others");
    return alert;
  }
}
