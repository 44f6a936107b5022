package io.surd.topology.internal.decode.series;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.surd.topology.internal.decode.series.Unmodelled.Reason;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class UnmodelledInputTest {
  @Test
  void allAreCountedAndTheLogNamesFiveOnceInTenMinutes() {
    AtomicLong nanos = new AtomicLong();
    UnmodelledInput input = new UnmodelledInput(nanos::get);
    Unmodelled request = new Unmodelled();
    for (int i = 0; i < 10; i++) {
      request.add(Reason.SUMMARY, "m" + i, 2);
      request.add(Reason.OWN_SERIES, "surd_keys", 1);
    }
    ByteArrayOutputStream log = new ByteArrayOutputStream();
    PrintStream before = System.err;
    System.setErr(new PrintStream(log, true, UTF_8));
    try {
      for (int minute = 0; minute < 20; minute++) {
        nanos.set(TimeUnit.MINUTES.toNanos(minute));
        input.add("/v1/metrics", request);
      }
    } finally {
      System.setErr(before);
    }

    assertThat(log.toString(UTF_8).lines().filter(line -> line.contains("/v1/metrics")))
        .hasSize(2)
        .allMatch(line -> line.endsWith("('m0', 'm1', 'm2', 'm3', 'm4')"));
    assertThat(input.count(Reason.SUMMARY)).isEqualTo(400);
    assertThat(input.count(Reason.OWN_SERIES)).isEqualTo(200);
  }
}
