package io.surd.topology.internal.decode.series;

import static org.assertj.core.api.Assertions.assertThat;

import io.surd.topology.internal.decode.series.Unmodelled.Reason;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class UnmodelledInputTest {
  @Test
  void aNoticeHasFiveNamesAndEndsAfterTenQuietMinutes() {
    AtomicLong nanos = new AtomicLong();
    UnmodelledInput input = new UnmodelledInput(nanos::get);
    Unmodelled request = new Unmodelled();
    for (int i = 0; i < 10; i++) {
      request.add(Reason.SUMMARY, "m" + i, 2);
    }
    input.add("/v1/metrics", request);
    nanos.set(TimeUnit.MINUTES.toNanos(9));
    input.add("/v1/metrics", request);
    nanos.set(TimeUnit.MINUTES.toNanos(18));
    assertThat(input.notices())
        .singleElement()
        .asString()
        .startsWith("40 points or spans from /v1/metrics")
        .endsWith("('m0', 'm1', 'm2', 'm3', 'm4')");
    nanos.set(TimeUnit.MINUTES.toNanos(19));
    assertThat(input.notices()).isEmpty();
    assertThat(input.count(Reason.SUMMARY)).isEqualTo(40);
  }
}
