package io.surd.it.dashboard;

import io.surd.app.internal.dashboard.feed.InputCounts;
import io.surd.app.internal.dashboard.http.Probes;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/** For a server without a service behind it. */
final class HealthyProbes implements Probes {
  @Override
  public boolean live() {
    return true;
  }

  @Override
  public List<String> whyNotReady() {
    return List.of();
  }

  @Override
  public Optional<String> stallElsewhere() {
    return Optional.empty();
  }

  @Override
  public Duration heartbeatAge() {
    return Duration.ZERO;
  }

  @Override
  public InputCounts input() {
    return InputCounts.NONE;
  }

  @Override
  public String metrics() {
    return "";
  }
}
