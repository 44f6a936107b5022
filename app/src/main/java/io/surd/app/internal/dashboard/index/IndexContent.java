package io.surd.app.internal.dashboard.index;

import java.util.Map;

/**
 * The inside of the index, lent to a query while the index is locked.
 *
 * @param newest the latest time that any key has reached, or the least long
 */
record IndexContent(
    Map<String, KeyEntry> keys, AlertIndex alerts, LabelCensus census, long newest) {

  KeySnapshot snapshot(KeyEntry key) {
    return key.snapshot(newest);
  }
}
