package io.surd.topology.internal.core.window;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class CounterTest {

  /** Rates times their intervals add up to all that was counted, as in Prometheus's increase. */
  @Property(tries = 200, seed = "1")
  void ratesAddUpToTheRiseAcrossResets(@ForAll long seed) {
    Random random = new Random(seed);
    Counter counter = new Counter(Counter.State.UNREAD);
    long time = 0;
    double value = 1_000;
    double risen = 0;
    double found = 0;
    assertThat(counter.rateAt(time, value)).isNaN();

    for (int i = 0; i < 50; i++) {
      int step = 1 + random.nextInt(60_000);
      int rise = random.nextInt(100);
      value = value > rise && random.nextInt(5) == 0 ? rise : value + rise;
      time += step;
      risen += rise;
      found += counter.rateAt(time, value) * step / 1000;
    }

    assertThat(found).isCloseTo(risen, within(1e-6));
  }

  @Test
  void aReadingOutOfOrderOrFromAWrongClockGivesNoRateAndBendsNone() {
    Counter counter = new Counter(Counter.State.UNREAD);
    counter.rateAt(10_000, 100);

    assertThat(counter.rateAt(5_000, 50)).isNaN();
    assertThat(counter.rateAt(5_000, 50)).isNaN();
    assertThat(counter.rateAt(20_000, 200)).isEqualTo(10);
  }
}
