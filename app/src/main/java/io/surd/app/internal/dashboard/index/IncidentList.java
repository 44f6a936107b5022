package io.surd.app.internal.dashboard.index;

import io.surd.avro.ChangeKind;
import io.surd.avro.Direction;
import io.surd.avro.KeyTrouble;
import io.surd.avro.Resolution;
import io.surd.avro.Severity;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What the first screen shows, with times in epoch milliseconds.
 *
 * @param incidents those that are open and then those that are over, each the worst first
 * @param openCount how many there are, listed or not
 * @param ungrouped alerts that were too many to look at; they are the mildest
 * @param retired how many stale keys are left out of {@code unseen} as {@link RetiredKeys}
 */
public record IncidentList(
    List<IncidentSummary> incidents,
    int openCount,
    int endedCount,
    int ungrouped,
    List<Unseen> unseen,
    int retired) {

  /**
   * The incidents of keys that went wrong together, as one.
   *
   * @param labels those that all its keys share
   * @param calmSince when the change itself ended, if it has; the alerts resolve later
   * @param staleSince since when none of its keys has had data, if it is open
   * @param parts one for each name of a key, the worst first
   * @param names how many parts there are, listed or not
   */
  public record IncidentSummary(
      Map<String, String> labels,
      long startedAt,
      @Nullable Long calmSince,
      @Nullable Long staleSince,
      @Nullable Long endedAt,
      @Nullable Resolution resolution,
      int keys,
      int alerts,
      List<IncidentPart> parts,
      int names) {}

  /**
   * An incident's keys of one name. The worst of them speaks for it.
   *
   * @param labels those that they share
   * @param varying the label in which they differ, if there is only one
   * @param outOf how many keys there are like them, if they were counted
   * @param against whether the worst is against its siblings and not against its past
   * @param easedFrom the deviation when it fired, if that was much greater
   */
  public record IncidentPart(
      String name,
      Map<String, String> labels,
      @Nullable String varying,
      int keys,
      @Nullable Integer outOf,
      String key,
      String alert,
      Severity severity,
      Direction direction,
      ChangeKind kind,
      boolean against,
      @Nullable Deviation deviation,
      @Nullable Deviation easedFrom) {}

  /**
   * The keys that have one trouble, or that are stale without any. The latest speaks for them.
   *
   * @param since the end of its last window
   */
  public record Unseen(
      @Nullable KeyTrouble trouble,
      int keys,
      String key,
      @Nullable Long since,
      @Nullable String detail) {}
}
