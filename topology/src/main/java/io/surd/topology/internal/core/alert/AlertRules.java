package io.surd.topology.internal.core.alert;

import java.time.Duration;

/**
 * When an incident fires and ends, in windows.
 *
 * @param acceptAfter 0 when a change is never accepted
 * @param firesToTheLetter whether {@code fireAfter} was given, and so holds for every alert
 * @param acceptsToTheLetter the same for {@code acceptAfter}
 * @param traffic whether the number of measurements can raise an alert
 */
public record AlertRules(
    int fireAfter,
    int resolveAfter,
    int acceptAfter,
    boolean firesToTheLetter,
    boolean acceptsToTheLetter,
    Harm harm,
    boolean traffic) {

  /** An outage that has lasted this long is accepted after all. */
  private static final long LONGEST_OUTAGE = Duration.ofDays(1).toMillis();

  private static final int HARMLESS_ACCEPTED_AFTER = 5;

  /** Whether an incident has lasted long enough to be the new normal. */
  public boolean accepts(Incident open, boolean outage, boolean harmless) {
    if (acceptsToTheLetter) {
      return acceptAfter > 0 && open.windows() >= acceptAfter;
    }
    if (outage) {
      return open.lastEnd() - open.startedAt() >= LONGEST_OUTAGE && open.windows() >= acceptAfter;
    }
    return open.windows() >= (harmless ? HARMLESS_ACCEPTED_AFTER : acceptAfter);
  }
}
