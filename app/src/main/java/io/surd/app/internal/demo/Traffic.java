package io.surd.app.internal.demo;

import io.surd.avro.Measurement;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;

/** The demo's measurements. They depend on the time since the start, not on how it is polled. */
final class Traffic {
  private static final int SPIKE_SECOND = 28;
  private static final int STRAGGLER_SECOND = 47;

  private static final class Source {
    private final Series series;
    private final SplittableRandom random;
    private long sent;

    Source(Series series, SplittableRandom random) {
      this.series = series;
      this.random = random;
    }
  }

  private final Instant start;
  private final List<Source> sources = new ArrayList<>();

  Traffic(Instant start, long seed) {
    this.start = start;
    SplittableRandom seeds = new SplittableRandom(seed);
    Series.cast().forEach(series -> sources.add(new Source(series, seeds.split())));
  }

  /** Hands over every measurement that is due before {@code now}. */
  void advanceTo(Instant now, Consumer<Measurement> receiver) {
    for (Source source : sources) {
      while (timeOfNext(source).isBefore(now)) {
        next(source, receiver);
      }
    }
  }

  private Instant timeOfNext(Source source) {
    return start.plusMillis((long) (1000 * source.sent / source.series.perSecond()));
  }

  private void next(Source source, Consumer<Measurement> receiver) {
    Instant time = timeOfNext(source);
    double second = source.sent++ / source.series.perSecond() % Series.CYCLE_SECONDS;
    String key = source.series.key();
    double value = source.series.shape().draw(source.random, second);
    boolean scripted = key.equals(Series.LOGIN);
    if (scripted && second == STRAGGLER_SECOND) {
      time = time.minusSeconds(30);
    }
    receiver.accept(new Measurement(key, scripted && second == SPIKE_SECOND ? 9100 : value, time));
  }
}
