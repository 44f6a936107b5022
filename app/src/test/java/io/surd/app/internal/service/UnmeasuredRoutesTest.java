package io.surd.app.internal.service;

import static org.assertj.core.api.Assertions.assertThat;

import io.surd.topology.internal.decode.series.Unmodelled;
import io.surd.topology.internal.decode.series.Unmodelled.Reason;
import io.surd.topology.internal.write.Outcome;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;

class UnmeasuredRoutesTest {
  private static final String METRICS = "/v1/metrics";

  private long minute;
  private final UnmeasuredRoutes routes =
      new UnmeasuredRoutes(() -> TimeUnit.MINUTES.toNanos(minute));

  @Test
  void aSummaryBesideGoodDataGivesNoNoticeUntilTheGoodDataEnds() {
    for (minute = 0; minute < 30; minute++) {
      routes.note(METRICS, outcome(1, Reason.SUMMARY));
      routes.note(METRICS, outcome(0, Reason.SUMMARY));
      assertThat(routes.notices()).isEmpty();
    }
    minute = 39;
    routes.note(METRICS, outcome(0, Reason.SUMMARY));

    assertThat(routes.notices()).singleElement().asString().contains(METRICS, "summary", "'gc'");
  }

  @Test
  void aNoticeEndsWithAMeasurementOrTenQuietMinutes() {
    routes.note(METRICS, outcome(0, Reason.SUMMARY));
    routes.note("/v1/traces", outcome(0, Reason.NO_END));
    routes.note("/api/v1/write", outcome(0, Reason.TYPE_AWAITED));
    assertThat(routes.notices()).hasSize(2);

    minute = 9;
    routes.note(METRICS, outcome(1, Reason.SUMMARY));
    assertThat(routes.notices()).singleElement().asString().contains("/v1/traces");

    minute = 10;
    assertThat(routes.notices()).isEmpty();
  }

  private static Outcome outcome(long accepted, Reason leftOut) {
    Unmodelled unmodelled = new Unmodelled();
    unmodelled.add(leftOut, "gc", 1);
    return new Outcome(List.of(), accepted, List.of(), unmodelled, 0, 0);
  }
}
