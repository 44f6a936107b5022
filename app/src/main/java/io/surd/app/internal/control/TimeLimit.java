package io.surd.app.internal.control;

import io.surd.app.internal.error.Failure;
import java.time.Duration;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.apache.commons.lang3.time.DurationFormatUtils;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.InterruptException;

/** A span of time that began when this was made. */
final class TimeLimit {
  private final long start = System.nanoTime();
  private final Duration span;

  TimeLimit(Duration span) {
    this.span = span;
  }

  Duration left() {
    Duration left = span.minusNanos(System.nanoTime() - start);
    return left.isNegative() ? Duration.ZERO : left;
  }

  boolean isOver() {
    return left().isZero();
  }

  /** Throws Kafka's refusal as it is, and a {@link Failure} when the time is over. */
  <T> T await(Future<T> answer) {
    try {
      return answer.get(left().toMillis(), TimeUnit.MILLISECONDS);
    } catch (ExecutionException e) {
      throw e.getCause() instanceof KafkaException refusal ? refusal : new KafkaException(e);
    } catch (TimeoutException e) {
      throw missed("Kafka has not answered");
    } catch (InterruptedException e) {
      throw new InterruptException(e);
    }
  }

  void pause(Duration pause) {
    try {
      Thread.sleep(pause.toMillis());
    } catch (InterruptedException e) {
      throw new InterruptException(e);
    }
  }

  Failure missed(String what) {
    String words =
        span.toSeconds() == 0
            ? span.toMillis() + " ms"
            : DurationFormatUtils.formatDurationWords(span.toMillis(), true, true);
    return new Failure("after " + words + ", " + what);
  }
}
