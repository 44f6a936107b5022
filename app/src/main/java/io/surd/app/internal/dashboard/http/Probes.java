package io.surd.app.internal.dashboard.http;

import io.surd.app.internal.dashboard.feed.InputCounts;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/** What the server reports about the service around it. Called from any thread. */
public interface Probes {
  /** False only when a restart would help. */
  boolean live();

  /** Why this instance is not ready, as clauses in lower case with no full stop. Empty if it is. */
  List<String> whyNotReady();

  /**
   * What has stood still for too long in another instance, in the same form. This one stays ready,
   * but what it shows of those keys is stale.
   */
  Optional<String> stallElsewhere();

  /** Since the stalest partition's heartbeat was read back, over all instances. */
  Duration heartbeatAge();

  /** Of this instance, since it started. */
  InputCounts input();

  /** A clause for each input topic or route that gives this instance no measurement. */
  default List<String> unmeasuredInput() {
    return List.of();
  }

  /** The metrics, in Prometheus' text format. */
  String metrics();
}
